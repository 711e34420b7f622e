import { InputError } from '../../errors.ts';
import { withScratch, type Region } from '../../kernels/region.ts';
import { add, transpose } from '../../linalg/algebra.ts';
import type { Csr } from '../../linalg/csr.ts';
import { cholesky, PivotError, type CholeskyOptions } from '../../linalg/direct/cholesky.ts';
import { whole } from '../../wording.ts';
import { describe } from '../description.ts';
import type { Recipe, Target } from './recipe.ts';

/** Of a nonsymmetric matrix, it factorizes the symmetric part. */
export function choleskyRecipe(ordering: CholeskyOptions['ordering'] = 'automatic'): Recipe {
  return {
    name: 'Cholesky',
    description: describe('cholesky'),
    bind(target, work) {
      const matrix = target.matrix();
      const { factor, components } = work.shared(`Cholesky (${ordering}) of ${target.name}`, (region) =>
        withScratch((scratch) => {
          const { scalar, components } = matrix.scalarPart(scratch);
          const options = { ordering, semidefinite: target.semidefinite, checkpoint: work.checkpoint };
          try {
            return {
              factor: cholesky(target.symmetric ? scalar : symmetricPart(scalar, scratch), options, region),
              components,
            };
          } catch (error) {
            throw error instanceof PivotError ? explain(error, target, components) : error;
          }
        }),
      );
      return {
        name: target.symmetric ? 'Cholesky' : 'Cholesky of the symmetric part',
        accuracy: target.symmetric ? 0 : undefined,
        apply(r, z) {
          factor.solve(r, z, components);
          work.spend(2 * factor.nonzeros * components);
        },
      };
    },
  };
}

function symmetricPart(matrix: Csr, region: Region): Csr {
  return add(0.5, matrix, 0.5, transpose(matrix, region), region);
}

function explain({ row, kind }: PivotError, target: Target, components: number): InputError {
  const where = `Cholesky met a ${kind} pivot at row ${whole(components * row + 1)} of ${target.name}`;
  return new InputError(
    kind === 'zero'
      ? `${where}, which is therefore singular. If it is a flow's A, hold the velocity on some boundary or add a reaction.`
      : `${where}, which is therefore not positive definite. Check the signs of the blocks: the system is ` +
          '[A Bᵀ; B −C], with A positive definite and C positive semidefinite.',
  );
}
