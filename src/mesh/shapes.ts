/** Lists of a cell's own points. */
export type Table = readonly (readonly number[])[];

/** A reference cell. Mesh and element code reads these tables and never asks which shape it has. */
export interface CellShape {
  readonly name: 'triangle' | 'quadrilateral' | 'tetrahedron';
  readonly plural: string;
  readonly dimension: number;
  readonly vertices: number;
  /** Whether every cell is an affine image of the reference cell. */
  readonly simplex: boolean;
  /** The reference coordinates of each vertex. */
  readonly corners: Table;
  readonly edges: readonly (readonly [number, number])[];
  /** The vertices of each side, in the order that makes its normal point outward. */
  readonly facets: Table;
  /** The order of the vertices that gives the same cell the opposite orientation. */
  readonly mirrored: readonly number[];
  /** The ways to cut it into positively oriented simplices. A cell is convex if they all keep their sign. */
  readonly cuts: readonly Table[];
  /**
   * The cells that uniform refinement makes of it, positively oriented. Points are numbered vertices first, then
   * the middles of the edges and, unless it is a simplex, the centre.
   */
  readonly children: Table;
}

const ring = (size: number): [number, number][] =>
  Array.from({ length: size }, (_, k) => [k, (k + 1) % size]);

// prettier-ignore
export const TRIANGLE: CellShape = {
  name: 'triangle',
  plural: 'triangles',
  dimension: 2,
  vertices: 3,
  simplex: true,
  corners: [[0, 0], [1, 0], [0, 1]],
  edges: ring(3),
  facets: ring(3),
  mirrored: [0, 2, 1],
  cuts: [[[0, 1, 2]]],
  children: [[0, 3, 5], [3, 1, 4], [4, 5, 3], [5, 4, 2]],
};

// prettier-ignore
export const QUADRILATERAL: CellShape = {
  name: 'quadrilateral',
  plural: 'quadrilaterals',
  dimension: 2,
  vertices: 4,
  simplex: false,
  corners: [[0, 0], [1, 0], [1, 1], [0, 1]],
  edges: ring(4),
  facets: ring(4),
  mirrored: [0, 3, 2, 1],
  cuts: [[[0, 1, 2], [0, 2, 3]], [[0, 1, 3], [1, 2, 3]]],
  children: [[0, 4, 8, 7], [4, 1, 5, 8], [7, 8, 6, 3], [8, 5, 2, 6]],
};

/**
 * The children are those of Bey, "Tetrahedral grid refinement" (1995): the inner four share the diagonal between the
 * middles of edges 0-2 and 1-3, and their vertices are so ordered that all descendants of a cell have one of three
 * shapes. Exchanging vertices 1 and 3 keeps that property, so it is how a cell is mirrored.
 */
// prettier-ignore
export const TETRAHEDRON: CellShape = {
  name: 'tetrahedron',
  plural: 'tetrahedra',
  dimension: 3,
  vertices: 4,
  simplex: true,
  corners: [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]],
  edges: [[0, 1], [1, 2], [2, 0], [0, 3], [1, 3], [2, 3]],
  facets: [[0, 2, 1], [0, 1, 3], [1, 2, 3], [0, 3, 2]],
  mirrored: [0, 3, 2, 1],
  cuts: [[[0, 1, 2, 3]]],
  children: [
    [0, 4, 6, 7], [4, 6, 7, 8], [4, 8, 5, 6], [4, 1, 5, 8],
    [6, 5, 2, 9], [6, 9, 8, 5], [6, 7, 8, 9], [7, 8, 9, 3],
  ],
};

/** All that a mesh may be made of. */
export const SHAPES: readonly CellShape[] = [TRIANGLE, QUADRILATERAL, TETRAHEDRON];
