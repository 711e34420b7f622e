import { withScratch, type Region } from '../../kernels/region.ts';
import { accumulate, type Csr } from '../csr.ts';
import type { Vector } from '../vector.ts';

/** The vectors that a matrix nearly annihilates, which the coarse levels must be able to represent. */
export interface NearNullSpace {
  readonly modes: readonly Vector[];
  /** The node of each unknown, if some nodes have several. A node's unknowns are aggregated together. */
  readonly nodes?: { readonly count: number; readonly of: Int32Array };
}

export interface Aggregates {
  readonly count: number;
  /** For each node; −1 for one that is left to the smoother. */
  readonly of: Int32Array;
}

/** What is left of a mode, as a fraction, below which it depends on those before it. */
const DEPENDENT = 1e-7;

/**
 * The prolongator T whose columns are an orthonormal basis of the modes on each aggregate, and the coarse modes that
 * T takes to them.
 */
export function tentativeProlongator(
  { modes, nodes }: NearNullSpace,
  aggregates: Aggregates,
  region: Region,
): { T: Csr; coarse: NearNullSpace } {
  const rows = modes[0].length;
  const width = modes.length;
  return withScratch((scratch) => {
    const owner = nodes ? nodes.of.map((node) => aggregates.of[node]) : aggregates.of;
    const columns = modes.map((mode) => scratch.f64(mode));
    // Gram-Schmidt on all aggregates at once. R[j][k] holds, for each aggregate, mode k's part along column j.
    const R = modes.map(() => modes.map(() => new Float64Array(aggregates.count)));
    columns.forEach((column, k) => {
      const before = dotsByAggregate(column, column, owner, aggregates.count);
      for (let j = 0; j < k; j++) {
        const along = (R[j][k] = dotsByAggregate(columns[j], column, owner, aggregates.count));
        for (let i = 0; i < rows; i++) if (owner[i] >= 0) column[i] -= along[owner[i]] * columns[j][i];
      }
      const after = k === 0 ? before : dotsByAggregate(column, column, owner, aggregates.count);
      const norms = (R[k][k] = after.map((square, a) =>
        square > DEPENDENT ** 2 * before[a] ? Math.sqrt(square) : 0,
      ));
      for (let i = 0; i < rows; i++)
        column[i] = owner[i] >= 0 && norms[owner[i]] > 0 ? column[i] / norms[owner[i]] : 0;
    });

    const first = new Int32Array(aggregates.count + 1);
    for (let a = 0; a < aggregates.count; a++)
      for (let k = 0; k < width; k++) if (R[k][k][a] > 0) first[a + 1]++;
    accumulate(first);
    const count = first[aggregates.count];
    const coarseModes = modes.map(() => region.f64(count));
    const nodeOf = region.i32(count);
    for (let a = 0, next = 0; a < aggregates.count; a++) {
      for (let j = 0; j < width; j++) {
        if (R[j][j][a] === 0) continue;
        for (let k = j; k < width; k++) coarseModes[k][next] = R[j][k][a];
        nodeOf[next++] = a;
      }
    }

    const T = {
      rows,
      columns: count,
      start: region.i32(rows + 1),
      index: region.i32(rows * width),
      values: region.f64(rows * width),
    };
    for (let i = 0, next = 0; i < rows; i++) {
      const a = owner[i];
      for (let k = 0, column = a < 0 ? 0 : first[a]; a >= 0 && k < width; k++) {
        if (R[k][k][a] === 0) continue;
        T.index[next] = column++;
        T.values[next++] = columns[k][i];
      }
      T.start[i + 1] = next;
    }
    return {
      T,
      coarse: { modes: coarseModes, nodes: width > 1 ? { count: aggregates.count, of: nodeOf } : undefined },
    };
  });
}

function dotsByAggregate(x: Vector, y: Vector, owner: Int32Array, count: number): Float64Array<ArrayBuffer> {
  const sums = new Float64Array(count);
  for (let i = 0; i < x.length; i++) if (owner[i] >= 0) sums[owner[i]] += x[i] * y[i];
  return sums;
}
