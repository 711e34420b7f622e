import type { Region } from '../../kernels/region.ts';
import type { Vector } from '../../linalg/vector.ts';

/**
 * What each row asks of its slack s = Bu − Cp − g and of its multiplier p.
 *
 * The slack is held at `high` where p > 0 and at `low` where p < 0, and lies between them where p = 0. But p stays
 * within `least` and `greatest`, and at either of those it lets the slack go. So s ≤ 0 is a `least` of 0, and a row
 * with two sides has `low` below `high`. New bounds make every row an equation.
 */
export class Bounds {
  readonly low: Vector;
  readonly high: Vector;
  readonly least: Vector;
  readonly greatest: Vector;

  constructor(rows: number, region: Region) {
    this.low = region.f64(rows);
    this.high = region.f64(rows);
    this.least = region.f64(rows).fill(-Infinity);
    this.greatest = region.f64(rows).fill(Infinity);
  }

  /** Every row reads B u ≤ g. */
  static atMost(rows: number, region: Region): Bounds {
    const bounds = new Bounds(rows, region);
    bounds.least.fill(0);
    return bounds;
  }

  /** Rows that read lower ≤ B u ≤ upper, where either may be infinite, with the g that goes with them. */
  static between(
    lower: ArrayLike<number>,
    upper: ArrayLike<number>,
    region: Region,
  ): { bounds: Bounds; g: Vector } {
    const [bounds, g] = [new Bounds(lower.length, region), region.f64(lower.length)];
    for (let i = 0; i < g.length; i++) {
      // Measuring from the nearer side keeps its digits when the other is very far.
      const nearer = Math.abs(lower[i]) < Math.abs(upper[i]) ? lower[i] : upper[i];
      if (Number.isFinite(nearer)) g[i] = nearer;
      if (lower[i] === -Infinity) bounds.least[i] = 0;
      else bounds.low[i] = lower[i] - g[i];
      if (upper[i] === Infinity) bounds.greatest[i] = 0;
      else bounds.high[i] = upper[i] - g[i];
    }
    return { bounds, g };
  }

  isEquation(i: number): boolean {
    return this.low[i] === this.high[i] && this.least[i] === -Infinity && this.greatest[i] === Infinity;
  }

  /** Π(p + t s): the multiplier after a step of length t. */
  stepped(i: number, p: number, s: number, t: number): number {
    const up = p + t * (s - this.high[i]);
    const free = up > 0 ? up : Math.min(p + t * (s - this.low[i]), 0);
    return Math.min(Math.max(free, this.least[i]), this.greatest[i]);
  }

  /** Whether a row with this multiplier holds its slack. */
  holds(i: number, p: number): boolean {
    return p > this.least[i] && p < this.greatest[i] && (p !== 0 || this.low[i] === this.high[i]);
  }

  /** Where the slack of such a row is held. */
  heldAt(i: number, p: number): number {
    return p > 0 ? this.high[i] : this.low[i];
  }

  /** (Π(p + t s) − p)/t, which is zero just if the row is satisfied, and is s for an equation. */
  residual(i: number, p: number, s: number, t: number): number {
    const next = this.stepped(i, p, s, t);
    return this.holds(i, next) ? s - this.heldAt(i, next) : (next - p) / t;
  }

  /** How far a slack is from all that any multiplier allows, with its sign. */
  violation(i: number, s: number): number {
    if (s > this.high[i]) return this.greatest[i] === Infinity ? s - this.high[i] : 0;
    return s < this.low[i] && this.least[i] === -Infinity ? s - this.low[i] : 0;
  }

  /** Projects p, which has just taken a step of α times `lengths`; without them, only into its own limits. */
  project(p: Vector, alpha = 0, lengths?: Vector): void {
    for (let i = 0; i < p.length; i++) p[i] = this.stepped(i, p[i], 0, lengths ? alpha * lengths[i] : 0);
  }
}
