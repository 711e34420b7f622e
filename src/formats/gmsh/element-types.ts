import type { Scanner } from '../scanner.ts';

/** The elements of one shape, of every order. Each lists its corners first. */
export interface Family {
  /** As in `CellShape`, where there is one. */
  readonly name: string;
  readonly plural: string;
  readonly dimension: number;
  readonly corners: number;
}

export interface ElementType {
  readonly family: Family;
  readonly nodes: number;
}

/** With the number of nodes of each of Gmsh's types. */
// prettier-ignore
const FAMILIES: readonly (readonly [Family, Record<number, number>])[] = [
  [{ name: 'point', plural: 'points', dimension: 0, corners: 1 }, { 15: 1 }],
  [{ name: 'line', plural: 'lines', dimension: 1, corners: 2 },
    { 1: 2, 8: 3, 26: 4, 27: 5, 28: 6, 62: 7, 63: 8, 64: 9, 65: 10, 66: 11 }],
  [{ name: 'triangle', plural: 'triangles', dimension: 2, corners: 3 },
    { 2: 3, 9: 6, 21: 10, 23: 15, 25: 21, 42: 28, 43: 36, 44: 45, 45: 55, 46: 66,
      20: 9, 22: 12, 24: 15, 52: 18, 53: 21, 54: 24, 55: 27, 56: 30 }],
  [{ name: 'quadrilateral', plural: 'quadrilaterals', dimension: 2, corners: 4 },
    { 3: 4, 10: 9, 36: 16, 37: 25, 38: 36, 47: 49, 48: 64, 49: 81, 50: 100, 51: 121,
      16: 8, 39: 12, 40: 16, 41: 20, 57: 24, 58: 28, 59: 32, 60: 36, 61: 40 }],
  [{ name: 'tetrahedron', plural: 'tetrahedra', dimension: 3, corners: 4 },
    { 4: 4, 11: 10, 29: 20, 30: 35, 31: 56, 137: 16, 32: 22, 33: 28 }],
  [{ name: 'hexahedron', plural: 'hexahedra', dimension: 3, corners: 8 }, { 5: 8, 12: 27, 17: 20, 92: 64, 93: 125 }],
  [{ name: 'prism', plural: 'prisms', dimension: 3, corners: 6 }, { 6: 6, 13: 18, 18: 15 }],
  [{ name: 'pyramid', plural: 'pyramids', dimension: 3, corners: 5 }, { 7: 5, 14: 14, 19: 13 }],
];

const TYPES = new Map(
  FAMILIES.flatMap(([family, types]) =>
    Object.entries(types).map(([code, nodes]) => [Number(code), { family, nodes }]),
  ),
);

export function elementType(code: number, scanner: Scanner): ElementType {
  return (
    TYPES.get(code) ??
    scanner.fail(
      `elements of type ${code} can't be read. Mesh again, with triangles, quadrilaterals or tetrahedra of order 1.`,
    )
  );
}
