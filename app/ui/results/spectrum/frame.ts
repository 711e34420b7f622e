/** Where a spectrum's values go in a plot of a given size. */
import { max, min, scaleLinear, scaleLog, type ScaleContinuousNumeric } from 'd3';
import type { SpectrumPlot } from '../../../../nodes/diagnosis/views.ts';

export type Value = SpectrumPlot['values'][number];
type Scale = ScaleContinuousNumeric<number, number>;

export interface Frame {
  x: Scale;
  y: Scale;
  xTicks: number[];
  /** The height of a value: its imaginary part, or on the real axis the factor that a step leaves of its mode. */
  heightOf: (value: Value) => number;
  /** Where a step is stable: a disc on the real axis. */
  stable?: { centre: number; radius: number };
}

/** A wider spread would crowd the small eigenvalues, which set the rate, against the edge. */
const LOG_FROM = 100;

export function frameOf(plot: SpectrumPlot, width: number, height: number): Frame {
  const { values, step, radius, plane } = plot;
  const disc = step && { centre: 1 / step.size, radius: 1 / step.size };
  const stable = radius === undefined ? disc : { centre: 0, radius: 1 };
  const [least, greatest] = [min(values, ({ re }) => re) ?? 0, max(values, ({ re }) => re) ?? 1];
  // A step that is far too short has its limit far away, and must not squeeze the values into a point.
  const reach = 4 * (max(values, ({ re, im }) => Math.hypot(re, im)) ?? 1);
  const limit = stable && (radius !== undefined || 2 * stable.radius < reach) ? stable : undefined;
  const right = Math.max(greatest, radius ?? 0, limit ? limit.centre + limit.radius : 0);
  const left = Math.min(least, -(radius ?? 0), limit ? limit.centre - limit.radius : 0);
  const room = Math.max(2, width / 70);

  if (plane) {
    const top = Math.max(max(values, ({ im }) => im) ?? 0, radius ?? 0, limit?.radius ?? 0);
    const unit = 1.12 * Math.max((right - left) / width, (2 * top) / height);
    const middle = (left + right) / 2;
    const x = scaleLinear([middle - (unit * width) / 2, middle + (unit * width) / 2], [0, width]);
    const y = scaleLinear([(-unit * height) / 2, (unit * height) / 2], [height, 0]);
    return { x, y, xTicks: x.ticks(room), heightOf: ({ im }) => im, stable };
  }
  const heightOf = ({ re }: Value): number => (step ? Math.abs(1 - step.size * re) : 0.5);
  const y = scaleLinear([0, step ? 1.12 * Math.max(1, max(values, heightOf) ?? 1) : 1], [height, 0]);
  if (least > 0 && greatest > LOG_FROM * least) {
    const x = scaleLog([least / 1.6, 1.6 * right], [0, width]);
    const decades = x.ticks().filter((tick) => Number.isInteger(Number(Math.log10(tick).toFixed(9))));
    return {
      x,
      y,
      xTicks: decades.filter((_, k) => k % Math.ceil(decades.length / room) === 0),
      heightOf,
      stable,
    };
  }
  const x = scaleLinear([1.1 * left, 1.1 * right || 1], [0, width]);
  return { x, y, xTicks: x.ticks(room), heightOf, stable };
}
