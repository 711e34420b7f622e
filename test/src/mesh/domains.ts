/** Domains for the Delaunay mesher, and plain measurements of what it makes. */
import fc from 'fast-check';
import { polygonMesh } from '../../../src/mesh/polygon.ts';
import { boundaryPoints, cellsOf, dot, minus, pointsOf, region, shoelace } from './support.ts';

export const contour = (points, boundary?) =>
  points.map(([x, y, arc = 0], k) => ({ x, y, arc, boundary: boundary ?? `edge${k + 1}` }));
export const circle = (x, y, radius, boundary = 'round') => ({ x, y, radius, boundary });
// prettier-ignore
export const SQUARE = contour([[0, 0], [1, 0], [1, 1], [0, 1]]);

export const meshOf = (outline, holes = [], size: unknown = 0.2, leastAngle = 28, checkpoint?) =>
  polygonMesh(
    { name: 'the polygon', outline, holes },
    { size: typeof size === 'number' ? () => size : size, leastAngle },
    region,
    checkpoint,
  );

export const apart = (a, b) => Math.hypot(...minus(a, b));
export const angleAt = (a, b, c) =>
  (Math.atan2(2 * Math.abs(shoelace([[0, 0], minus(b, a), minus(c, a)])), dot(minus(b, a), minus(c, a))) *
    180) /
  Math.PI;
export const anglesIn = (ring) => ring.map((a, k) => angleAt(a, ring.at(k - 1), ring[(k + 1) % ring.length]));
export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const centroidOf = (ring) => [0, 1].map((axis) => sum(ring.map((point) => point[axis])) / ring.length);
export const lengthsIn = (ring) => ring.map((point, k) => apart(point, ring.at(k - 1)));

export function trianglesOf(mesh) {
  const points = pointsOf(mesh);
  return cellsOf(mesh).map((cell) => cell.map((vertex) => points[vertex]));
}

export const areaOf = (mesh) => sum(trianglesOf(mesh).map(shoelace));
export const lengthOf = (mesh, name) => sum(boundaryPoints(mesh, name).map(([a, b]) => apart(a, b)));
export const leastAngleOf = (mesh) => Math.min(...trianglesOf(mesh).flatMap(anglesIn));

/** For each edge, the angles that face it: one on the boundary, and else two. */
export function facingAngles(mesh): number[][] {
  const [points, byEdge] = [pointsOf(mesh), new Map()];
  for (const cell of cellsOf(mesh)) {
    anglesIn(cell.map((vertex) => points[vertex])).forEach((angle, k) => {
      const key = cell.toSpliced(k, 1).sort().join();
      byEdge.set(key, [...(byEdge.get(key) ?? []), angle]);
    });
  }
  return [...byEdge.values()];
}

const between = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((k) => min + ((max - min) * k) / 1e6);

/** Star-shaped outlines, either way round and often spiky, that hold the disc of radius 0.2 where the holes are. */
export const domains = fc
  .record({
    spokes: fc.array(fc.tuple(between(0, 0.5), between(0.4, 2)), { minLength: 5, maxLength: 16 }),
    clockwise: fc.boolean(),
    radius: fc.option(between(0.002, 0.08)),
    side: fc.option(between(0.002, 0.1)),
    size: between(0.1, 1),
    slope: between(0, 0.5),
    leastAngle: fc.constantFrom(10, 20, 28, 30),
  })
  .map(({ spokes, clockwise, radius, side, size, slope, leastAngle }) => {
    const points = spokes.map(([shift, length], k) => {
      const angle = ((clockwise ? -2 : 2) * Math.PI * (k + shift)) / spokes.length;
      return [length * Math.cos(angle), length * Math.sin(angle)];
    });
    // prettier-ignore
    const notch = side && [[0.01, 0], [0.01, side], [0.01 + side, 0]];
    const holes = [radius && circle(-0.1, 0, radius), notch && contour(notch, 'notch')].filter(Boolean);
    const sizeAt = (x, y) => size * (1 - 1.9 * slope) + slope * apart([x, y], points[0]);
    return { points, holes, radius, notch, sizeAt, leastAngle };
  });
