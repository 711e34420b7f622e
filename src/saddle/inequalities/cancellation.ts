/**
 * Makes a proof of a vector whose products nearly vanish. Each entry of a product is held to the size of its own terms,
 * so no choice of units can pass for cancellation.
 */
import { withScratch, type Region } from '../../kernels/region.ts';
import type { SparseMatrix } from '../../linalg/matrix.ts';
import { axpy, combine, dot, weigh, type Vector } from '../../linalg/vector.ts';
import type { Workspace } from '../workspace.ts';

/** Terms cancel if no more than this fraction of them is left. */
const CANCELLED = 1e-10;
/** An entry that keeps less than this of itself in a polish was noise. */
const LEAST_KEPT = 1e-3;
const MOST_ROUNDS = 8;
const MOST_STEPS = 300;

/** That M x = 0. */
export interface Condition {
  readonly matrix: SparseMatrix;
  readonly transposed: SparseMatrix;
  /** Whether an entry of M x may have this value all the same. */
  readonly allows?: (row: number, value: number) => boolean;
}

/** A condition, with what divides each of its rows by its terms; 0 for a row that asks nothing. */
interface Weighed extends Condition {
  readonly weights: Vector;
  /** Of M x, so weighted. */
  readonly left: Vector;
}

/** For each row of M x, the length of the vector of its terms. */
export function sizesOfTerms(matrix: SparseMatrix, x: Vector, region: Region): Vector {
  const sizes = matrix.squaresByRow(region.f64(x.map((value) => value ** 2)), region);
  sizes.forEach((square, i) => (sizes[i] = Math.sqrt(square)));
  return sizes;
}

/**
 * Changes x, but none of its signs, until it meets the conditions, and drops the entries that nothing cancels. Says
 * whether it got there with an x that still `serves`.
 */
export function cancel(
  x: Vector,
  conditions: readonly Condition[],
  serves: () => boolean,
  work: Workspace,
): boolean {
  return withScratch((scratch) => {
    const held = conditions.map(() => new Set<number>());
    for (let round = 0; serves(); round++) {
      let holds = true;
      const weighed = conditions.map((condition, k): Weighed => {
        const { matrix, allows } = condition;
        const [weights, left] = [sizesOfTerms(matrix, x, scratch), scratch.f64(matrix.rows)];
        work.multiply(matrix, x, left);
        left.forEach((value, i) => {
          const isAllowed = value !== 0 && allows?.(i, value) === true;
          holds &&= isAllowed || Math.abs(value) <= CANCELLED * weights[i];
          // A row that was once in the way stays held, or the rounds would go in a circle.
          if (!isAllowed) held[k].add(i);
          weights[i] = held[k].has(i) && weights[i] > 0 ? 1 / weights[i] : 0;
        });
        weigh(weights, left, left);
        return { ...condition, weights, left };
      });
      if (holds) return true;
      if (round === MOST_ROUNDS) break;
      leastChanges(x, weighed, work, scratch).forEach(
        (kept, j) => (x[j] = kept > LEAST_KEPT ? kept * x[j] : 0),
      );
    }
    return false;
  });
}

/** The factors nearest to 1 by which x's entries meet the conditions, by conjugate gradients for least squares. */
function leastChanges(x: Vector, conditions: readonly Weighed[], work: Workspace, region: Region): Vector {
  const [factors, gradient, direction, move] = [1, 0, 0, 0].map((start) => region.f64(x.length).fill(start));
  const images = conditions.map(({ left }) => region.f64(left.length));
  const squares = (parts: Vector[]): number => parts.reduce((sum, part) => sum + dot(part, part), 0);
  for (let step = 0, before = Infinity; step < MOST_STEPS; step++) {
    if (squares(conditions.map(({ left }) => left)) <= (CANCELLED / 100) ** 2) break;
    gradient.fill(0);
    conditions.forEach(({ transposed, weights, left }, k) => {
      weigh(weights, left, images[k]);
      work.multiplyAdd(transposed, 1, images[k], gradient, gradient);
    });
    weigh(x, gradient, gradient);
    const size = dot(gradient, gradient);
    combine(-1, gradient, size / before, direction, direction);
    before = size;
    weigh(x, direction, move);
    conditions.forEach(({ matrix, weights }, k) => {
      work.multiply(matrix, move, images[k]);
      weigh(weights, images[k], images[k]);
    });
    const length = size / squares(images);
    if (!Number.isFinite(length)) break;
    axpy(length, direction, factors);
    conditions.forEach(({ left }, k) => axpy(length, images[k], left));
  }
  return factors;
}
