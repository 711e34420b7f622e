/** Slow, obvious computations that the mesh code is checked against. */
import { expect } from 'vitest';
import { Region } from '../../../src/kernels/region.ts';
import type { Mesh } from '../../../src/mesh/mesh.ts';
import { rectangleMesh } from '../../../src/mesh/rectangle.ts';

export const region = new Region();

export const grid = (shape, nx = 3, ny = 2) =>
  rectangleMesh({ nx, ny, x: [-1, 2], y: [1, 3], shape }, region);

export const chunks = (values, width): number[][] =>
  Array.from({ length: values.length / width }, (_, i) => [...values.slice(i * width, (i + 1) * width)]);

export const pointsOf = (mesh: Mesh) => chunks(mesh.coordinates, mesh.shape.dimension);
export const cellsOf = (mesh: Mesh) => chunks(mesh.cells, mesh.shape.vertices);
export const keyOf = (vertices) => vertices.toSorted((a, b) => a - b).join();

/** The vertices of every facet, by its code. */
export const sidesOf = (mesh: Mesh) =>
  cellsOf(mesh).flatMap((cell) => mesh.shape.facets.map((side) => side.map((corner) => cell[corner])));

export function boundaryPoints(mesh: Mesh, name) {
  const [points, sides] = [pointsOf(mesh), sidesOf(mesh)];
  return [...mesh.boundaries.get(name).facets].map((facet) => sides[facet].map((vertex) => points[vertex]));
}

export const facetCounts = (mesh: Mesh) =>
  Object.fromEntries([...mesh.boundaries].map(([name, { facets }]) => [name, facets.length]));

export const shoelace = (polygon) =>
  polygon.reduce((sum, [x, y], k) => {
    const [nextX, nextY] = polygon[(k + 1) % polygon.length];
    return sum + (x * nextY - nextX * y) / 2;
  }, 0);

export const minus = (a, b) => a.map((value, axis) => value - b[axis]);
export const dot = (a, b) => a.reduce((sum, value, axis) => sum + value * b[axis], 0);
export const cross = (a, b) => [1, 2, 0].map((k) => a[k] * b[(k + 1) % 3] - a[(k + 1) % 3] * b[k]);
export const volume = ([a, b, c, d]) => dot(cross(minus(b, a), minus(c, a)), minus(d, a)) / 6;

export function unsharedSides(mesh: Mesh) {
  const keys = sidesOf(mesh).map(keyOf);
  const uses = new Map();
  for (const key of keys) uses.set(key, (uses.get(key) ?? 0) + 1);
  return keys.flatMap((key, facet) => (uses.get(key) === 1 ? [facet] : []));
}

/** All that `Mesh` promises. */
export function expectValid(mesh: Mesh) {
  const [points, cells] = [pointsOf(mesh), cellsOf(mesh)];
  expect([points.length, cells.length]).toEqual([mesh.vertexCount, mesh.cellCount]);
  expect(keyOf([...new Set(mesh.cells)])).toBe(keyOf([...points.keys()]));
  const measure = mesh.shape.dimension === 3 ? volume : shoelace;
  expect(cells.filter((cell) => !(measure(cell.map((vertex) => points[vertex])) > 0))).toEqual([]);

  const outer = new Set(unsharedSides(mesh));
  const boundaries = [...mesh.boundaries.values()];
  const named = new Set(boundaries.flatMap(({ facets }) => [...facets]));
  expect([...outer].filter((facet) => !named.has(facet))).toEqual([]);
  for (const { facets, interior } of boundaries)
    expect(interior).toBe(facets.some((facet) => !outer.has(facet)));
  for (const array of [mesh.coordinates, mesh.cells, ...boundaries.map(({ facets }) => facets)]) {
    expect(array.buffer).toBeInstanceOf(SharedArrayBuffer);
  }
}
