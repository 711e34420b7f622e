/** Matrices and vectors for two copies of one set of unknowns, the first followed by the second. */
import { withScratch, type Region } from '../../kernels/region.ts';
import { add } from '../../linalg/algebra.ts';
import type { Csr } from '../../linalg/csr.ts';
import { SparseMatrix } from '../../linalg/matrix.ts';
import type { Vector } from '../../linalg/vector.ts';

export function stacked(first: Vector, second: Vector, region: Region): Vector {
  const both = region.f64(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

export function halves(both: Vector): [Vector, Vector] {
  return [both.subarray(0, both.length / 2), both.subarray(both.length / 2)];
}

/** [upper 0; 0 lower] or, if `crossed`, [0 upper; lower 0]. The two are alike in shape and in values for each entry. */
export function diagonalOf(upper: Csr, lower: Csr, region: Region, crossed = false): Csr {
  const { rows, columns } = upper;
  const entries = upper.index.length;
  const start = region.i32(2 * rows + 1);
  const index = region.i32(entries + lower.index.length);
  start.set(upper.start);
  lower.start.forEach((first, row) => (start[rows + row] = entries + first));
  upper.index.forEach((column, k) => (index[k] = column + (crossed ? columns : 0)));
  lower.index.forEach((column, k) => (index[entries + k] = column + (crossed ? 0 : columns)));
  return {
    rows: 2 * rows,
    columns: 2 * columns,
    start,
    index,
    values: stacked(upper.values, lower.values, region),
  };
}

export function twice(matrix: SparseMatrix, region: Region): SparseMatrix {
  return matrix.with(diagonalOf(matrix.stored, matrix.stored, region));
}

/** [A γM; −γM Aᵀ]. Where A and M each act on all components alike, so does the result. */
export function skewCoupled(A: SparseMatrix, gamma: number, M: SparseMatrix, region: Region): SparseMatrix {
  return withScratch((scratch) => {
    const components = A.repeated && M.repeated && A.width === M.width ? A.width : 1;
    const [own, adjoint, mass] = [A, A.transposed(scratch), M].map((block) =>
      components > 1 ? block.stored : block.expanded(scratch),
    );
    const coupling = diagonalOf(mass, { ...mass, values: mass.values.map((entry) => -entry) }, scratch, true);
    return SparseMatrix.of(add(1, diagonalOf(own, adjoint, scratch), gamma, coupling, region), components);
  });
}
