import { excerpt } from '../text.ts';
import type { Cards } from './cards.ts';
import { Names } from './names.ts';

/** The ROWS, RHS and RANGES sections. */
export class Rows {
  readonly names = new Names('row');
  /** N, E, L or G. */
  readonly kinds: string[] = [];
  readonly sides = new Map<number, number>();
  readonly ranges = new Map<number, number>();

  declare(cards: Cards): void {
    const kind = cards.keyword(0);
    if (cards.length !== 2) cards.fail('a line of ROWS must have a kind and a name, such as "L  LIMIT".');
    if (!['N', 'E', 'L', 'G'].includes(kind))
      cards.fail(`${excerpt(kind)} is no kind of row. Use N (the objective), E (=), L (≤) or G (≥).`);
    if (this.names.declare(cards, 1) < this.kinds.length)
      cards.fail(`the row ${excerpt(cards.word(1))} is declared twice. Rename one.`);
    this.kinds.push(kind);
  }

  /** Reads pairs of a row and a number, from word `first` on. */
  give(section: 'RHS' | 'RANGES', cards: Cards, first: number): void {
    const values = section === 'RHS' ? this.sides : this.ranges;
    for (let k = first; k < cards.length; k += 2) {
      const row = this.names.find(cards, k);
      const value = cards.limit(k + 1, section === 'RHS' ? 'a right-hand side' : 'a range');
      const fail = (fault: string): never => cards.fail(`the row ${excerpt(cards.word(k))} ${fault}`);
      if ((values.get(row) ?? value) !== value) fail(`has two values in ${section}. Remove one.`);
      values.set(row, value);
      const [lower, upper] = this.limits(row);
      if (!(lower < Infinity && upper > -Infinity))
        fail('is to equal infinity, as which any size from 1e20 counts. Use other units, or check its sign.');
    }
  }

  limits(row: number): [lower: number, upper: number] {
    const [kind, side, range] = [this.kinds[row], this.sides.get(row) ?? 0, this.ranges.get(row)];
    if (kind === 'N') return [side, side];
    if (kind === 'E') return [side + Math.min(range ?? 0, 0), side + Math.max(range ?? 0, 0)];
    const beyond = (sign: number): number =>
      range !== undefined && Number.isFinite(range) ? side + sign * Math.abs(range) : sign * Infinity;
    return kind === 'L' ? [beyond(-1), side] : [side, beyond(1)];
  }
}
