/** Says in words what was found in a whole matrix, and what was done to it. */
import { brief, count, whole } from '../../wording.ts';
import type { Clue, Split } from './find-split.ts';
import type { StandardForm } from './standard-form.ts';

interface Findings extends Split<Clue | 'given'>, StandardForm {
  readonly held: Uint8Array;
  readonly unused: number;
}

const REASONS: Record<Findings['by'], string> = {
  'zero-diagonal': 'found by their zero diagonal',
  sign: 'found by the sign of their diagonal',
  'skew-coupling': 'found by their skew coupling to the others',
  'small-diagonal': 'found by their small diagonal',
  none: 'for want of any sign of a constraint',
  given: 'as given',
};

export function accountOf({ dual, by, held, unused, factor, transposes }: Findings): string[] {
  const constraints = Array.from(dual.keys()).filter((i) => dual[i]);
  const fixed = held.reduce((sum, flag) => sum + flag, 0) - unused;
  const [ofU, ofP] = [0, 1].map((flag) => factor.filter((_, i) => dual[i] === flag && !held[i]));
  return [
    `p is ${whole(constraints.length)} of the ${count(dual.length, 'unknown')}, ${REASONS[by]}: ` +
      `${placesOf(constraints)}.`,
    fixed > 0 &&
      `${count(fixed, 'row has', 'rows have')} only a diagonal entry. Their columns were moved to the right-hand side.`,
    unused > 0 && `${count(unused, 'unknown is', 'unknowns are')} in no equation, and taken as zero.`,
    multiplied('u', ofU, 'so that the diagonal of A is mostly positive'),
    multiplied('p', ofP, 'so that B matches the upper block'),
    !transposes && 'The upper block is no multiple of Bᵀ, and is kept as it is.',
  ].filter((sentence) => sentence !== false);
}

function placesOf(rows: readonly number[]): string {
  const [first, second, last] = [rows[0], rows[1], rows[rows.length - 1]].map((row) => whole(row + 1));
  if (rows.length === 1) return `row ${first}`;
  const step = rows[1] - rows[0];
  if (rows.some((row, k) => row !== rows[0] + k * step)) return `rows scattered from ${first} to ${last}`;
  return step === 1 ? `rows ${first} to ${last}` : `rows ${first}, ${second} and so on to ${last}`;
}

function multiplied(block: string, factors: Float64Array, purpose: string): string | false {
  const [least, greatest] = [Math.min, Math.max].map((pick) =>
    factors.reduce((a, b) => pick(a, b), factors[0] ?? 1),
  );
  const [from, to] = [brief(least), brief(greatest)];
  if (from === to) return from !== '1' && `The rows of ${block} were multiplied by ${from}, ${purpose}.`;
  return `The rows of ${block} were multiplied by factors from ${from} to ${to}, which undo their scaling.`;
}
