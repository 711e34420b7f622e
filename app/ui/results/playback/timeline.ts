/** Where the time slider stops, and what each run shows there. */
import { bisector, greatest } from 'd3';
import type { PlayedRun } from '../../../../nodes/views.ts';

type Frame = PlayedRun['frames'][number];

/** Those of the run with the most frames, and those of the others before its start and after its end. */
export function stopsOf(runs: readonly PlayedRun[]): number[] {
  const all = runs.map(({ frames }) => frames.map(({ time }) => time));
  let stops = greatest(all, ({ length }) => length) ?? [];
  for (const times of all) {
    const [first, last] = [stops[0], stops[stops.length - 1]];
    stops = [...times.filter((time) => time < first), ...stops, ...times.filter((time) => time > last)];
  }
  return stops;
}

export function frameAt({ frames }: PlayedRun, time: number): Frame {
  return frames[bisector((frame: Frame) => frame.time).center(frames, time)];
}
