import type { Region } from '../kernels/region.ts';
import { axpy, copy, dot, norm, scale, type LinearMap, type Vector } from './vector.ts';

export interface ResidualsProblem {
  readonly multiply: LinearMap;
  readonly precondition: LinearMap;
  /** Relative to the right-hand side. */
  readonly tolerance: number;
  readonly mostSteps: number;
}

export type ResidualsSolver = (
  problem: ResidualsProblem,
  b: Vector,
  x: Vector,
) => { steps: number; solved: boolean };

/**
 * Generalized conjugate residuals from x = 0, restarted: the iterates of flexible GMRES, for a nonsymmetric matrix.
 * The directions are made as they are first needed, and serve every later solve.
 */
export function conjugateResiduals(size: number, restart: number, region: Region): ResidualsSolver {
  const r = region.f64(size);
  const directions: { z: Vector; image: Vector }[] = [];
  return ({ multiply, precondition, tolerance, mostSteps }, b, x) => {
    x.fill(0);
    copy(b, r);
    const goal = tolerance * norm(b);
    let steps = 0;
    for (; steps < mostSteps && norm(r) > goal; steps++) {
      const known = steps % restart;
      const { z, image } = (directions[known] ??= { z: region.f64(size), image: region.f64(size) });
      precondition(r, z);
      multiply(z, image);
      for (const earlier of directions.slice(0, known)) {
        const overlap = dot(earlier.image, image);
        axpy(-overlap, earlier.image, image);
        axpy(-overlap, earlier.z, z);
      }
      const length = norm(image);
      if (!(length > 0)) break;
      scale(1 / length, image, image);
      scale(1 / length, z, z);
      const along = dot(r, image);
      axpy(along, z, x);
      axpy(-along, image, r);
    }
    return { steps, solved: norm(r) <= goal };
  };
}
