import type { Lu } from '../../../linalg/direct/lu.ts';
import {
  axpy,
  combine,
  dot,
  fillWithNoise,
  norm,
  scale,
  weigh,
  type Vector,
} from '../../../linalg/vector.ts';
import type { Workspace } from '../../workspace.ts';

/** Bounds the time and the memory of a dense basis of the null space: its size times the square of its dimension. */
const MOST_WORK = 4e9;
const MOST_ENTRIES = 5e7;

/**
 * Takes from the iterate its part in the null space, which leaves the solution of least Euclidean norm. For any v,
 * v − K⁻¹(K v) is in the null space, whichever of the solutions K⁻¹ picks. False if that space is too large.
 */
export function removeNullSpace(work: Workspace, factor: Lu, nullity: number): boolean {
  const { size, rowWeights } = work.system;
  if (size * nullity > MOST_ENTRIES || size * nullity ** 2 > MOST_WORK) return false;
  const noise = work.scratch.f64(size * nullity);
  fillWithNoise(noise);
  const [image] = work.vectors(1);
  const basis: Vector[] = [];
  const orthogonalise = (v: Vector): void => {
    for (const known of basis) axpy(-dot(known, v), known, v);
    work.spend(2 * basis.length * size);
  };
  for (let k = 0; k < nullity; k++) {
    const v = noise.subarray(k * size, (k + 1) * size);
    weigh(rowWeights, v, v);
    // The second pass removes what rounding left of the range, and of the earlier vectors.
    for (let pass = 0; pass < 2; pass++) {
      work.multiplyWhole(1, v, undefined, image);
      factor.solve(image, image);
      work.spend(factor.nonzeros);
      combine(1, v, -1, image, v);
      orthogonalise(v);
      scale(1 / (norm(v) || 1), v, v);
    }
    basis.push(v);
  }
  orthogonalise(work.x);
  return true;
}
