import { axpy, combine, dot, scale, type LinearMap } from '../../linalg/vector.ts';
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

/** Paige and Saunders's method: Lanczos vectors v with z = P⁻¹v, rotations (c, s), and directions w. */
function* steps(work: Workspace, precondition: LinearMap): Steps {
  let [v, vBefore, z, zNext, w, wBefore] = work.vectors(6);
  work.multiplyWhole(-1, work.x, work.system.rightSide, v);
  precondition(v, z);
  let gamma = Math.sqrt(dot(z, v));
  let gammaBefore = 1;
  let eta = gamma;
  let [c, cBefore, s, sBefore] = [1, 1, 0, 0];
  while (gamma > 0) {
    scale(1 / gamma, z, z);
    work.multiplyWhole(1, z, undefined, zNext);
    const delta = dot(zNext, z);
    combine(1, zNext, -gamma / gammaBefore, vBefore, vBefore);
    axpy(-delta / gamma, v, vBefore);
    [v, vBefore] = [vBefore, v];
    precondition(v, zNext);
    const gammaNext = Math.sqrt(Math.max(dot(zNext, v), 0));

    const unrotated = c * delta - cBefore * s * gamma;
    const diagonal = Math.hypot(unrotated, gammaNext);
    if (diagonal === 0) break;
    combine(1 / diagonal, z, (-sBefore * gamma) / diagonal, wBefore, wBefore);
    axpy(-(s * delta + cBefore * c * gamma) / diagonal, w, wBefore);
    [w, wBefore] = [wBefore, w];
    [cBefore, sBefore, c, s] = [c, s, unrotated / diagonal, gammaNext / diagonal];
    axpy(c * eta, w, work.x);
    yield;

    eta *= -s;
    [gammaBefore, gamma] = [gamma, gammaNext];
    [z, zNext] = [zNext, z];
  }
  return undefined;
}

/** MINRES on the whole system, preconditioned by diag(Â, Ŝ). */
export function minres({ forA, forSchur }: Recipes): Strategy {
  const title = 'MINRES';
  return {
    title,
    description: describe('minres', {}, { forA, forSchur }),
    begin(work) {
      requireSymmetry(title, work);
      const { system } = work;
      const blocks = [preconditionerForA(forA, work), preconditionerForSchur(forSchur, work)];
      requireFixed(title, blocks);
      return steps(work, (r, z) => {
        blocks[0].apply(system.primal(r), system.primal(z));
        blocks[1].apply(system.dual(r), system.dual(z));
      });
    },
  };
}
