import { withScratch, type Region } from '../../kernels/region.ts';
import { add, transpose } from '../../linalg/algebra.ts';
import type { Csr } from '../../linalg/csr.ts';
import { SparseMatrix } from '../../linalg/matrix.ts';
import type { Vector } from '../../linalg/vector.ts';

/** Chooses among the pairs of unknowns that a matrix couples. */
export type PairTest = (i: number, j: number) => boolean;

/** A square matrix seen as a graph, with the entries K_ij and K_ji side by side on each edge. */
export class Couplings {
  readonly size: number;
  readonly diagonal: Vector;
  private readonly forward: Csr;
  private readonly backward: Vector;

  constructor(K: Csr, region: Region) {
    this.size = K.rows;
    this.diagonal = SparseMatrix.of(K).diagonal(region);
    [this.forward, this.backward] = withScratch((scratch) => {
      const flipped = transpose(K, scratch);
      return [add(1, K, 0, flipped, region), add(0, K, 1, flipped, region).values] as const;
    });
  }

  /** Visits each edge once, with i < j. */
  forEach(visit: (i: number, j: number, Kij: number, Kji: number) => void): void {
    const { start, index, values } = this.forward;
    for (let i = 0; i < this.size; i++) {
      for (let k = start[i]; k < start[i + 1]; k++) {
        if (index[k] > i) visit(i, index[k], values[k], this.backward[k]);
      }
    }
  }

  neighbours(i: number): Int32Array {
    const { start, index } = this.forward;
    return index.subarray(start[i], start[i + 1]).filter((j) => j !== i);
  }

  /** The largest entry off the diagonal in each row, among the chosen pairs. */
  largestByRow(chosen: PairTest = () => true): Float64Array {
    const largest = new Float64Array(this.size);
    this.forEach((i, j, Kij, Kji) => {
      if (!chosen(i, j)) return;
      largest[i] = Math.max(largest[i], Math.abs(Kij));
      largest[j] = Math.max(largest[j], Math.abs(Kji));
    });
    return largest;
  }
}
