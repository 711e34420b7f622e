import { placeOf } from './geometry.ts';
import type { Mesh } from './mesh.ts';

export interface Angles {
  /** The least angle of any triangle, in degrees, and the vertex that it is at, for messages. */
  readonly least: number;
  readonly place: string;
  /** How many triangles have an angle below the bound. */
  readonly below: number;
}

/** Of a mesh of triangles. */
export function anglesOf({ coordinates: xy, cells }: Mesh, bound: number): Angles {
  // Rounding must not fail a triangle that has just the bound.
  const mostCotangent = (1 + 1e-9) / Math.tan((bound * Math.PI) / 180);
  let [worst, worstAt, below] = [0, 0, 0];
  for (let first = 0; first < cells.length; first += 3) {
    let thin = false;
    for (let k = 0; k < 3; k++) {
      const a = 2 * cells[first + k];
      const b = 2 * cells[first + ((k + 1) % 3)];
      const c = 2 * cells[first + ((k + 2) % 3)];
      const [bx, by, cx, cy] = [xy[b] - xy[a], xy[b + 1] - xy[a + 1], xy[c] - xy[a], xy[c + 1] - xy[a + 1]];
      const cotangent = (bx * cx + by * cy) / (bx * cy - by * cx);
      if (cotangent > worst) [worst, worstAt] = [cotangent, first + k];
      thin ||= cotangent > mostCotangent;
    }
    below += Number(thin);
  }
  const place = placeOf(xy, 2, cells.subarray(worstAt, worstAt + 1));
  return { least: (Math.atan2(1, worst) * 180) / Math.PI, place, below };
}
