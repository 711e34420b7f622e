import { copy } from '../../linalg/vector.ts';
import { stalledByRounding, type Verdict } from '../../saddle/verdict.ts';
import { brief, count } from '../../wording.ts';
import type { Descent } from './descent.ts';

/** Picard's method gains less than a digit in a step, so its solves need little more. */
export const PICARD_FORCING = 0.03;
/** It has stalled after so many steps that leave more than `LEAST_GAIN` of the best residual. */
const PATIENCE = 25;
const LEAST_GAIN = 0.99;

/** Each step solves Oseen's problem with the last velocity as its wind. If it stalls, the best iterate is kept. */
export function picard(descent: Descent): Verdict {
  const { relaxation, tolerance } = descent.settings;
  const best = { x: descent.region.f64(descent.current.x), residual: descent.residual, step: descent.steps };
  while (!descent.current.verdict) {
    const isFinite = descent.step('picard', PICARD_FORCING, [relaxation], Infinity);
    if (descent.residual < LEAST_GAIN * best.residual) {
      copy(descent.current.x, best.x);
      Object.assign(best, { residual: descent.residual, step: descent.steps });
    } else if (!isFinite || descent.steps >= best.step + PATIENCE) {
      descent.moveTo(best.x, 1);
      if (best.residual <= tolerance) return { outcome: 'converged' };
      if (descent.current.atRounding()) return stalledByRounding(best.residual, tolerance);
      const symptom = `The residual got no lower than ${brief(best.residual)} in ${count(descent.steps, 'step')}.`;
      return {
        outcome: isFinite ? 'stagnated' : 'diverged',
        message: `${symptom} The flow is too fast for Picard's method: use Newton's, or lower the relaxation.`,
      };
    }
  }
  return descent.current.verdict;
}
