import { axpy, combine, dot, scale, type LinearMap, type Vector } from '../../linalg/vector.ts';
import { brief } from '../../wording.ts';
import { describe } from '../description.ts';
import type { Steps, Strategy } from '../method.ts';
import {
  preconditionerForA,
  preconditionerForSchur,
  requireFixed,
  requireSymmetry,
  type Recipes,
} from '../preconditioners/choice.ts';
import type { Workspace } from '../workspace.ts';
import { primalSpectrum } from './step-size.ts';

/** Lanczos approaches the least eigenvalue from above, and Â must stay below A. */
const MARGIN = 0.85;
/** How far the recurrences can be trusted, before they start again from the true residual. */
const REACH = { single: 1e-4, double: 1e-12 };
const MOST_RETREATS = 20;

/** P⁻¹r for P = [c Â, 0; B, −Ŝ], with its image under H = diag(A − c Â, Ŝ). */
interface Preconditioned {
  readonly value: Vector;
  readonly image: Vector;
}

/** Conjugate gradients on P⁻¹K, which is symmetric and positive definite in the inner product of H. */
function* steps(work: Workspace, solveA: LinearMap, solveS: LinearMap, given: number, reach: number): Steps {
  const { system } = work;
  const [d, Kd] = work.vectors(2);
  const [z, s] = [0, 1].map((): Preconditioned => ({ value: work.vectors(1)[0], image: work.vectors(1)[0] }));
  let factor = given;
  const precondition = (r: Vector, { value, image }: Preconditioned): void => {
    const [u, top, bottom] = [system.primal(value), system.primal(image), system.dual(image)];
    solveA(system.primal(r), u);
    scale(1 / factor, u, u);
    work.multiply(system.A, u, top);
    work.multiply(system.B, u, bottom);
    axpy(-1, r, image);
    solveS(bottom, system.dual(value));
  };

  for (let retreats = 0; retreats < MOST_RETREATS;) {
    work.multiplyWhole(-1, work.x, system.rightSide, Kd);
    precondition(Kd, z);
    let rho = dot(z.value, z.image);
    const restartBelow = rho * reach ** 2;
    let curvature = 1;
    for (let beta = 0; rho > restartBelow && rho > 0;) {
      combine(1, z.value, beta, d, d);
      work.multiplyWhole(1, d, undefined, Kd);
      precondition(Kd, s);
      curvature = dot(d, s.image);
      if (!(curvature > 0)) break;
      const alpha = rho / curvature;
      axpy(alpha, d, work.x);
      axpy(-alpha, s.value, z.value);
      axpy(-alpha, s.image, z.image);
      beta = dot(z.value, z.image) / rho;
      rho *= beta;
      yield;
    }
    if (curvature > 0 && restartBelow > 0 && rho > -restartBelow) continue;
    // H is no inner product: c Â was not below A after all.
    work.figures.scale = factor /= 2;
    retreats++;
  }
  return 'No scale of the preconditioner made the system positive definite. Check the signs of the blocks, or use FGMRES.';
}

export function bramblePasciak({ forA, forSchur }: Recipes, given?: number): Strategy {
  const title = 'Bramble-Pasciak CG';
  return {
    title,
    description: describe('bramble-pasciak', {}, { forA, forSchur }),
    begin(work) {
      requireSymmetry(title, work);
      const [solveA, solveS] = [preconditionerForA(forA, work), preconditionerForSchur(forSchur, work)];
      requireFixed(title, [solveA, solveS]);
      const factor = given ?? MARGIN * primalSpectrum(solveA.apply, work).least;
      work.figures.scale = factor;
      work.settings.push(`scale ${brief(factor)}${given === undefined ? ' (estimated)' : ''}`);
      return steps(
        work,
        solveA.apply,
        solveS.apply,
        factor,
        REACH[solveA.single || solveS.single ? 'single' : 'double'],
      );
    },
  };
}
