import { Pause, Play, StepBack, StepForward, type LucideIcon } from 'lucide-react';
import type { ReactElement } from 'react';
import { count } from '../../../../src/wording.ts';
import type { Player } from './usePlayer.ts';

const SPEEDS = [0.25, 0.5, 1, 2, 4];

interface Props {
  player: Player;
  stops: readonly number[];
  /** "t = 0.25". */
  moment: string;
  /** How many frames were recorded, if not all of them fitted. */
  thinnedFrom?: number;
}

export function Transport({ player, stops, moment, thinnedFrom }: Props): ReactElement {
  const { index, playing, speed, setSpeed, seek, toggle } = player;
  const button = (name: string, key: string, Icon: LucideIcon, onClick: () => void): ReactElement => (
    <button
      type="button"
      className="rv-button"
      aria-label={name}
      title={`${name} (${key})`}
      disabled={stops.length < 2}
      onClick={onClick}
    >
      <Icon size={14} />
    </button>
  );
  return (
    <div className="rv-transport" role="group" aria-label="Playback">
      {button('Previous frame', 'comma', StepBack, () => seek(index - 1))}
      {button(playing ? 'Pause' : 'Play', 'Space', playing ? Pause : Play, toggle)}
      {button('Next frame', 'full stop', StepForward, () => seek(index + 1))}
      <input
        type="range"
        aria-label="Time"
        aria-valuetext={moment}
        max={stops.length - 1}
        value={index}
        onChange={(event) => seek(event.target.valueAsNumber)}
      />
      <output aria-live="off">{moment}</output>
      <span className="rv-muted rv-frame-count">
        {index + 1} / {stops.length}
      </span>
      {thinnedFrom !== undefined && (
        <span
          className="rv-thinned"
          title={`Not all of the ${count(thinnedFrom, 'frame')} fit in the page. Export a VTU series for all.`}
        >
          thinned
        </span>
      )}
      <select
        aria-label="Speed of playback"
        value={speed}
        onChange={(event) => setSpeed(Number(event.target.value))}
      >
        {SPEEDS.map((each) => (
          <option key={each} value={each}>
            {each}×
          </option>
        ))}
      </select>
    </div>
  );
}
