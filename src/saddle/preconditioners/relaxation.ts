/** Preconditioners that need no more than the matrix itself. */
import { InputError } from '../../errors.ts';
import { at, type Region } from '../../kernels/region.ts';
import { addressesOf } from '../../linalg/algebra.ts';
import { kernels } from '../../linalg/kernels.ts';
import { SparseMatrix } from '../../linalg/matrix.ts';
import { copy, scale, weigh, type Vector } from '../../linalg/vector.ts';
import { brief, whole } from '../../wording.ts';
import { describe } from '../description.ts';
import type { Recipe, Target } from './recipe.ts';

export const identity: Recipe = {
  name: 'identity',
  description: describe('identity'),
  bind: () => ({ name: 'identity', apply: copy }),
};

export const jacobi: Recipe = {
  name: 'Jacobi',
  description: describe('jacobi'),
  bind(target, work) {
    const inverses = over(1, positiveDiagonal(target.matrix(), target, 'Jacobi', work.scratch));
    return {
      name: 'Jacobi',
      apply(r, z) {
        weigh(inverses, r, z);
        work.spend(r.length);
      },
    };
  },
};

export function ssor(omega: number): Recipe {
  const name = omega === 1 ? 'SSOR' : `SSOR(${brief(omega)})`;
  return {
    name,
    description: describe('ssor', { omega }),
    bind(target, work) {
      const matrix = target.matrix();
      const { scalar, components } = matrix.scalarPart(work.scratch);
      const steps = over(
        omega,
        positiveDiagonal(SparseMatrix.of(scalar), target, 'SSOR', work.scratch, components),
      );
      return {
        name,
        apply(r, z) {
          kernels.symmetricSweeps(
            scalar.rows,
            ...addressesOf(scalar),
            at(steps),
            omega,
            components,
            at(r),
            at(z),
          );
          work.spend(matrix.nonzeros);
        },
      };
    },
  };
}

/** The preconditioner `factor` × P, whose inverse is P's over the factor. */
export function scaled(factor: number, recipe: Recipe): Recipe {
  return {
    name: `${brief(factor)} × ${recipe.name}`,
    description: describe('scale', { factor }, { inner: recipe }),
    bind(target, work) {
      const inner = recipe.bind(target, work);
      return {
        name: `${brief(factor)} × ${inner.name}`,
        varies: inner.varies,
        single: inner.single,
        apply(r, z) {
          inner.apply(r, z);
          scale(1 / factor, z, z);
        },
      };
    },
  };
}

/** `numerator` over each diagonal entry. An empty row leaves its unknown at zero. */
function over(numerator: number, diagonal: Vector): Vector {
  for (let i = 0; i < diagonal.length; i++) diagonal[i] &&= numerator / diagonal[i];
  return diagonal;
}

/** Only a semidefinite target may have zeros there. Each row of `matrix` stands for `rowsEach` rows of the target. */
export function positiveDiagonal(
  matrix: SparseMatrix,
  target: Target,
  user: string,
  region: Region,
  rowsEach = 1,
): Vector {
  const diagonal = matrix.diagonal(region);
  for (let i = 0; i < diagonal.length; i++) {
    if (diagonal[i] < 0 || (diagonal[i] === 0 && !target.semidefinite)) {
      throw new InputError(
        `${user} needs a positive diagonal, but row ${whole(rowsEach * i + 1)} of ${target.name} has ` +
          `${brief(diagonal[i])} there. Check the signs of the blocks: the system is [A Bᵀ; B −C], with A positive.`,
      );
    }
  }
  return diagonal;
}
