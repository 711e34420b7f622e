import { copyArray } from '../../kernels/heap.ts';
import { at, withScratch, type Region } from '../../kernels/region.ts';
import { splitRows, spread } from '../../kernels/threads.ts';
import { addressesOf } from '../algebra.ts';
import { accumulate } from '../csr.ts';
import type { Vector } from '../vector.ts';
import type { Grid } from './coarsening.ts';
import { kernels } from './kernels.ts';
import { placesOf, type Lanes, type Numbers, type Packed } from './lanes.ts';

/**
 * Gauss-Seidel within each thread's rows, and Jacobi between them, on S A S = I − L − U − O. The scales S make all
 * entries of order one, whatever the units. O joins the rows of different threads.
 *
 * With the triangles apart, a sweep from zero and the residual after it together read the matrix only once.
 */
export class Smoother {
  readonly scales: Vector;
  private readonly lanes: Lanes;
  private readonly lower: Packed;
  private readonly upper: Packed;
  private readonly outer: Packed;

  constructor({ matrix, diagonal }: Grid, lanes: Lanes, region: Region) {
    const split = splitRows(matrix);
    this.lanes = lanes;
    this.scales = region.f64(matrix.rows);
    [this.lower, this.upper, this.outer] = withScratch((scratch) => {
      const starts = [region, region, scratch].map((home) => home.i32(matrix.rows + 1));
      const source = addressesOf(matrix);
      const counts = [at(starts[0]), at(starts[1]), at(starts[2])] as const;
      spread(split, kernels.surveyRows, ...source, at(diagonal), at(this.scales), ...counts);
      const [lower, upper, outer] = starts.map((start): Packed => {
        accumulate(start);
        return {
          split,
          start,
          index: region.i32(start[matrix.rows]),
          values: lanes.numbers(start[matrix.rows], region),
        };
      });
      const pieces = [...placesOf(lower), ...placesOf(upper), ...placesOf(outer)] as const;
      spread(split, kernels.splitRows, ...source, at(this.scales), lanes.single, ...pieces);
      return [lower, upper, withoutEmptyRows(outer, region)];
    });
  }

  /** A forward sweep from x = 0. */
  start(b: Numbers, x: Numbers): void {
    this.lanes.addProduct(this.lower, x, b, x);
  }

  residualAfterStart(x: Numbers, r: Numbers): void {
    this.lanes.addProduct(this.upper, x, undefined, r);
    this.lanes.addProduct(this.outer, x, r, r);
  }

  /** A backward sweep, the mirror image of `start`. It spoils b. */
  finish(b: Numbers, x: Numbers): void {
    this.lanes.addProduct(this.outer, x, b, b);
    this.lanes.sweepBack(this.lower, this.upper, b, x);
  }

  /** `finish`, where nothing has changed x since `start`: b + L x is then x itself. */
  finishAfterStart(b: Numbers, x: Numbers): void {
    copyArray(x, b);
    this.lanes.addProduct(this.outer, x, b, b);
    this.lanes.sweepBack(undefined, this.upper, b, x);
  }

  /** Replaces b by the residual of any x. */
  subtractProduct(x: Numbers, b: Numbers): void {
    for (const piece of [this.lower, this.upper, this.outer]) this.lanes.addProduct(piece, x, b, b);
    for (let k = 0; k < b.length; k++) b[k] -= x[k];
  }
}

function withoutEmptyRows(matrix: Packed, region: Region): Packed {
  const total = matrix.start.length - 1;
  const count = kernels.listFilledRows(total, at(matrix.start), 0, 0);
  const [rows, start] = [region.i32(count), region.i32(count + 1)];
  kernels.listFilledRows(total, at(matrix.start), at(rows), at(start));
  return { ...matrix, split: splitRows({ rows: count, start }), rows, start };
}
