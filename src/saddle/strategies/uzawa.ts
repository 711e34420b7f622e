import { axpy, scale, type LinearMap } from '../../linalg/vector.ts';
import { describe } from '../description.ts';
import type { Steps, StopRule, Strategy } from '../method.ts';
import {
  preconditionerForA,
  preconditionerForSchur,
  solverForA,
  type Recipes,
} from '../preconditioners/choice.ts';
import type { Workspace } from '../workspace.ts';
import { bestStep, chooseStep, primalEigenvalues, safeStep, schurEigenvalues } from './step-size.ts';

/** u += ω Â⁻¹(f − Au − Bᵀp), then p += α Ŝ⁻¹(Bu − Cp − g). */
function* steps(work: Workspace, solveA: LinearMap, solveS: LinearMap, omega: number, alpha: number): Steps {
  const [ru, du] = work.primalVectors(2);
  const [rp, dp] = work.dualVectors(2);
  for (;;) {
    work.primalResidual(ru);
    solveA(ru, du);
    axpy(omega, du, work.u);
    work.constraintResidual(rp);
    solveS(rp, dp);
    axpy(alpha, dp, work.p);
    yield;
  }
}

/** Uzawa's method, with Â = A. The classical one has the identity for Ŝ. */
export function exactUzawa(
  title: string,
  { forA, forSchur }: Recipes,
  stop: StopRule,
  alpha?: number,
): Strategy {
  return {
    title,
    description: describe('uzawa', { alpha }, { forA, forSchur }),
    stationary: 'linear',
    ifDiverging:
      alpha === undefined
        ? undefined
        : 'The step α is too long: shorten it, or leave it blank to be estimated.',
    begin(work) {
      const solveA = solverForA(forA, stop, work).apply;
      const solveS = preconditionerForSchur(forSchur, work).apply;
      const estimate = (): number => bestStep(schurEigenvalues(solveA, solveS, work));
      return steps(work, solveA, solveS, 1, chooseStep('alpha', alpha, estimate, work));
    },
  };
}

export function inexactUzawa(
  { forA, forSchur }: Recipes,
  given: { alpha?: number; omega?: number },
): Strategy {
  return {
    title: 'Inexact Uzawa',
    description: describe('inexact-uzawa', { alpha: given.alpha, omega: given.omega }, { forA, forSchur }),
    stationary: 'linear',
    ifDiverging:
      given.alpha === undefined && given.omega === undefined
        ? 'Give shorter steps α and ω, or use a stronger preconditioner for A.'
        : 'A step is too long: shorten α or ω, or leave both blank to be estimated.',
    begin(work) {
      const solveA = preconditionerForA(forA, work).apply;
      const solveS = preconditionerForSchur(forSchur, work).apply;
      const omega = chooseStep('omega', given.omega, () => safeStep(primalEigenvalues(solveA, work)), work);
      const damped: LinearMap = (r, z) => {
        solveA(r, z);
        scale(omega, z, z);
      };
      const estimate = (): number => safeStep(schurEigenvalues(damped, solveS, work));
      const alpha = chooseStep('alpha', given.alpha, estimate, work);
      return steps(work, solveA, solveS, omega, alpha);
    },
  };
}
