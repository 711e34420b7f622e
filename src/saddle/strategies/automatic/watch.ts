import { copy, fillWithNoise, norm, weigh, type Vector } from '../../../linalg/vector.ts';
import type { Step } from '../../method.ts';
import type { Workspace } from '../../workspace.ts';

export type BlockNorms = NonNullable<Step['estimate']>;

/** Measures iterates for the automatic strategy, keeps the best, and knows how small a residual can get. */
export class Watch {
  /** The norm that counts as a residual of 1. */
  readonly unit: number;
  /** What rounding leaves of the residual at the best iterate. */
  floor: number;
  best: BlockNorms = { primal: Infinity, dual: Infinity };
  private readonly work: Workspace;
  private readonly sizeOfRightSide: number;
  private readonly kept: Vector;
  private readonly r: Vector;
  private readonly noise: Vector;
  private readonly jumbled: Vector;

  constructor(work: Workspace) {
    this.work = work;
    [this.kept, this.r, this.noise, this.jumbled] = work.vectors(4);
    fillWithNoise(this.noise);
    this.sizeOfRightSide = norm(work.system.rightSide, work.weights);
    this.floor = Number.EPSILON * this.sizeOfRightSide;
    copy(work.x, this.kept);
    const first = sizeOf(this.measure());
    this.unit = this.sizeOfRightSide || first;
  }

  measure(): BlockNorms {
    const { work, r } = this;
    const { system, weights, x } = work;
    work.project(work.p);
    system.multiplyAdd(-1, x, system.rightSide, r);
    const norms = {
      primal: norm(system.primal(r), weights && system.primal(weights)),
      dual: norm(system.dual(r), weights && system.dual(weights)),
    };
    if (sizeOf(norms) < sizeOf(this.best)) {
      this.best = norms;
      copy(x, this.kept);
      // With random signs nothing cancels, so this product has the size of the terms that the residual is made of.
      weigh(this.noise, x, this.jumbled);
      system.multiplyAdd(1, this.jumbled, undefined, r);
      this.floor = Number.EPSILON * (2 * norm(r, weights) + (this.sizeOfRightSide || this.unit || 0));
    }
    return norms;
  }

  restoreBest(): void {
    copy(this.kept, this.work.x);
  }
}

export function sizeOf({ primal, dual }: BlockNorms): number {
  return Math.hypot(primal, dual);
}
