import { facetVertices } from '../mesh/facets.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { valuesAt, type Point } from './element.ts';
import { quadrature } from './quadrature.ts';
import type { Space } from './space.ts';

export interface FacetPoint {
  readonly facet: number;
  readonly cell: number;
  readonly place: Point;
  /** The same point in the reference cell. */
  readonly reference: Point;
  /** Of unit length, and out of the cell. */
  readonly normal: Point;
  readonly weight: number;
  /** Of the cell's basis functions. */
  readonly values: readonly number[];
}

const DEGREE = 7;

/** Visits the quadrature points of some facets, which are segments or triangles. */
export function forFacetPoints(
  { mesh, element }: Space,
  facets: readonly number[],
  visit: (point: FacetPoint) => void,
): void {
  const { shape } = mesh;
  const { points, weights } = quadrature({ dimension: shape.dimension - 1, simplex: true }, DEGREE);
  const bySide = shape.facets.map((side) => {
    const corners = side.map((corner) => shape.corners[corner]);
    return points.map((point) => within(corners, point)).map((at) => [at, valuesAt(element, at)] as const);
  });
  for (const facet of facets) {
    const corners = cornersOf(mesh, facet);
    const scaled = normalOf(corners);
    const size = Math.hypot(...scaled);
    const normal = scaled.map((component) => component / size);
    const cell = Math.floor(facet / shape.facets.length);
    bySide[facet % shape.facets.length].forEach(([reference, values], q) =>
      visit({
        facet,
        cell,
        place: within(corners, points[q]),
        reference,
        normal,
        weight: size * weights[q],
        values,
      }),
    );
  }
}

/** Out of the facet's cell, with a length in proportion to the facet's measure. */
export function facetNormal(mesh: Mesh, facet: number): Point {
  return normalOf(cornersOf(mesh, facet));
}

function cornersOf(mesh: Mesh, facet: number): Point[] {
  const { dimension } = mesh.shape;
  return Array.from(facetVertices(mesh, Int32Array.of(facet)), (vertex) => [
    ...mesh.coordinates.subarray(vertex * dimension, (vertex + 1) * dimension),
  ]);
}

function normalOf([origin, ...others]: Point[]): Point {
  const [a, b] = others.map((corner) => corner.map((position, axis) => position - origin[axis]));
  if (origin.length === 2) return [a[1], -a[0]];
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

function within([origin, ...others]: readonly Point[], point: Point): Point {
  return origin.map((start, axis) =>
    others.reduce((sum, corner, k) => sum + point[k] * (corner[axis] - start), start),
  );
}
