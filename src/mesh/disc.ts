import { InputError } from '../errors.ts';
import type { Region } from '../kernels/region.ts';
import { brief } from '../wording.ts';
import type { Circle, Mesh } from './mesh.ts';
import { refineTimes } from './refine.ts';
import { TRIANGLE } from './shapes.ts';

/** The name of a disc's boundary. */
export const RIM = 'rim';

/** The six triangles of the inscribed hexagon, each cut into four `levels` times, with the rim on the circle. */
export function hexagonDisc(circle: Circle, levels: number, region: Region): Mesh {
  const { x, y, radius } = circle;
  if (!(radius / 2 ** levels > 1e-12 * Math.hypot(x, y) && radius > 1e-30 && radius < 1e30)) {
    throw new InputError(
      `Double precision can't resolve the cells of a disc of radius ${brief(radius)} at (${brief(x)}, ${brief(y)}). ` +
        'Move it to the origin, or use other units.',
    );
  }
  const height = Math.sqrt(3) / 2;
  // prettier-ignore
  const points = [[0, 0], [1, 0], [0.5, height], [-0.5, height], [-1, 0], [-0.5, -height], [0.5, -height]];
  const sectors = [0, 1, 2, 3, 4, 5];
  const facets = region.i32(sectors.map((k) => 3 * k + 1));
  const hexagon: Mesh = {
    name: 'the disc',
    shape: TRIANGLE,
    vertexCount: points.length,
    cellCount: sectors.length,
    coordinates: region.f64(points.flatMap(([dx, dy]) => [x + radius * dx, y + radius * dy])),
    cells: region.i32(sectors.flatMap((k) => [0, k + 1, ((k + 1) % 6) + 1])),
    boundaries: new Map([[RIM, { facets, interior: false }]]),
    arcs: [{ circle, facets }],
  };
  return refineTimes(hexagon, levels, region);
}
