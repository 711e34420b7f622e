/** A stiff body that falls through a gap moves far more than it strains, and the rounding of A u would hide the strain. */
import type { Region } from '../../kernels/region.ts';
import { cancellations, combination, innerProduct } from '../../linalg/dependence.ts';
import type { SparseMatrix } from '../../linalg/matrix.ts';
import { axpy, dot, type Vector } from '../../linalg/vector.ts';

/** A row that a motion of unit size changes by less than this does not stop it. */
const GLANCING = 1e-7;
/** Of a gap, what rounding leaves when it is closed. */
const ROUNDING = 1e-14;

/** The rigid motion in which the load takes the body onto the obstacle, with the gaps that are left; if it moves at all. */
export function landing(
  motions: readonly Vector[],
  { B, f, g }: { B: SparseMatrix; f: Vector; g: Vector },
  region: Region,
): { offset: Vector; g: Vector } | undefined {
  const closings = motions.map((motion) => {
    const closing = region.f64(B.rows);
    B.multiply(motion, closing);
    return closing;
  });
  const load = motions.map((motion) => dot(motion, f));
  const gaps = region.f64(g);
  let offset: Vector | undefined;
  // Each contact that is made takes away at least one motion.
  for (let contacts = 0; contacts < motions.length; contacts++) {
    const opposed = closings.map((closing) => closing.filter((_, row) => gaps[row] <= 0));
    const free = cancellations(opposed, GLANCING);
    const drives = free.map((weights) => innerProduct(weights, load));
    const drive = Math.hypot(...drives);
    if (!(drive > GLANCING * Math.hypot(...load))) break;
    const way = combination(free, drives).map((part) => part / drive);
    const rates = combination(closings, way);
    const distance = rates.reduce(
      (least, rate, row) => (rate > GLANCING && gaps[row] > 0 ? Math.min(least, gaps[row] / rate) : least),
      Infinity,
    );
    if (distance === Infinity) break;
    rates.forEach((rate, row) => {
      const left = gaps[row] - distance * rate;
      gaps[row] = Math.abs(left) <= ROUNDING * distance ? 0 : left;
    });
    offset ??= region.f64(B.columns);
    for (const [k, motion] of motions.entries()) axpy(distance * way[k], motion, offset);
  }
  return offset && { offset, g: gaps };
}
