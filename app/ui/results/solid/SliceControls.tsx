import { Box } from 'lucide-react';
import type { ReactElement } from 'react';
import { Choice, Toggle } from '../common/controls.tsx';
import { resolved } from '../common/format.ts';
import type { Axis } from './slice.ts';
import { planeAt, type Slicing } from './useSlicing.ts';
import './solid.css';

const AXES = { x: 'x', y: 'y', z: 'z' };
const NAMES = ['x', 'y', 'z'] as const;
const STEPS = 200;

interface Props {
  slicing: Slicing;
  inSpace: boolean;
  setInSpace: (inSpace: boolean) => void;
}

export function SliceControls({ slicing, inSpace, setInSpace }: Props): ReactElement {
  const { bounds, setting, set, thinned } = slicing;
  const { axis, share } = setting;
  const step = (bounds.high[axis] - bounds.low[axis]) / STEPS;
  const place = `${NAMES[axis]} = ${resolved(planeAt(bounds, setting).position, step)}`;
  return (
    <div className="rv-slicer">
      <Choice
        label="Slice across"
        options={AXES}
        value={NAMES[axis]}
        onChange={(name) => set({ axis: NAMES.indexOf(name) as Axis, share })}
      />
      <input
        type="range"
        aria-label="Position of the slice"
        aria-valuetext={place}
        max={STEPS}
        value={Math.round(share * STEPS)}
        onChange={(event) => set({ axis, share: event.target.valueAsNumber / STEPS })}
      />
      <output>{place}</output>
      {thinned && (
        <span
          className="rv-thinned"
          title="The mesh is too large to draw whole, so only some nodes are used. Export a VTU file for all."
        >
          thinned
        </span>
      )}
      <Toggle pressed={inSpace} hint="Show the slice in its domain" onChange={setInSpace}>
        <Box size={14} />
        3D
      </Toggle>
    </div>
  );
}
