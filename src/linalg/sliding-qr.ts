import type { Region } from '../kernels/region.ts';
import { axpy, combine, copy, dot, norm, scale, type Vector } from './vector.ts';

/** With less than this left of a new column, it would cost the fit more digits than it gains. */
const DEPENDENT = 1e-9;

/** Least squares on columns that come at one end and go at the other (Walker and Ni, 2011). */
export class SlidingQr {
  private readonly Q: Vector[] = [];
  /** By columns, each down to the diagonal. */
  private R: number[][] = [];
  private readonly spare: Vector[] = [];
  private readonly size: number;
  private readonly region: Region;

  constructor(size: number, region: Region) {
    this.size = size;
    this.region = region;
  }

  get columns(): number {
    return this.Q.length;
  }

  /** Says whether the column was taken, which it is not if it depends on the others. */
  add(column: Vector): boolean {
    const q = this.borrow();
    copy(column, q);
    const entries = this.Q.map(() => 0);
    // Twice is enough to keep Q orthogonal however much cancels.
    for (let pass = 0; pass < 2; pass++) {
      this.Q.forEach((other, i) => {
        const along = dot(other, q);
        axpy(-along, other, q);
        entries[i] += along;
      });
    }
    const length = norm(q);
    if (!(length > DEPENDENT * Math.hypot(length, ...entries))) {
      this.spare.push(q);
      return false;
    }
    scale(1 / length, q, q);
    this.Q.push(q);
    this.R.push([...entries, length]);
    return true;
  }

  dropOldest(): void {
    const { Q } = this;
    this.R = this.R.slice(1);
    this.R.forEach((column, i) => {
      const length = Math.hypot(column[i], column[i + 1]);
      const [cosine, sine] = [column[i] / length, column[i + 1] / length];
      for (const later of this.R.slice(i)) {
        [later[i], later[i + 1]] = [
          cosine * later[i] + sine * later[i + 1],
          cosine * later[i + 1] - sine * later[i],
        ];
      }
      column.pop();
      const rotated = this.borrow();
      combine(cosine, Q[i], sine, Q[i + 1], rotated);
      combine(-sine, Q[i], cosine, Q[i + 1], Q[i + 1]);
      this.spare.push(Q[i]);
      Q[i] = rotated;
    });
    this.spare.push(...Q.splice(-1));
  }

  /** The factors of the combination of the columns that is nearest to b. */
  fit(b: Vector): number[] {
    const factors = this.Q.map((q) => dot(q, b));
    for (let k = factors.length - 1; k >= 0; k--) {
      factors[k] /= this.R[k][k];
      for (let i = 0; i < k; i++) factors[i] -= this.R[k][i] * factors[k];
    }
    return factors;
  }

  private borrow(): Vector {
    return this.spare.pop() ?? this.region.f64(this.size);
  }
}
