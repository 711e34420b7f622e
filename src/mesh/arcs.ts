import { signedMeasure } from './geometry.ts';
import type { Circle, Mesh } from './mesh.ts';

/** No simplex of a cell may shrink below this fraction of itself when a vertex moves. */
const LEAST_SHARE = 0.1;

/**
 * Moves a vertex along its radius onto a circle. Only the `cellCount` cells from `firstCell` may have it. Where that
 * would crush one of them, as beside a hole with very flat cells, the vertex goes only part of the way.
 */
export function moveOntoCircle(
  mesh: Mesh,
  vertex: number,
  circle: Circle,
  firstCell: number,
  cellCount: number,
): void {
  const { shape, coordinates, cells } = mesh;
  const simplices = shape.cuts.flat();
  const measures = (): number[] =>
    Array.from({ length: cellCount }, (_, k) =>
      simplices.map((simplex) =>
        signedMeasure(coordinates, cells, (firstCell + k) * shape.vertices, simplex),
      ),
    ).flat();
  const [x, y] = coordinates.subarray(2 * vertex, 2 * vertex + 2);
  const stretch = circle.radius / Math.hypot(x - circle.x, y - circle.y) - 1;
  const move = (share: number): void =>
    coordinates.set([x + share * stretch * (x - circle.x), y + share * stretch * (y - circle.y)], 2 * vertex);

  const before = measures();
  move(1);
  // A measure is linear in the vertex, which says how far each lets it go.
  const allowed = measures().map((after, k) =>
    after < LEAST_SHARE * before[k] ? ((1 - LEAST_SHARE) * before[k]) / (before[k] - after) : 1,
  );
  move(Math.min(...allowed));
}
