/** Tells when a run has come to rest: its velocity, and every field that it carries. */
import { withScratch } from '../../kernels/region.ts';
import { combine, norm, rangeOfValues, type Vector } from '../../linalg/vector.ts';
import type { Frame } from './record.ts';
import type { TimeSettings } from './settings.ts';

/** One step may change little at the turn of an oscillation. */
const QUIET_STEPS = 2;

/** The test must be shown every step in turn. */
export function steadyTest({
  steadyTolerance,
  startTime,
}: TimeSettings): (before: Frame, after: Frame) => boolean {
  if (steadyTolerance === undefined) return () => false;
  const spans = new Map<string, number>();
  let quietSteps = 0;
  return (before, after) => {
    const allowed = (steadyTolerance * (after.time - before.time)) / (after.time - startTime);
    const carried = Object.entries(after.carried).map(([name, { nodal }]) => {
      // A temperature's zero is arbitrary, so it is measured against the widest range that it has had.
      const earlier = before.carried[name].nodal.values;
      const span = Math.max(spans.get(name) ?? spanOf(earlier), spanOf(nodal.values));
      spans.set(name, span);
      return { change: distance(earlier, nodal.values), size: span * Math.sqrt(earlier.length) };
    });
    const fields = [
      { change: distance(before.velocity, after.velocity), size: norm(after.velocity) },
      ...carried,
    ];
    // If all are still nothing, the run has yet to begin.
    const isQuiet =
      fields.some(({ size }) => size > 0) && fields.every(({ change, size }) => change <= allowed * size);
    quietSteps = isQuiet ? quietSteps + 1 : 0;
    return quietSteps >= QUIET_STEPS;
  };
}

function spanOf(values: Vector): number {
  const [least, greatest] = rangeOfValues(values);
  return greatest - least;
}

function distance(a: Vector, b: Vector): number {
  return withScratch((scratch) => {
    const difference = scratch.f64(a.length);
    combine(1, a, -1, b, difference);
    return norm(difference);
  });
}
