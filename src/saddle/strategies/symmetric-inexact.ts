import { axpy, combine, copy, norm, type LinearMap, type Vector } from '../../linalg/vector.ts';
import { describe } from '../description.ts';
import type { Steps, Strategy } from '../method.ts';
import { preconditionerForA, preconditionerForSchur, type Recipes } from '../preconditioners/choice.ts';
import type { Workspace } from '../workspace.ts';
import { chooseStep, damped, safeStep, schurEigenvalues } from './step-size.ts';

/** Kasumba's Algorithm 4: a step of inexact Uzawa, after which u is corrected for the change in p. */
function* steps(work: Workspace, solveA: LinearMap, solveS: LinearMap, alpha: number): Steps {
  const { u, p } = work;
  const [ru, predictor, corrector] = work.primalVectors(3);
  const [rp, dp, last] = work.dualVectors(3);
  for (;;) {
    work.primalResidual(ru);
    solveA(ru, predictor);
    axpy(1, predictor, u);

    work.constraintResidual(rp);
    solveS(rp, dp);
    copy(p, last);
    axpy(alpha, dp, p);
    work.project(p, alpha);
    combine(1, p, -1, last, dp);

    work.multiply(work.system.Bt, dp, ru);
    solveA(ru, corrector);
    axpy(-1, corrector, u);
    axpy(-1, corrector, predictor);
    yield { ownMeasure: Math.max(relativeChange(predictor, u), relativeChange(dp, p)) };
  }
}

export function relativeChange(change: Vector, value: Vector): number {
  return norm(change) / norm(value) || 0;
}

export function symmetricInexactUzawa(
  { forA, forSchur }: Recipes,
  given: { alpha?: number; omega?: number },
): Strategy {
  return {
    title: 'Symmetric inexact Uzawa',
    description: describe(
      'symmetric-inexact-uzawa',
      { alpha: given.alpha, omega: given.omega },
      { forA, forSchur },
    ),
    stationary: 'linear',
    projects: true,
    tuning: {
      given: { alpha: given.alpha, omega: given.omega },
      retuned: (steps) => symmetricInexactUzawa({ forA, forSchur }, steps),
    },
    ifDiverging: 'Shorten the steps α and ω, or use a stronger preconditioner for A.',
    begin(work) {
      const solveA = damped(preconditionerForA(forA, work).apply, given.omega, work);
      const solveS = preconditionerForSchur(forSchur, work).apply;
      const estimate = (): number => safeStep(schurEigenvalues(solveA, solveS, work));
      return steps(work, solveA, solveS, chooseStep('alpha', given.alpha, estimate, work));
    },
  };
}
