/** The Schur complement B A⁻¹ Bᵀ + C itself, as a full matrix. */
import { InputError } from '../../errors.ts';
import { requireMemory } from '../../kernels/heap.ts';
import { withScratch, type Region } from '../../kernels/region.ts';
import { multiplesOf } from '../../linalg/algebra.ts';
import type { Csr } from '../../linalg/csr.ts';
import { SparseMatrix } from '../../linalg/matrix.ts';
import { count, whole } from '../../wording.ts';
import { describe } from '../description.ts';
import type { SaddleSystem } from '../system.ts';
import type { Workspace } from '../workspace.ts';
import { targetA } from './choice.ts';
import { choleskyFactor, choleskyRecipe, luRecipe } from './factorization.ts';
import type { Recipe } from './recipe.ts';
import { forSchur } from './schur.ts';

/** The matrix then takes 300 MB, and its factorization some seconds. */
export const MOST_EXACT_ROWS = 5000;

const NAME = 'the Schur complement';
const USE_SPARSE = 'Use Algebraic Schur or, for a flow, the pressure mass.';

/** Of dependent rows, it leaves the multipliers of some at zero, which solves any system that has a solution. */
export function exactSchur(): Recipe {
  return forSchur('exact Schur', describe('schur-exact'), (work) => {
    const { symmetric, origin } = work.system;
    const matrix = SparseMatrix.of(
      origin?.rows && symmetric && origin.system.B.rows <= MOST_EXACT_ROWS
        ? submatrix(schurMatrix(work, origin.system), origin.rows, work.scratch)
        : schurMatrix(work),
    );
    const target = { name: NAME, size: matrix.rows, symmetric, semidefinite: true, matrix: () => matrix };
    const { name, apply } = (symmetric ? choleskyRecipe : luRecipe)('natural').bind(target, work);
    return { name: `exact (dense ${name})`, apply };
  });
}

/** With every entry stored. `system` may be another with the same A, if that is symmetric. */
export function schurMatrix(work: Workspace, system = work.system): Csr {
  const { rows } = system.B;
  if (rows > MOST_EXACT_ROWS) {
    throw new InputError(
      `The exact Schur complement is a full matrix, for up to ${whole(MOST_EXACT_ROWS)} constraints, and this ` +
        `system has ${whole(rows)}. ${USE_SPARSE}`,
    );
  }
  const fill = system.symmetric ? byGramProduct(system, work) : byColumns(work);
  const { value, seconds, reused } = system.keep(NAME, (region) => {
    requireMemory(12 * rows ** 2, `The Schur complement of ${count(rows, 'constraint')}`, USE_SPARSE);
    const matrix = fullMatrix(rows, region);
    fill(matrix.values);
    return matrix;
  });
  work.charge(NAME, reused ? seconds : 0);
  return value;
}

/** Some rows, and the same columns, of a full matrix. */
export function submatrix({ columns, values }: Csr, kept: readonly number[], region: Region): Csr {
  const part = fullMatrix(kept.length, region);
  const entries = part.values;
  for (let i = 0, next = 0; i < kept.length; i++) {
    const first = kept[i] * columns;
    for (let j = 0; j < kept.length; j++) entries[next++] = values[first + kept[j]];
  }
  return part;
}

function fullMatrix(size: number, region: Region): Csr {
  const [index, columns] = [region.i32(size * size), new Int32Array(size).map((_, j) => j)];
  for (let i = 0; i < size; i++) index.set(columns, i * size);
  const start = multiplesOf(size, size + 1, region);
  return { rows: size, columns: size, start, index, values: region.f64(size * size) };
}

function byGramProduct({ B, C }: SaddleSystem, work: Workspace): (full: Float64Array) => void {
  const { addInverseGram } = choleskyFactor(targetA(work), 'automatic', work);
  return (full) =>
    withScratch((scratch) => {
      if (C) {
        const { rows, start, index, values } = C.expanded(scratch);
        for (let i = 0; i < rows; i++) {
          for (let k = start[i]; k < start[i + 1]; k++) full[i * rows + index[k]] = values[k];
        }
      }
      addInverseGram(B.expanded(scratch), full, work.checkpoint);
    });
}

/** One whole solve with A for each. */
function byColumns(work: Workspace): (full: Float64Array) => void {
  const { multiply } = work.schurComplement(luRecipe().bind(targetA(work), work).apply);
  const [unit, column] = work.dualVectors(2);
  return (full) => {
    for (let j = 0; j < unit.length; j++) {
      unit.fill(0)[j] = 1;
      multiply(unit, column);
      for (let i = 0; i < unit.length; i++) full[i * unit.length + j] = column[i];
    }
  };
}
