import { axpy, combine, dot, type LinearMap } from '../../linalg/vector.ts';
import { describe } from '../description.ts';
import type { Steps, StopRule, Strategy } from '../method.ts';
import {
  preconditionerForSchur,
  requireSymmetry,
  solverForA,
  type Recipes,
} from '../preconditioners/choice.ts';
import type { Workspace } from '../workspace.ts';

/** What rounding leaves of the accuracy of a direct solve. */
const DIRECT_ACCURACY = 1e-13;

/**
 * Conjugate gradients on the Schur complement's equation, with u kept up to date (Koko, section 5.1).
 * The recurrences drift from the true residual by the error of the solves with A. So once they have gained that
 * much, they start again from the true residual, and even a loose inner tolerance leads to the right answer.
 */
function* steps(work: Workspace, solveA: LinearMap, accuracy: number, solveS: LinearMap): Steps {
  const [ru, du] = work.primalVectors(2);
  const [r, z, d, s] = work.dualVectors(4);
  const schur = work.schurComplement(solveA);
  let first: number | undefined;
  for (;;) {
    work.primalResidual(ru);
    solveA(ru, du);
    axpy(1, du, work.u);
    work.constraintResidual(r);
    solveS(r, d);
    let rz = dot(r, d);
    first ??= rz;
    const restartBelow = rz * accuracy ** 2;
    if (!(rz > 0)) yield { ownMeasure: 0 };
    while (rz > restartBelow && rz > 0) {
      schur.multiply(d, s);
      const curvature = dot(d, s);
      if (!(curvature > 0)) {
        // The new u is still to be judged: r may have been no more than rounding.
        yield;
        return work.system.C
          ? 'The Schur complement is not positive definite. Check the sign of C, and that the constraints agree.'
          : 'The constraints depend on one another and disagree. On a mesh, use a finer one or a stable element pair.';
      }
      const rho = rz / curvature;
      axpy(rho, d, work.p);
      axpy(-rho, schur.velocity, work.u);
      axpy(-rho, s, r);
      solveS(r, z);
      rz = dot(r, z);
      yield { ownMeasure: Math.sqrt(Math.abs(rz) / first) };
      // This form of β lets Ŝ vary between uses.
      combine(1, z, -dot(z, s) / curvature, d, d);
    }
  }
}

export function uzawaCg({ forA, forSchur }: Recipes, stop: StopRule): Strategy {
  const title = 'Uzawa CG';
  return {
    title,
    description: describe('uzawa-cg', {}, { forA, forSchur }),
    solvesWithA: true,
    begin(work) {
      requireSymmetry(title, work);
      const { apply, accuracy } = solverForA(forA, stop, work);
      return steps(work, apply, accuracy || DIRECT_ACCURACY, preconditionerForSchur(forSchur, work).apply);
    },
  };
}
