import { scaleLinear, tickStep, type ScaleLinear } from 'd3';
import { resolved, significant } from '../common/format.ts';
import { decadeTicks } from '../solves/axes.ts';
import type { Span } from './geometry.ts';

interface ValueAxis {
  y: ScaleLinear<number, number>;
  ticks: { tick: number; label: string }[];
}

/** With room for about so many ticks. On a logarithmic axis, the span and the ticks are powers of ten. */
export function valueAxis(span: Span, log: boolean, height: number, room: number): ValueAxis {
  if (log) {
    const decades: Span = [Math.floor(span[0]), Math.ceil(span[1])];
    const multiples = decades[1] - decades[0] <= room / 2 ? [1, 2, 5] : [1];
    const ticks = decadeTicks(decades, room)
      .flatMap((power) => multiples.map((multiple) => power + Math.log10(multiple)))
      .filter((tick) => tick <= decades[1])
      .map((tick) => ({ tick, label: significant(10 ** tick, 1) }));
    return { y: scaleLinear(decades, [height, 0]), ticks };
  }
  const y = scaleLinear(span, [height, 0]).nice(room);
  const [low, high] = y.domain();
  return {
    y,
    ticks: y.ticks(room).map((tick) => ({ tick, label: resolved(tick, tickStep(low, high, room)) })),
  };
}
