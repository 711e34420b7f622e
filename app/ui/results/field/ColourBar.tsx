import { range, ticks, tickStep } from 'd3';
import type { ReactElement } from 'react';
import { resolved, significant } from '../common/format.ts';
import { useSize } from '../common/hooks.ts';
import { colourAt, type ColourScale } from './scale.ts';

const STOPS = 32;
const LABEL_HEIGHT = 13;

export function ColourBar({ scale, label }: { scale: ColourScale; label: string }): ReactElement {
  const [ref, { height }] = useSize();
  const { low, high, least, greatest, constant, clipped } = scale;
  const room = Math.max(2, height / 40);
  const step = tickStep(low, high, room);
  const fraction = (value: number): number => (constant ? 0.5 : (value - low) / (high - low));
  const clearOfEnds = (value: number): boolean =>
    Math.min(fraction(value), 1 - fraction(value)) * height > LABEL_HEIGHT;
  const marks: [number, string][] = constant
    ? [[low, significant(low, 5)]]
    : [
        [low, `${least < low ? '≤ ' : ''}${resolved(low, step / 10)}`],
        ...ticks(low, high, room)
          .filter(clearOfEnds)
          .map((tick): [number, string] => [tick, resolved(tick, step)]),
        [high, `${greatest > high ? '≥ ' : ''}${resolved(high, step / 10)}`],
      ];
  const colours = range(STOPS + 1).map((stop) => colourAt(scale, stop / STOPS));
  const longest = Math.max(...marks.map(([, text]) => text.length));

  return (
    <div
      className="rv-colour-bar"
      role="group"
      aria-label="Colour scale"
      title={`${label} runs from ${significant(least, 5)} to ${significant(greatest, 5)}`}
    >
      <span className="rv-ellipsis">{label}</span>
      <div
        ref={ref}
        className="rv-ramp"
        style={{ marginRight: `${longest + 1}ch`, background: `linear-gradient(to top, ${colours.join()})` }}
      >
        {marks.map(([value, text]) => (
          <span key={value} style={{ bottom: `${100 * fraction(value)}%` }}>
            {text}
          </span>
        ))}
      </div>
      {(clipped || constant) && <span className="rv-caveat">{clipped ? 'clipped' : 'constant'}</span>}
    </div>
  );
}
