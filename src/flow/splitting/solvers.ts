import { InputError } from '../../errors.ts';
import { conjugateResiduals } from '../../linalg/conjugate-residuals.ts';
import type { LinearMap } from '../../linalg/vector.ts';
import { iterate } from '../../saddle/preconditioners/inner-iteration.ts';
import type { Preconditioner, Recipe, Target } from '../../saddle/preconditioners/recipe.ts';
import type { Workspace } from '../../saddle/workspace.ts';
import { brief, whole } from '../../wording.ts';

const MOST_STEPS = 5000;
const RESTART = 60;

/** A recipe that only approximates the inverse preconditions a Krylov method, to the scheme's tolerance. */
export function solverFor(step: string, recipe: Recipe, target: Target, work: Workspace): LinearMap {
  const given = recipe.bind(target, work);
  const { name, apply } = given.accuracy === undefined ? krylov(given, target, work) : given;
  work.settings.push(`${step}: ${name}`);
  if (given.accuracy !== undefined) return apply;
  return (r, z) => {
    const before = work.innerIterations;
    apply(r, z);
    // No later step makes up for this one, as it would in a strategy.
    if (work.innerIterations - before < MOST_STEPS) return;
    throw new InputError(
      `The ${step} step did not converge in ${whole(MOST_STEPS)} iterations of ${name}. ` +
        'Wire a stronger preconditioner for it, or none; or lower the penalty.',
    );
  };
}

function krylov(inner: Preconditioner, target: Target, work: Workspace): Preconditioner {
  const { tolerance } = work.stop;
  if (target.symmetric) return iterate({ tolerance, maxIterations: MOST_STEPS }, inner, target, work);
  const matrix = target.matrix();
  const solve = conjugateResiduals(target.size, RESTART, work.scratch);
  const multiply: LinearMap = (x, y) => work.multiply(matrix, x, y);
  const problem = { multiply, precondition: inner.apply, tolerance, mostSteps: MOST_STEPS };
  return {
    name: `GCR to ${brief(tolerance)} with ${inner.name}`,
    apply(r, z) {
      work.innerIterations += solve(problem, r, z).steps;
    },
  };
}
