import { copyArray } from '../../kernels/heap.ts';
import { at, withScratch, type Region } from '../../kernels/region.ts';
import { splitRows, spread } from '../../kernels/threads.ts';
import { addressesOf } from '../algebra.ts';
import { accumulate } from '../csr.ts';
import type { Vector } from '../vector.ts';
import type { Grid } from './coarsening.ts';
import { kernels } from './kernels.ts';
import type { Lanes, Numbers, Packed } from './lanes.ts';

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
      spread(
        split,
        kernels.surveyRows,
        ...source,
        at(diagonal),
        at(this.scales),
        at(starts[0]),
        at(starts[1]),
        at(starts[2]),
      );
      const [lower, upper, outer] = starts.map((start): Packed => {
        accumulate(start);
        return {
          split,
          start,
          index: region.i32(start[matrix.rows]),
          values: lanes.numbers(start[matrix.rows], region),
        };
      });
      const places = ({ start, index, values }: Packed): [number, number, number] => [
        at(start),
        at(index),
        at(values),
      ];
      spread(
        split,
        kernels.splitRows,
        ...source,
        at(this.scales),
        lanes.single,
        ...places(lower),
        ...places(upper),
        ...places(outer),
      );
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

  /** A backward sweep, the mirror image of `start`. */
  finish(b: Numbers, x: Numbers, scratch: Numbers): void {
    this.lanes.addProduct(this.lower, x, b, scratch);
    this.lanes.addProduct(this.outer, x, scratch, scratch);
    this.lanes.addProduct(this.upper, x, scratch, x, true);
  }

  /** `finish`, where nothing has changed x since `start`: b + L x is then x itself. */
  finishAfterStart(x: Numbers, scratch: Numbers): void {
    copyArray(x, scratch);
    this.lanes.addProduct(this.outer, x, scratch, scratch);
    this.lanes.addProduct(this.upper, x, scratch, x, true);
  }

  /** Replaces b by the residual, given the `scratch` that `finish` left, which equals (I − U) x. */
  residualAfterFinish(x: Numbers, scratch: Numbers, b: Numbers): void {
    this.lanes.addProduct(this.lower, x, b, b);
    this.lanes.addProduct(this.outer, x, b, b);
    for (let k = 0; k < b.length; k++) b[k] -= scratch[k];
  }
}

function withoutEmptyRows(matrix: Packed, region: Region): Packed {
  const total = matrix.start.length - 1;
  const count = kernels.listFilledRows(total, at(matrix.start), 0, 0);
  const [rows, start] = [region.i32(count), region.i32(count + 1)];
  kernels.listFilledRows(total, at(matrix.start), at(rows), at(start));
  return { ...matrix, split: splitRows({ rows: count, start }), rows, start };
}
