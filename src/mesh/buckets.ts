import { accumulate } from '../linalg/csr.ts';
import { boundsOf, emptyBox, fitBox, longestSide } from './geometry.ts';
import type { Mesh } from './mesh.ts';

const CELLS_PER_BUCKET = 4;
/** Long slanted cells each overlap many buckets. The grid is coarsened until they overlap this many on average. */
const MOST_BUCKETS_PER_CELL = 16;

/**
 * Sorts the cells into a uniform grid of buckets, and returns a function that lists those that may hold a point.
 * Each cell is taken to be larger by `margin` times its size.
 */
export function bucketCells(mesh: Mesh, margin: number): (point: readonly number[]) => Int32Array {
  const { shape, coordinates, cells, cellCount } = mesh;
  const { dimension, vertices } = shape;
  const { low, high } = boundsOf(mesh);
  const extents = high.map((value, axis) => value - low[axis]);
  const volume = extents.reduce((product, extent) => product * extent);
  const spacing = ((volume * CELLS_PER_BUCKET) / cellCount) ** (1 / dimension);
  const divisions = Int32Array.from(
    extents,
    (extent) => Math.min(Math.ceil(extent / spacing), cellCount) || 1,
  );

  const slot = (value: number, axis: number): number => {
    const position = Math.floor(((value - low[axis]) / extents[axis]) * divisions[axis]);
    return Math.max(0, Math.min(divisions[axis] - 1, position));
  };

  // The range of buckets that one cell overlaps. A plane grid is one bucket thick along the third axis.
  const from = new Int32Array(3);
  const to = new Int32Array(3);
  const box = emptyBox(dimension);
  /** Fits the box to a cell, and returns the cell's margin. */
  const fit = (cell: number): number =>
    margin * longestSide(fitBox(box, coordinates, cells, cell * vertices, (cell + 1) * vertices));
  const cover = (cell: number): number => {
    const reach = fit(cell);
    let buckets = 1;
    for (let axis = 0; axis < dimension; axis++) {
      from[axis] = slot(box.low[axis] - reach, axis);
      to[axis] = slot(box.high[axis] + reach, axis);
      buckets *= to[axis] - from[axis] + 1;
    }
    return buckets;
  };
  const forEachOverlap = (visit: (bucket: number, cell: number) => void): void => {
    for (let cell = 0; cell < cellCount; cell++) {
      cover(cell);
      for (let k = from[2]; k <= to[2]; k++) {
        for (let j = from[1]; j <= to[1]; j++) {
          for (let i = from[0]; i <= to[0]; i++) visit((k * divisions[1] + j) * divisions[0] + i, cell);
        }
      }
    }
  };
  const countOverlaps = (): number => {
    let overlaps = 0;
    for (let cell = 0; cell < cellCount; cell++) overlaps += cover(cell);
    return overlaps;
  };

  while (countOverlaps() > MOST_BUCKETS_PER_CELL * cellCount) {
    divisions.set(divisions.map((count) => Math.ceil(count / 2)));
  }
  const start = new Int32Array(divisions.reduce((product, count) => product * count) + 1);
  forEachOverlap((bucket) => start[bucket + 1]++);
  accumulate(start);
  const members = new Int32Array(start[start.length - 1]);
  const next = start.slice();
  forEachOverlap((bucket, cell) => (members[next[bucket]++] = cell));

  return (point) => {
    const bucket = divisions.reduceRight((index, count, axis) => index * count + slot(point[axis], axis), 0);
    // Where a graded mesh is finest, one bucket holds a great many cells.
    return members.subarray(start[bucket], start[bucket + 1]).filter((cell) => {
      const reach = fit(cell);
      for (let axis = 0; axis < dimension; axis++) {
        if (point[axis] < box.low[axis] - reach || point[axis] > box.high[axis] + reach) return false;
      }
      return true;
    });
  };
}

/** As `bucketCells`, with no set-up: each call looks through all the cells. */
export function scanCells(mesh: Mesh, margin: number): (point: readonly number[]) => Int32Array {
  const { shape, coordinates, cells, cellCount, vertexCount } = mesh;
  const { dimension, vertices } = shape;
  const reach = margin * longestSide(boundsOf(mesh));
  return (point) => {
    // Two bits for each axis: whether the vertex is clearly below the point, and whether clearly above it.
    const sides = new Uint8Array(vertexCount);
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      for (let axis = 0; axis < dimension; axis++) {
        const gap = coordinates[vertex * dimension + axis] - point[axis];
        sides[vertex] |= (gap < -reach ? 1 : gap > reach ? 2 : 0) << (2 * axis);
      }
    }
    const around: number[] = [];
    for (let cell = 0; cell < cellCount; cell++) {
      let shared = 0xff;
      for (let k = 0; k < vertices; k++) shared &= sides[cells[cell * vertices + k]];
      if (shared === 0) around.push(cell);
    }
    return Int32Array.from(around);
  };
}
