import { InputError } from '../../errors.ts';
import { axpy, combine, copy, dot, weigh, type LinearMap, type Vector } from '../../linalg/vector.ts';
import { brief } from '../../wording.ts';
import { describe } from '../description.ts';
import type { Steps, StopRule, Strategy } from '../method.ts';
import { augmentation } from '../preconditioners/augmented.ts';
import { definiteForSchur, solverForA, type Recipes } from '../preconditioners/choice.ts';
import { choleskyOrLu } from '../preconditioners/factorization.ts';
import type { Workspace } from '../workspace.ts';
import type { Bounds } from '../inequalities/bounds.ts';
import { requireMinimisation, SemismoothNewton } from '../inequalities/newton.ts';

export interface AugmentedSettings {
  readonly augmentation: 'algebraic' | 'grad-div';
  /** Of the algebraic term. */
  readonly weight?: number;
  readonly alpha?: number;
}

/** Gains about three digits a step on a stable pair, and leaves a factorization twelve to work with. */
export const USUAL_WEIGHT = 1e4;

/**
 * Uzawa's method on a system whose first row has Bᵀ D⁻¹ times the second added, which changes no solution. Written
 * for corrections, so that the rounding errors of a large weight are removed by the next step.
 */
function* steps(
  work: Workspace,
  solveA: LinearMap,
  solveS: LinearMap,
  alpha: number,
  penalties?: Vector,
): Steps {
  const [ru, du] = work.primalVectors(2);
  const [rp, dp] = work.dualVectors(2);
  let first: number | undefined;
  for (;;) {
    work.primalResidual(ru);
    if (penalties) {
      work.constraintResidual(rp);
      weigh(penalties, rp, dp);
      work.multiplyAdd(work.system.Bt, -1, dp, ru, ru);
    }
    solveA(ru, du);
    axpy(1, du, work.u);
    // Recomputed, it would have new rounding errors of u in it, which a large weight would pass on to p in every step.
    if (penalties) work.multiplyAdd(work.system.B, 1, du, rp, rp);
    else work.constraintResidual(rp);
    solveS(rp, dp);
    axpy(alpha, dp, work.p);
    const increment = Math.sqrt(Math.abs(dot(rp, dp)));
    first ??= increment;
    yield { ownMeasure: first === 0 ? 0 : increment / first };
  }
}

/** With inequalities the penalty acts only where it pushes, so finding u takes some of Newton's steps. */
function* projectedSteps(work: Workspace, bounds: Bounds, penalties: Vector, alpha: number): Steps {
  const { system, p } = work;
  const [last] = work.dualVectors(1);
  const newton = new SemismoothNewton(work, bounds, { penalties, proximal: work.primalVectors(1)[0] });
  let first: number | undefined;
  try {
    for (;;) {
      copy(p, last);
      newton.minimise(work.goal / 100, work.weights && system.primal(work.weights));
      combine(1, p, -1, last, last);
      axpy(alpha - 1, last, p);
      const increment = Math.sqrt(last.reduce((sum, change, i) => sum + change ** 2 / penalties[i], 0));
      first ??= increment;
      yield { ownMeasure: first === 0 ? 0 : increment / first };
    }
  } finally {
    newton.close();
  }
}

export function augmentedLagrangian(
  { forA }: Recipes,
  settings: AugmentedSettings,
  stop: StopRule,
): Strategy {
  const { weight = USUAL_WEIGHT, alpha = 1 } = settings;
  const algebraic = settings.augmentation === 'algebraic';
  return {
    title: 'Augmented Lagrangian',
    description: describe('augmented-lagrangian', { ...settings }, { forA }),
    stationary: 'linear',
    projects: algebraic,
    tuning: {
      given: { alpha, ...(algebraic && { weight }) },
      usual: { alpha: 1, ...(algebraic && { weight: USUAL_WEIGHT }) },
      retuned: (steps) => augmentedLagrangian({ forA }, { ...settings, ...steps }, stop),
    },
    ifDiverging:
      alpha > 1
        ? 'The step α is too long: it is safe below 2, and 1 is the usual one.'
        : 'A is not positive where the constraints hold, or the weight is too small for that to tell. Raise the weight, or use Direct.',
    begin(work) {
      work.figures.alpha = alpha;
      work.settings.push(`α = ${brief(alpha)}`);
      if (!algebraic) {
        work.settings.push(`grad-div ${brief(gradDivOf(work))}`);
        const solveA = solverForA(forA, stop, work).apply;
        return steps(work, solveA, definiteForSchur(undefined, work).apply, alpha);
      }
      work.figures.weight = weight;
      work.settings.push(`r = ${brief(weight)}`);
      const { penalties, target } = augmentation(weight, work);
      if (work.bounds) {
        requireMinimisation('With inequalities, the augmented Lagrangian', work.system);
        work.settings.push('u by semismooth Newton, with Cholesky');
        return projectedSteps(work, work.bounds, penalties, alpha);
      }
      // Multigrid, the default for a large A, can't cope with a large weight.
      const solveA = solverForA(forA ?? choleskyOrLu, stop, work, target).apply;
      return steps(work, solveA, (r, z) => weigh(penalties, r, z), alpha, penalties);
    },
  };
}

/** The term changes the discrete solution, so it must be part of the system that the solve is judged by. */
function gradDivOf({ system: { context } }: Workspace): number {
  if (context?.gradDiv) return context.gradDiv;
  throw new InputError(
    context
      ? 'This system has no grad-div term. Give its operator a grad-div weight above 0, or use the algebraic augmentation.'
      : 'A grad-div term needs a mesh, and this system has only matrices. Use the algebraic augmentation.',
  );
}
