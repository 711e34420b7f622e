import type { Vector } from '../../linalg/vector.ts';
import type { Workspace } from '../workspace.ts';
import type { Bounds } from './bounds.ts';

/** Which rows are active at first: those that zero violates or just meets, all of them, or none. */
export type FirstGuess = 'touching' | 'all' | 'none';

/** Where a row is on its graph, in the order of rising p. At the odd places its slack is held, and at the even ones p is. */
const [LEAST, LOW, ZERO, HIGH, GREATEST] = [0, 1, 2, 3, 4];

/** The guess, for each row, of whether its slack or its multiplier is known, and of what that is. */
export class ActiveRows {
  readonly state: Uint8Array;
  private readonly bounds: Bounds;

  constructor(bounds: Bounds, guess: FirstGuess | 'start', work: Workspace) {
    const [slack] = work.dualVectors(1);
    work.constraintResidual(slack);
    this.bounds = bounds;
    this.state = new Uint8Array(slack.length);
    for (let i = 0; i < slack.length; i++) {
      const [p, s] = [bounds.stepped(i, work.p[i], 0, 0), slack[i]];
      this.state[i] = this.placeOf(i, p);
      if (this.isActive(i) || guess === 'start' || guess === 'none') continue;
      const [rises, falls] = [p < bounds.greatest[i], p > bounds.least[i]];
      // Of two sides, the nearer.
      const upwards = rises && (!falls || 2 * s >= this.slackAbove(i, p) + this.slackBelow(i, p));
      if (upwards && (guess === 'all' || s >= this.slackAbove(i, p))) this.state[i] = p < 0 ? LOW : HIGH;
      else if (falls && (guess === 'all' || s <= this.slackBelow(i, p))) this.state[i] = p > 0 ? HIGH : LOW;
    }
  }

  isActive(i: number): boolean {
    return this.state[i] % 2 === 1;
  }

  /** The slack of an active row, or the multiplier of another. */
  known(i: number): number {
    const { least, low, high, greatest } = this.bounds;
    return [least[i], low[i], 0, high[i], greatest[i]][this.state[i]];
  }

  /** Makes a row active, on the side that a slack which changes at this rate runs into. */
  hold(i: number, rate: number): void {
    this.state[i] = rate > 0 ? HIGH : LOW;
  }

  /** After a solve: the rows whose other half is not as the guess needs it. */
  wrongRows(p: Vector, slack: Vector): number[] {
    const wrong: number[] = [];
    for (let i = 0; i < p.length; i++) if (this.nextPlace(i, p[i], slack[i]) !== this.state[i]) wrong.push(i);
    return wrong;
  }

  correct(rows: readonly number[], p: Vector, slack: Vector): void {
    for (const i of rows) this.state[i] = this.nextPlace(i, p[i], slack[i]);
  }

  private nextPlace(i: number, p: number, s: number): number {
    const { least, low, high, greatest } = this.bounds;
    const place = this.state[i];
    if (this.isActive(i)) {
      const [from, to] =
        low[i] === high[i] ? [-Infinity, Infinity] : place === LOW ? [-Infinity, 0] : [0, Infinity];
      const kept = Math.min(Math.max(p, from, least[i]), to, greatest[i]);
      return this.bounds.holds(i, kept) ? place : this.placeOf(i, kept);
    }
    if (p < greatest[i] && s > this.slackAbove(i, p)) return p < 0 ? LOW : HIGH;
    if (p > least[i] && s < this.slackBelow(i, p)) return p > 0 ? HIGH : LOW;
    return place;
  }

  private placeOf(i: number, p: number): number {
    if (this.bounds.holds(i, p)) return p > 0 ? HIGH : LOW;
    return p === this.bounds.least[i] ? LEAST : p === this.bounds.greatest[i] ? GREATEST : ZERO;
  }

  /** The slack that a multiplier just above p would hold, and one just below it. */
  private slackAbove(i: number, p: number): number {
    return p < 0 ? this.bounds.low[i] : this.bounds.high[i];
  }

  private slackBelow(i: number, p: number): number {
    return this.bounds.heldAt(i, p);
  }
}
