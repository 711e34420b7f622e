import { brief } from '../wording.ts';
import type { Mesh } from './mesh.ts';

/** Of a 2 × 2 or 3 × 3 matrix. */
export function determinant(m: Float64Array, dimension: number): number {
  if (dimension === 2) return m[0] * m[3] - m[1] * m[2];
  return (
    m[0] * (m[4] * m[8] - m[5] * m[7]) -
    m[1] * (m[3] * m[8] - m[5] * m[6]) +
    m[2] * (m[3] * m[7] - m[4] * m[6])
  );
}

const spans = new Float64Array(9);

/** The signed area or volume of the simplex on some `corners` of the cell that starts at `cells[first]`. */
export function signedMeasure(
  coordinates: Float64Array,
  cells: Int32Array,
  first: number,
  corners: readonly number[],
): number {
  const dimension = corners.length - 1;
  const origin = cells[first + corners[0]] * dimension;
  for (let k = 0; k < dimension; k++) {
    const end = cells[first + corners[k + 1]] * dimension;
    for (let axis = 0; axis < dimension; axis++) {
      spans[k * dimension + axis] = coordinates[end + axis] - coordinates[origin + axis];
    }
  }
  return determinant(spans, dimension) / (dimension === 2 ? 2 : 6);
}

/** The area or volume of the whole mesh. */
export function meshMeasure({ shape, coordinates, cells }: Mesh): number {
  // Kahan's summation, so that a unit square of a million cells still measures 1.
  let sum = 0;
  let lost = 0;
  for (const simplex of shape.cuts[0]) {
    for (let first = 0; first < cells.length; first += shape.vertices) {
      const term = signedMeasure(coordinates, cells, first, simplex) - lost;
      const next = sum + term;
      lost = next - sum - term;
      sum = next;
    }
  }
  return sum;
}

export interface Box {
  readonly low: Float64Array;
  readonly high: Float64Array;
}

export function emptyBox(dimension: number): Box {
  return { low: new Float64Array(dimension), high: new Float64Array(dimension) };
}

/** Makes `box` the smallest that holds the vertices listed from `vertices[from]` up to `vertices[to]`. */
export function fitBox(
  box: Box,
  coordinates: Float64Array,
  vertices: Int32Array,
  from = 0,
  to = vertices.length,
): Box {
  const dimension = box.low.length;
  for (let axis = 0; axis < dimension; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let k = from; k < to; k++) {
      const value = coordinates[vertices[k] * dimension + axis];
      if (value < low) low = value;
      if (value > high) high = value;
    }
    box.low[axis] = low;
    box.high[axis] = high;
  }
  return box;
}

/** The smallest box that holds the mesh. */
export function boundsOf({ shape, coordinates, vertexCount }: Mesh): Box {
  const all = new Int32Array(vertexCount).map((_, vertex) => vertex);
  return fitBox(emptyBox(shape.dimension), coordinates, all);
}

export function longestSide({ low, high }: Box): number {
  let longest = 0;
  for (let axis = 0; axis < low.length; axis++) longest = Math.max(longest, high[axis] - low[axis]);
  return longest;
}

/** The centre of some vertices, for messages: "(0.25, 1.5)". */
export function placeOf(coordinates: Float64Array, dimension: number, vertices: Int32Array): string {
  const centre = Array.from({ length: dimension }, (_, axis) =>
    vertices.reduce((sum, vertex) => sum + coordinates[vertex * dimension + axis] / vertices.length, 0),
  );
  return `(${centre.map((value) => brief(value, 6)).join(', ')})`;
}

/** Inverts a matrix of two or three rows, and returns its determinant. */
export function invertSmall(m: Float64Array, d: number, inverse: Float64Array): number {
  if (d === 2) {
    inverse[0] = m[3];
    inverse[1] = -m[1];
    inverse[2] = -m[2];
    inverse[3] = m[0];
  } else {
    for (let row = 0; row < 3; row++) {
      const below = 3 * ((row + 1) % 3);
      const lowest = 3 * ((row + 2) % 3);
      for (let column = 0; column < 3; column++) {
        const next = (column + 1) % 3;
        const last = (column + 2) % 3;
        inverse[3 * column + row] = m[below + next] * m[lowest + last] - m[below + last] * m[lowest + next];
      }
    }
  }
  let volume = 0;
  for (let k = 0; k < d; k++) volume += m[k] * inverse[k * d];
  for (let k = 0; k < d * d; k++) inverse[k] /= volume;
  return volume;
}
