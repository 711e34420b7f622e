import { withScratch, type Region } from '../kernels/region.ts';
import type { SparseMatrix } from '../linalg/matrix.ts';
import type { Vector } from '../linalg/vector.ts';

/** How many times the rest of its row, and a usual diagonal entry, a penalty is at least. */
const PENALTY = 1e6;
/** A gap that scales which merely vary do not leave. */
const APART = 1e4;

export interface PenaltyRows {
  readonly rows: readonly number[];
  /** What they hold u to: f over the diagonal in those rows, and zero in the others. */
  readonly held: Vector;
  /** f − A × held, without the cancellation that would lose all the digits of those rows. */
  readonly remainder: Vector;
  /**
   * Whether they stand far above every other row, and above their own part of Bᵀ. If not, A only has a wide range of
   * scales: moving them is as exact and as useful, but nobody imposed a value.
   */
  readonly isDeliberate: boolean;
}

/**
 * Finds the rows in which a huge diagonal entry imposes a boundary value, as FreeFEM's do. Their entries of f would
 * dwarf all others, and any iterate that met the boundary values would pass for a solution.
 */
export function penaltyRows(
  { A, Bt }: Record<'A' | 'Bt', SparseMatrix>,
  f: Vector,
  region: Region,
): PenaltyRows | undefined {
  return withScratch((scratch) => {
    const { start, index, values } = A.expanded(scratch);
    const diagonal = A.diagonal(scratch);
    const usual = diagonal.map(Math.abs).sort()[diagonal.length >> 2];
    const offDiagonal = (row: number, term: (k: number) => number): number => {
      let sum = 0;
      for (let k = start[row]; k < start[row + 1]; k++) if (index[k] !== row) sum += term(k);
      return sum;
    };
    const rows: number[] = [];
    diagonal.forEach((entry, row) => {
      if (usual === 0 || entry <= PENALTY * usual) return;
      if (entry > PENALTY * offDiagonal(row, (k) => Math.abs(values[k]))) rows.push(row);
    });
    if (rows.every((row) => f[row] === 0)) return undefined;
    const [held, remainder] = [region.f64(f.length), region.f64(f)];
    for (const row of rows) [held[row], remainder[row]] = [f[row] / diagonal[row], 0];
    for (let row = 0; row < f.length; row++)
      remainder[row] -= offDiagonal(row, (k) => values[k] * held[index[k]]);
    const [isHeld, ofBt] = [new Set(rows), Bt.squaresByRow(undefined, scratch)];
    const others = diagonal.reduce((most, entry, row) => (isHeld.has(row) ? most : Math.max(most, entry)), 0);
    const isDeliberate = rows.every((row) => diagonal[row] > APART * Math.max(others, Math.sqrt(ofBt[row])));
    return { rows, held, remainder, isDeliberate };
  });
}
