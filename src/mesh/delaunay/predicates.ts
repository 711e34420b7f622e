import { incircle, orient2d } from 'robust-predicates';

/** Positive if a, b and c run anticlockwise, with an exact sign. The library's y axis points down. */
export function orientation(ax: number, ay: number, bx: number, by: number, cx: number, cy: number): number {
  return -orient2d(ax, ay, bx, by, cx, cy);
}

/** Whether (x, y) is strictly inside the circle through three anticlockwise vertices, exactly. */
export function inCircle(xy: Float64Array, a: number, b: number, c: number, x: number, y: number): boolean {
  return incircle(xy[2 * a], xy[2 * a + 1], xy[2 * b], xy[2 * b + 1], xy[2 * c], xy[2 * c + 1], x, y) > 0;
}
