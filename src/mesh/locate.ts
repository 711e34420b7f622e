import { bucketCells, scanCells } from './buckets.ts';
import { determinant } from './geometry.ts';
import type { Mesh } from './mesh.ts';
import type { CellShape } from './shapes.ts';

export interface Location {
  cell: number;
  /** The point's coordinates in the reference cell. */
  reference: number[];
}

/** How far outside a cell, as a fraction of its size, a point still counts as on its boundary. */
const TOLERANCE = 1e-6;
const MOST_NEWTON_STEPS = 40;
/** Sorting the cells into buckets costs about as much as looking through them all this many times. */
const MOST_SCANS = 30;

/**
 * Returns a function that finds the cell that holds a point, or nothing for a point outside the mesh. `expected` is
 * how many points will be asked for.
 */
export function createLocator(
  mesh: Mesh,
  expected = Infinity,
): (point: readonly number[]) => Location | undefined {
  const { shape } = mesh;
  const candidatesFor = (expected <= MOST_SCANS ? scanCells : bucketCells)(mesh, shape.dimension * TOLERANCE);
  const invert = createInverseMap(mesh);
  return (point) => {
    if (!shape.corners[0].every((_, axis) => Number.isFinite(point[axis]))) return undefined;
    let best: Location | undefined;
    let least = TOLERANCE;
    for (const cell of candidatesFor(point)) {
      const reference = invert(cell, point);
      if (!reference) continue;
      const outside = distanceOutside(shape, reference);
      if (outside > least) continue;
      best = { cell, reference };
      least = outside;
      if (outside <= 0) break;
    }
    return best;
  };
}

/** In reference coordinates; negative inside. */
function distanceOutside(shape: CellShape, reference: number[]): number {
  const furthest = shape.simplex ? reference.reduce((sum, r) => sum + r) : Math.max(...reference);
  return Math.max(furthest - 1, -Math.min(...reference));
}

/** Newton's method on a cell's map, which takes one step on a simplex. It may fail for a point outside the cell. */
function createInverseMap(mesh: Mesh): (cell: number, point: readonly number[]) => number[] | undefined {
  const { shape, coordinates, cells } = mesh;
  const { dimension, vertices } = shape;
  const residual = new Float64Array(dimension);
  /** Row k is the derivative along reference axis k. */
  const jacobian = new Float64Array(dimension * dimension);
  const replaced = new Float64Array(dimension * dimension);

  const linearize = (cell: number, point: readonly number[], reference: number[]): void => {
    // Measured from the first vertex, so that a mesh far from the origin loses no digits.
    const origin = cells[cell * vertices] * dimension;
    jacobian.fill(0);
    for (let axis = 0; axis < dimension; axis++) {
      residual[axis] = point[axis] - coordinates[origin + axis];
      for (let corner = 1; corner < vertices; corner++) {
        const span =
          coordinates[cells[cell * vertices + corner] * dimension + axis] - coordinates[origin + axis];
        residual[axis] -= span * weight(shape, corner, reference);
        for (let k = 0; k < dimension; k++)
          jacobian[k * dimension + axis] += span * weight(shape, corner, reference, k);
      }
    }
  };

  return (cell, point) => {
    const reference = new Array<number>(dimension).fill(shape.simplex ? 0 : 0.5);
    for (let step = 0; step < MOST_NEWTON_STEPS; step++) {
      linearize(cell, point, reference);
      const volume = determinant(jacobian, dimension);
      let change = 0;
      for (let k = 0; k < dimension; k++) {
        // Cramer's rule.
        replaced.set(jacobian);
        replaced.set(residual, k * dimension);
        const correction = determinant(replaced, dimension) / volume;
        reference[k] += correction;
        change += Math.abs(correction);
      }
      if (!Number.isFinite(change)) break;
      // Convergence is quadratic, so what remains after a step this small is rounding error.
      if (shape.simplex || change < 1e-8) return reference;
    }
    return undefined;
  };
}

/** The linear or multilinear function that is 1 at a corner other than the origin, or its derivative `along`. */
function weight(shape: CellShape, corner: number, reference: number[], along = -1): number {
  const position = shape.corners[corner];
  let product = 1;
  for (let axis = 0; axis < position.length; axis++) {
    if (position[axis] === 1) product *= axis === along ? 1 : reference[axis];
    else if (shape.simplex) product *= axis === along ? 0 : 1;
    else product *= axis === along ? -1 : 1 - reference[axis];
  }
  return product;
}
