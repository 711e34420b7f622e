import type { instantiate } from '../kernels/generated/krylov.d.ts';
import { loadKernels } from '../kernels/load.ts';
import { at, type Region } from '../kernels/region.ts';
import { perPart, splitEvenly, spread, threadCount } from '../kernels/threads.ts';
import type { Vector } from './vector.ts';

const kernels = loadKernels<typeof instantiate>('krylov');

export type Stored = Float32Array | Float64Array;

/** Work on many long vectors at once, which may be stored in single precision to halve their memory and its traffic. */
export class BasisStore {
  private readonly size: number;
  private readonly single: boolean;
  private readonly region: Region;
  private readonly addresses: Int32Array;
  private readonly factors: Vector;
  private readonly sums: Vector[];

  /** No operation may take more than `most` vectors. */
  constructor(size: number, most: number, single: boolean, region: Region) {
    this.size = size;
    this.single = single;
    this.region = region;
    this.addresses = region.i32(most);
    this.factors = region.f64(most);
    this.sums = Array.from({ length: threadCount() }, () => region.f64(most));
  }

  create(): Stored {
    return this.single ? this.region.f32(this.size) : this.region.f64(this.size);
  }

  /** w = a x × weights. */
  store(a: number, x: Vector, weights: Vector | undefined, w: Stored): void {
    spread(splitEvenly(x.length), kernels.narrow, this.single, a, at(x), at(weights), at(w), false);
  }

  /** w = x × weights; and x is rounded to what w stands for, so that storing it has lost nothing. */
  storeExactly(x: Vector, weights: Vector, w: Stored): void {
    spread(splitEvenly(x.length), kernels.narrow, this.single, 1, at(x), at(weights), at(w), true);
  }

  /** x = Σ factors[k] vectors[k] / weights. */
  combine(
    vectors: readonly Stored[],
    factors: readonly number[],
    weights: Vector | undefined,
    x: Vector,
  ): void {
    const terms = this.terms(vectors, factors);
    spread(splitEvenly(x.length, vectors.length), kernels.widen, this.single, ...terms, at(weights), at(x));
  }

  dots(vectors: readonly Stored[], w: Stored): number[] {
    const split = splitEvenly(this.size, vectors.length);
    const [basis, count] = this.terms(vectors, []);
    spread(
      split,
      kernels.project,
      this.single,
      basis,
      count,
      at(w),
      perPart(split, (part) => at(this.sums[part])),
    );
    return vectors.map((_, k) => this.sums.slice(0, split.parts).reduce((total, sums) => total + sums[k], 0));
  }

  /** w = keep × w + Σ factors[k] vectors[k], on a range of entries. Returns the new norm of w there. */
  update(
    w: Stored,
    keep: number,
    vectors: readonly Stored[],
    factors: readonly number[],
    from = 0,
    to = this.size,
  ): number {
    const split = splitEvenly(to - from, vectors.length);
    return Math.sqrt(
      spread(split, kernels.update, from, this.single, keep, ...this.terms(vectors, factors), at(w)),
    );
  }

  private terms(
    vectors: readonly Stored[],
    factors: readonly number[],
  ): [basis: number, count: number, factors: number] {
    vectors.forEach((vector, k) => (this.addresses[k] = at(vector)));
    this.factors.set(factors);
    return [at(this.addresses), vectors.length, at(this.factors)];
  }
}
