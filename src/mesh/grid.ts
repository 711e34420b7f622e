/** Uniform grids in any dimension, whose boxes are all cut alike into cells. */
import { InputError } from '../errors.ts';
import type { Region } from '../kernels/region.ts';
import type { Boundary, Mesh } from './mesh.ts';
import type { CellShape, Table } from './shapes.ts';
import { requireMeshMemory } from './size.ts';

export interface GridAxis {
  readonly boxes: number;
  readonly extent: readonly [number, number];
  /** The names of the boundaries at its low and its high end. */
  readonly sides: readonly [string, string];
}

export interface Grid {
  /** What messages call it: "rectangle". */
  readonly noun: string;
  readonly shape: CellShape;
  readonly axes: readonly GridAxis[];
  /** The cells of one box. Bit k of a corner's number says whether it is at the high end of axis k. */
  readonly pieces: Table;
}

/** Vertices and boxes are numbered with x running fastest, and the cells box by box. */
export function gridMesh(grid: Grid, region: Region): Mesh {
  const { noun, shape, axes, pieces } = grid;
  const cellCount = axes.reduce((product, { boxes }) => product * boxes, pieces.length);
  requireMeshMemory(shape, cellCount, 'Use fewer cells per side.');
  const lines = axes.map((axis, k) => gridLines(noun, 'xyz'[k], axis));
  const coordinates = gridPoints(lines, region);
  const boundaries = new Map(
    axes.flatMap(({ sides }, axis) =>
      sides.map((name, end) => [name, gridSide(grid, axis, end, region)] as const),
    ),
  );
  const vertexCount = coordinates.length / shape.dimension;
  const cells = gridCells(grid, region.i32(cellCount * shape.vertices));
  const coarser = (target: Region): Mesh | undefined => coarserGrid(grid, target);
  return { name: `the ${noun}`, shape, vertexCount, cellCount, coordinates, cells, boundaries, coarser };
}

/** An axis keeps two boxes if it has them, so that some vertex stays inside. */
function coarserGrid(grid: Grid, region: Region): Mesh | undefined {
  if (grid.axes.every(({ boxes }) => boxes <= 2)) return undefined;
  const axes = grid.axes.map((axis) =>
    axis.boxes > 2 ? { ...axis, boxes: Math.ceil(axis.boxes / 2) } : axis,
  );
  return gridMesh({ ...grid, axes }, region);
}

function gridLines(noun: string, axis: string, { boxes, extent: [from, to] }: GridAxis): Float64Array {
  if (!Number.isInteger(boxes) || boxes < 1) {
    throw new InputError(
      `The ${noun} can't have ${boxes} cells along ${axis}. Give a whole number from 1 up.`,
    );
  }
  const extent = `The ${noun} runs from ${axis} = ${from} to ${axis} = ${to}`;
  if (!(from < to)) throw new InputError(`${extent}. Make the second number greater than the first.`);
  const step = (to - from) / boxes;
  if (!(step > 1e-12 * Math.max(-from, to) && step > 1e-100 && step < 1e100)) {
    throw new InputError(
      `${extent}, where double precision can't resolve its cells. Move it to the origin, or use other units.`,
    );
  }
  return Float64Array.from({ length: boxes + 1 }, (_, i) =>
    i === boxes ? to : from + ((to - from) * i) / boxes,
  );
}

function gridPoints(lines: Float64Array[], region: Region): Float64Array {
  const dimension = lines.length;
  const coordinates = region.f64(lines.reduce((product, line) => product * line.length, dimension));
  let run = 1;
  for (const [axis, line] of lines.entries()) {
    for (let at = axis; at < coordinates.length;) {
      for (let i = 0; i < line.length; i++) {
        for (let k = 0; k < run; k++, at += dimension) coordinates[at] = line[i];
      }
    }
    run *= line.length;
  }
  return coordinates;
}

/** A plane grid is one box thick along z. */
function boxCounts({ axes }: Grid): number[] {
  return [0, 1, 2].map((axis) => axes.at(axis)?.boxes ?? 1);
}

function gridCells(grid: Grid, cells: Int32Array): Int32Array {
  const [nx, ny, nz] = boxCounts(grid);
  const vertexAt = (i: number, j: number, k: number): number => (k * (ny + 1) + j) * (nx + 1) + i;
  const offsets = Int32Array.from(grid.pieces.flat(), (bits) =>
    vertexAt(bits & 1, (bits >> 1) & 1, bits >> 2),
  );
  const firstRow = new Int32Array(nx * offsets.length).map(
    (_, k) => Math.floor(k / offsets.length) + offsets[k % offsets.length],
  );
  for (let row = 0; row < ny * nz; row++) {
    writeShifted(firstRow, vertexAt(0, row % ny, Math.floor(row / ny)), cells, row * firstRow.length);
  }
  return cells;
}

function writeShifted(values: Int32Array, shift: number, target: Int32Array, at: number): void {
  for (let k = 0; k < values.length; k++) target[at + k] = values[k] + shift;
}

/** The facets at the low (0) or the high (1) `end` of an axis. */
function gridSide(grid: Grid, axis: number, end: number, region: Region): Boundary {
  const facetsOfBox = grid.pieces.flatMap((piece) =>
    grid.shape.facets.map((facet) => facet.map((corner) => piece[corner])),
  );
  const onSide = facetsOfBox.flatMap((facet, index) =>
    facet.every((bits) => ((bits >> axis) & 1) === end) ? [index] : [],
  );
  const counts = boxCounts(grid);
  const below = counts.slice(0, axis).reduce((product, boxes) => product * boxes, 1);
  const above = counts.slice(axis + 1).reduce((product, boxes) => product * boxes, 1);
  const facets = region.i32(below * above * onSide.length);
  for (let outer = 0, at = 0; outer < above; outer++) {
    const first = (outer * counts[axis] + end * (counts[axis] - 1)) * below;
    for (let box = first; box < first + below; box++) {
      for (const within of onSide) facets[at++] = box * facetsOfBox.length + within;
    }
  }
  return { facets, interior: false };
}
