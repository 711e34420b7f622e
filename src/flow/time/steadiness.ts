/** Tells when a run has come to rest: its velocity, and every field that it carries. */
import { withScratch, type Region } from '../../kernels/region.ts';
import { combine, norm, rangeOfValues, type Vector } from '../../linalg/vector.ts';
import type { Frame } from './record.ts';
import type { TimeSettings } from './settings.ts';
import type { FlowProblem } from '../problem.ts';
import { spelledOut } from '../sampling.ts';
import { materialAt, stepProblem } from './step-problem.ts';

/** One step may change little at the turn of an oscillation. */
const QUIET_STEPS = 2;
const LOOKS_AHEAD = 17;

/** The test must be shown every step in turn. */
export function steadyTest(
  settings: TimeSettings,
  problem: FlowProblem,
): (before: Frame, after: Frame) => boolean {
  const { steadyTolerance, startTime } = settings;
  if (steadyTolerance === undefined) return () => false;
  const spans = new Map<string, number>();
  let quietSteps = 0;
  let notBefore = startTime;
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
    if (quietSteps < QUIET_STEPS || after.time < notBefore) return false;
    const change = nextChange(problem, settings, after.time, steadyTolerance);
    notBefore = change ?? notBefore;
    return change === undefined;
  };
}

/** The first of some later times at which the flow's own data are no longer what they are now. */
function nextChange(
  problem: FlowProblem,
  settings: TimeSettings,
  now: number,
  tolerance: number,
): number | undefined {
  const dataAt = (time: number, region: Region): Vector[] => {
    const material = materialAt(time, problem, settings.density, [], region);
    const { f, boundary } = stepProblem(problem, material, undefined, settings, region);
    const forces = f?.force.map((force) => spelledOut(force, material.density.length, region)) ?? [];
    return [
      material.viscosity,
      ...forces,
      boundary.lift ?? material.load,
      boundary.traction ?? material.load,
    ];
  };
  return withScratch((scratch) => {
    const present = dataAt(now, scratch);
    const times = Array.from(
      { length: LOOKS_AHEAD },
      (_, k) => now + ((k + 1) / LOOKS_AHEAD) * (settings.endTime - now),
    );
    return times.find((time) =>
      withScratch((later) =>
        dataAt(time, later).some((data, k) => distance(data, present[k]) > tolerance * norm(present[k])),
      ),
    );
  });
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
