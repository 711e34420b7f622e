import { InputError } from '../../errors.ts';
import { at, type Region } from '../../kernels/region.ts';
import { whole } from '../../wording.ts';
import type { Csr } from '../csr.ts';
import { kernels } from './kernels.ts';

/** √|Aᵢᵢ|, the unit of each row. Refuses a matrix that holds NaN or an infinity. */
export function diagonalRoots({ rows, start, index, values }: Csr, region: Region): Float64Array {
  const roots = region.f64(rows);
  const row = kernels.findDiagonalRoots(rows, at(start), at(index), at(values), at(roots));
  if (row < 0) return roots;
  throw new InputError(
    `Row ${whole(row + 1)} of the matrix holds a value that is not a finite number, so it can't be factored. ` +
      'Check the coefficients or the file that it came from.',
  );
}

/**
 * The matrix less its entries that are zero up to rounding; itself if it has none. Assembly stores many, such as
 * the coupling across every right angle, and each would cause fill.
 */
export function withoutNegligibleEntries(matrix: Csr, roots: Float64Array, region: Region): Csr {
  const { rows, columns } = matrix;
  const source = [rows, at(matrix.start), at(matrix.index), at(matrix.values), at(roots)] as const;
  const kept = kernels.copySignificant(...source, 0, 0, 0);
  if (kept === matrix.start[rows]) return matrix;
  const [start, index, values] = [region.i32(rows + 1), region.i32(kept), region.f64(kept)];
  kernels.copySignificant(...source, at(start), at(index), at(values));
  return { rows, columns, start, index, values };
}
