import { InputError } from '../errors.ts';
import { emptyBox, fitBox, longestSide, placeOf, signedMeasure } from './geometry.ts';
import type { Mesh } from './mesh.ts';
import { TETRAHEDRON, type Table } from './shapes.ts';

/** Cells that may not yet keep the promises of a `Mesh`. */
export type LooseCells = Pick<Mesh, 'name' | 'shape' | 'coordinates' | 'cells'>;

/** A cell is flat if it is thinner than this fraction of its coordinates, whose last digits are only rounding. */
const FLATNESS = 1e-14;
/** Beyond these sizes, products of lengths overflow or vanish. */
const [SMALLEST, LARGEST] = [1e-100, 1e100];

/** Gives every cell the positive orientation, in place. Refuses one that is flat, or not convex. */
export function orientCells(loose: LooseCells): void {
  const { shape, coordinates, cells } = loose;
  const { dimension, vertices, cuts, mirrored } = shape;
  const box = emptyBox(dimension);
  const original = new Int32Array(vertices);
  for (let first = 0; first < cells.length; first += vertices) {
    if (totalMeasure(loose, first) < 0) {
      for (let k = 0; k < vertices; k++) original[k] = cells[first + k];
      for (let k = 0; k < vertices; k++) cells[first + k] = original[mirrored[k]];
    }

    const size = longestSide(fitBox(box, coordinates, cells, first, first + vertices));
    if (size > LARGEST || (size > 0 && size < SMALLEST)) {
      refuse(loose, first, 'is too large or too small for double precision. Use other units.');
    }
    let noise = size;
    for (let axis = 0; axis < dimension; axis++) noise = Math.max(noise, Math.abs(box.low[axis]));
    noise *= FLATNESS * (dimension === 2 ? size : size * size);

    // A straight corner, which recombination often leaves, spoils one cut but no quadrature point.
    let best = -Infinity;
    let worst = Infinity;
    for (let k = 0; k < cuts.length; k++) {
      const least = leastMeasure(loose, first, cuts[k], 1);
      best = Math.max(best, least);
      worst = Math.min(worst, least);
    }
    if (worst < -noise) refuse(loose, first, 'is not convex. Smooth the mesh, or use triangles.');
    if (best <= noise) {
      refuse(
        loose,
        first,
        'is flat, or has two corners in one place. Repair the geometry there, and mesh it again.',
      );
    }
  }
}

/**
 * Turns each tetrahedron, in place, so that refinement cuts it along the shortest of its three inner diagonals. That
 * choice is made once and fixes the shapes of all its descendants.
 */
export function chooseDiagonals({ shape, coordinates, cells }: LooseCells): void {
  if (shape !== TETRAHEDRON) return;
  // Twice the way from the middle of edge a-c to the middle of edge b-d, squared.
  const diagonal = (a: number, b: number, c: number, d: number): number => {
    let square = 0;
    for (let k = 0; k < 3; k++) {
      const [ab, cd] = [
        coordinates[3 * b + k] - coordinates[3 * a + k],
        coordinates[3 * d + k] - coordinates[3 * c + k],
      ];
      square += (ab + cd) ** 2;
    }
    return square;
  };
  for (let first = 0; first < cells.length; first += 4) {
    const [a, b, c, d] = [cells[first], cells[first + 1], cells[first + 2], cells[first + 3]];
    const [now, once, twice] = [diagonal(a, b, c, d), diagonal(a, c, d, b), diagonal(a, d, b, c)];
    if (once < now && once <= twice) cells.set([c, d, b], first + 1);
    else if (twice < now) cells.set([d, b, c], first + 1);
  }
}

/** Cuts each cell into simplices, in the way that makes the smallest of them largest. */
export function cutIntoSimplices(loose: LooseCells): Int32Array {
  const { shape, cells } = loose;
  const pieces = new Int32Array((cells.length / shape.vertices) * shape.cuts[0].flat().length);
  for (let first = 0, at = 0; first < cells.length; first += shape.vertices) {
    const sign = Math.sign(totalMeasure(loose, first));
    const best = shape.cuts.reduce((one, other) =>
      leastMeasure(loose, first, other, sign) > leastMeasure(loose, first, one, sign) ? other : one,
    );
    for (const simplex of best) for (const corner of simplex) pieces[at++] = cells[first + corner];
  }
  return pieces;
}

function totalMeasure({ shape, coordinates, cells }: LooseCells, first: number): number {
  let sum = 0;
  for (const simplex of shape.cuts[0]) sum += signedMeasure(coordinates, cells, first, simplex);
  return sum;
}

function leastMeasure({ coordinates, cells }: LooseCells, first: number, cut: Table, sign: number): number {
  let least = Infinity;
  for (const simplex of cut)
    least = Math.min(least, sign * signedMeasure(coordinates, cells, first, simplex));
  return least;
}

function refuse({ name, shape, coordinates, cells }: LooseCells, first: number, problem: string): never {
  const place = placeOf(coordinates, shape.dimension, cells.subarray(first, first + shape.vertices));
  throw new InputError(`${name}: the ${shape.name} at ${place} ${problem}`);
}
