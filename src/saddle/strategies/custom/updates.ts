/** The ways in which a custom Uzawa method brings u up to date. */
import { axpy, dot, norm, type LinearMap } from '../../../linalg/vector.ts';
import { count } from '../../../wording.ts';
import type { StopRule } from '../../method.ts';
import { preconditionerForA, solverForA } from '../../preconditioners/choice.ts';
import type { Recipe } from '../../preconditioners/recipe.ts';
import type { Workspace } from '../../workspace.ts';
import { damped } from '../step-size.ts';

export type Update =
  | { readonly kind: 'exact' }
  | { readonly kind: 'relaxed'; readonly sweeps: number; readonly omega?: number }
  | { readonly kind: 'line-search'; readonly sweeps: number };

export interface Updater {
  /** Updates u, and gives the norm that its residual had before. */
  readonly advance: () => number;
  /** What the update takes for A⁻¹. */
  readonly solveA: LinearMap;
}

export function updater(update: Update, forA: Recipe | undefined, stop: StopRule, work: Workspace): Updater {
  const { system, weights } = work;
  const solveA = inverseFor(update, forA, stop, work);
  const [r, du] = work.primalVectors(2);
  const advance = (): number => {
    work.primalResidual(r);
    const size = norm(r, weights && system.primal(weights));
    solveA(r, du);
    axpy(1, du, work.u);
    return size;
  };
  return { advance, solveA };
}

/** Some sweeps on A z = r from zero, so that the step in p is chosen for all of them together. */
function inverseFor(update: Update, forA: Recipe | undefined, stop: StopRule, work: Workspace): LinearMap {
  if (update.kind === 'exact') return solverForA(forA, stop, work).apply;
  const searching = update.kind === 'line-search';
  const given = preconditionerForA(forA, work).apply;
  const sweep = searching ? given : damped(given, update.omega, work);
  work.settings.push(`${count(update.sweeps, 'sweep')}${searching ? ' with a line search' : ''}`);
  const [left, direction, image] = work.primalVectors(3);
  return (r, z) => {
    z.fill(0);
    left.set(r);
    for (let remaining = update.sweeps; remaining > 0; remaining--) {
      sweep(left, direction);
      if (searching || remaining > 1) work.multiply(work.system.A, direction, image);
      const step = searching ? dot(left, direction) / dot(image, direction) || 0 : 1;
      axpy(step, direction, z);
      if (remaining > 1) axpy(-step, image, left);
    }
  };
}
