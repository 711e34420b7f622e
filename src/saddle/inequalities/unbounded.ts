import { withScratch } from '../../kernels/region.ts';
import { dot, norm, type Vector } from '../../linalg/vector.ts';
import { list } from '../../wording.ts';
import type { Verdict } from '../verdict.ts';
import type { Workspace } from '../workspace.ts';
import type { Bounds } from './bounds.ts';

/** What is left of a product beside the sizes of its factors, if it is zero but for rounding and the method's error. */
const FLAT = 1e-10;
const MOST_NAMED = 3;

/** The verdict, if the objective falls for ever along a direction and no row stands in its way. `units` are those of u. */
export function unboundedAlong(
  direction: Vector,
  bounds: Bounds,
  units: Vector,
  work: Workspace,
): Verdict | undefined {
  const { A, B, f, programme } = work.system;
  return withScratch((scratch) => {
    const scaled = scratch.f64(direction.map((value, j) => value / units[j]));
    const length = norm(scaled);
    if (!(dot(f, direction) > 1e4 * FLAT * norm(f, units) * length)) return undefined;
    const squares = scratch.f64(units.map((unit) => unit ** 2));
    const vanishes = (block: typeof A, counts: (i: number, value: number) => boolean): boolean => {
      const [image, sizes] = [scratch.f64(block.rows), block.squaresByRow(squares, scratch)];
      work.multiply(block, direction, image);
      return image.every(
        (value, i) => !counts(i, value) || Math.abs(value) <= FLAT * Math.sqrt(sizes[i]) * length,
      );
    };
    if (!vanishes(A, () => true) || !vanishes(B, (i, value) => bounds.violation(i, value * Infinity) !== 0))
      return undefined;

    const { unknownName = (j: number) => `unknown ${j + 1}` } = programme ?? {};
    const largest = [...scaled.keys()]
      .sort((j, k) => Math.abs(scaled[k]) - Math.abs(scaled[j]))
      .slice(0, MOST_NAMED);
    const names = largest
      .filter((j) => Math.abs(scaled[j]) > 1e-3 * Math.abs(scaled[largest[0]]))
      .map(unknownName);
    return {
      outcome: 'diverged',
      message: work.system.context
        ? 'Nothing holds the body: the load drives it for ever along a motion that neither a support nor the obstacle stops. Add a support.'
        : `The problem is unbounded: nothing stops the objective from improving for ever, mostly by way of ${list(names)}. ` +
          'Look for a missing bound or constraint, or a wrong sign in the objective.',
    };
  });
}
