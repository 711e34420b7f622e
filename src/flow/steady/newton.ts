/** Newton's method, with continuation in the viscosity where it does not converge by itself. */
import { copy } from '../../linalg/vector.ts';
import { stalledByRounding, type Verdict } from '../../saddle/verdict.ts';
import { brief } from '../../wording.ts';
import type { Descent } from './descent.ts';
import { PICARD_FORCING } from './picard.ts';

/** The most of the residual that a linear solve may leave. */
const MOST_FORCING = 0.01;
/** A stage on the way ends once this much of its first residual is left. */
const STAGE_GAIN = 0.01;
/** With continuation to fall back on, it is cheaper to give up than to creep. */
const DAMPING = { wary: [1, 0.5], dogged: [1, 0.5, 0.25, 0.1, 0.03, 0.01] };
const SLOW = { gain: 0.5, mostSteps: 3 };
/** After a stage of no more steps than this, the next goes twice as far. */
const FEW_STEPS = 3;
/** Relative to the Reynolds number that was reached. */
const LEAST_STRIDE = 2e-3;
const LEAST_REACH = 1e-12;

/** Iterates at the present viscosity. Tells whether that succeeded. */
function converge(descent: Descent, isAtRest: boolean): boolean {
  const { continuation, tolerance } = descent.settings;
  // About a fluid at rest between moving walls, the derivative would only mislead.
  if (isAtRest && !descent.current.verdict) descent.step('picard', PICARD_FORCING, [1], Infinity);
  const enough = descent.current.reach < 1 ? STAGE_GAIN * descent.residual : 0;
  let [forcing, slowSteps] = [MOST_FORCING, 0];
  while (!descent.current.verdict && !(descent.residual <= enough)) {
    const before = descent.residual;
    const isTaken = descent.step('newton', forcing, continuation ? DAMPING.wary : DAMPING.dogged, before);
    const gain = descent.residual / before;
    if (!isTaken || (continuation && gain > SLOW.gain && ++slowSteps > SLOW.mostSteps))
      return descent.residual <= tolerance || descent.current.atRounding();
    // Eisenstat and Walker's second choice, which keeps the convergence quadratic.
    forcing = Math.min(0.1 * gain ** 2, MOST_FORCING);
  }
  return true;
}

function arrived({ current, residual, settings: { tolerance } }: Descent): Verdict {
  return (
    current.verdict ??
    (residual <= tolerance ? { outcome: 'converged' } : stalledByRounding(residual, tolerance))
  );
}

export function newton(descent: Descent, isAtRest: boolean): Verdict {
  if (converge(descent, isAtRest)) return arrived(descent);
  if (descent.settings.continuation) return continued(descent, isAtRest ? 0.25 : 1);
  const symptom = `No step lowers the residual from ${brief(descent.residual)}.`;
  return { outcome: 'stagnated', message: `${symptom} Turn on the continuation, or give a closer start.` };
}

/** From rest. The reach is the Reynolds number as a fraction of the true one, at least where walls drive the flow. */
function continued(descent: Descent, firstStride: number): Verdict {
  const good = { x: descent.region.f64(descent.current.x.length), reach: 0 };
  let stride = firstStride;
  while (stride > Math.max(LEAST_STRIDE * good.reach, LEAST_REACH)) {
    const reach = good.reach + 1.25 * stride >= 1 ? 1 : good.reach + stride;
    const stepsBefore = descent.steps;
    stride = reach - good.reach;
    descent.moveTo(good.x, reach);
    if (!converge(descent, good.reach === 0)) {
      stride /= good.reach === 0 ? 4 : 2;
      continue;
    }
    if (reach === 1) return arrived(descent);
    copy(descent.current.x, good.x);
    good.reach = reach;
    descent.stages++;
    if (descent.steps - stepsBefore <= FEW_STEPS) stride *= 2;
  }
  descent.moveTo(good.x, 1);
  if (good.reach === 0) {
    const message =
      'Newton’s method fails at every viscosity. Check that the same system can be solved as a Stokes flow.';
    return { outcome: 'stagnated', message };
  }
  return {
    outcome: 'stagnated',
    message:
      `The continuation stalled at ${brief(1 / good.reach)} times the viscosity, and the result is the flow there. ` +
      'The steady flows may turn back at that point, or the mesh may be too coarse for faster ones. ' +
      'Refine it, add streamline diffusion, or step through time.',
  };
}
