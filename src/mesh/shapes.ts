/** A reference cell. Mesh and element code reads these tables and never asks which shape it has. */
export interface CellShape {
  readonly name: 'triangle' | 'quadrilateral';
  readonly dimension: number;
  readonly vertices: number;
  /** Whether every cell is an affine image of the reference cell. */
  readonly simplex: boolean;
  /** The reference coordinates of each vertex. */
  readonly corners: readonly (readonly number[])[];
  readonly edges: readonly (readonly [number, number])[];
  /** The vertices of each side, in the order that makes its normal point outward. */
  readonly facets: readonly (readonly number[])[];
}

const ring = (size: number): [number, number][] => Array.from({ length: size }, (_, k) => [k, (k + 1) % size]);

export const TRIANGLE: CellShape = {
  name: 'triangle',
  dimension: 2,
  vertices: 3,
  simplex: true,
  corners: [[0, 0], [1, 0], [0, 1]],
  edges: ring(3),
  facets: ring(3),
};

export const QUADRILATERAL: CellShape = {
  name: 'quadrilateral',
  dimension: 2,
  vertices: 4,
  simplex: false,
  corners: [[0, 0], [1, 0], [1, 1], [0, 1]],
  edges: ring(4),
  facets: ring(4),
};
