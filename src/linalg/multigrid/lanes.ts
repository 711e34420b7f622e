/** Vectors and matrices as a cycle keeps them: in one precision, with a SIMD lane for each component. */
import { at, type Region } from '../../kernels/region.ts';
import { splitEvenly, splitRows, spread, type Split } from '../../kernels/threads.ts';
import { addressesOf } from '../algebra.ts';
import type { Csr } from '../csr.ts';
import type { Vector } from '../vector.ts';
import { kernels } from './kernels.ts';

export type Numbers = Float32Array | Float64Array;

export interface Packed {
  readonly split: Split;
  /** The rows that it has, unless it has all. */
  readonly rows?: Int32Array;
  readonly start: Int32Array;
  readonly index: Int32Array;
  readonly values: Numbers;
}

export function placesOf({ start, index, values }: Packed): [start: number, index: number, values: number] {
  return [at(start), at(index), at(values)];
}

export class Lanes {
  readonly single: boolean;
  /** How many components one cycle serves. */
  readonly components: number;
  private readonly width: number;
  /** The kernels' code for the types. */
  private readonly layout: number;

  constructor(single: boolean, components: number) {
    this.single = single;
    this.components = Math.min(components, single ? 3 : 2);
    this.width = this.components === 3 ? 4 : this.components;
    this.layout = (single ? 0 : 3) + Math.log2(this.width);
  }

  numbers(count: number, region: Region): Numbers {
    return this.single ? region.f32(count) : region.f64(count);
  }

  vector(rows: number, region: Region): Numbers {
    return this.numbers(rows * this.width, region);
  }

  /** diag(left) M diag(right). */
  pack(matrix: Csr, left: Vector, right: Vector, region: Region): Packed {
    const split = splitRows(matrix, 2);
    const values = this.numbers(matrix.index.length, region);
    spread(split, kernels.scaleValues, ...addressesOf(matrix), at(left), at(right), this.single, at(values));
    return { split, start: region.i32(matrix.start), index: region.i32(matrix.index), values };
  }

  /** y = z + M x. With y for x and a strictly lower triangular M, it is a sweep from zero. */
  addProduct(M: Packed, x: Numbers, z: Numbers | undefined, y: Numbers): void {
    spread(M.split, kernels.addProduct, this.layout, at(M.rows), ...placesOf(M), at(x), at(z), at(y));
  }

  /** x = b + (L + U) x, one row at a time from the last. */
  sweepBack(L: Packed | undefined, U: Packed, b: Numbers, x: Numbers): void {
    const lower = L ? placesOf(L) : ([0, 0, 0] as const);
    spread(U.split, kernels.sweepBack, this.layout, ...lower, ...placesOf(U), at(b), at(x));
  }

  /** Takes the components from `first` on of x, which has `stride` of them, into y, times `factor` and `scales`. */
  take(factor: number, scales: Vector, x: Vector, stride: number, first: number, y: Numbers): void {
    this.convert(kernels.toLanes, factor, scales, x, stride, first, y);
  }

  /** The reverse of `take`. */
  give(factor: number, scales: Vector, x: Vector, stride: number, first: number, y: Numbers): void {
    this.convert(kernels.fromLanes, factor, scales, x, stride, first, y);
  }

  private convert(
    kernel: typeof kernels.toLanes,
    factor: number,
    scales: Vector,
    x: Vector,
    stride: number,
    first: number,
    y: Numbers,
  ): void {
    const used = Math.min(this.components, stride - first);
    const outside = [factor, at(scales), at(x.subarray(first)), stride] as const;
    spread(splitEvenly(scales.length, 2 * used), kernel, this.single, this.width, used, ...outside, at(y));
  }
}
