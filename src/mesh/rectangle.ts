import { InputError } from '../errors.ts';
import type { Region } from '../kernels/region.ts';
import type { Boundary, Mesh } from './mesh.ts';
import { QUADRILATERAL, type CellShape, type Table } from './shapes.ts';
import { requireMeshMemory } from './size.ts';

export interface Rectangle {
  nx: number;
  ny: number;
  x: readonly [number, number];
  y: readonly [number, number];
  shape: CellShape;
}

/** A grid numbered row by row from the bottom left. Triangles are cut from its squares along slope +1. */
export function rectangleMesh({ nx, ny, x, y, shape }: Rectangle, region: Region): Mesh {
  const pieces = shape.simplex ? QUADRILATERAL.cuts[0] : [[0, 1, 2, 3]];
  const cellCount = nx * ny * pieces.length;
  requireMeshMemory(shape, cellCount, 'Use fewer cells per side.');
  const xs = gridLines('x', x, nx);
  const ys = gridLines('y', y, ny);

  const vertexCount = xs.length * ys.length;
  const coordinates = region.f64(2 * vertexCount);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    coordinates[2 * vertex] = xs[vertex % xs.length];
    coordinates[2 * vertex + 1] = ys[Math.floor(vertex / xs.length)];
  }

  const offsets = pieces.flat().map((corner) => [0, 1, nx + 2, nx + 1][corner]);
  const cells = region.i32(cellCount * shape.vertices);
  for (let j = 0, at = 0; j < ny; j++) {
    for (let i = 0; i < nx; i++) for (const offset of offsets) cells[at++] = j * (nx + 1) + i + offset;
  }

  const side = (squareSide: number, firstSquare: number, step: number, squares: number): Boundary => {
    const within = facetOnSide(shape, pieces, squareSide);
    const facets = region.i32(squares);
    for (let k = 0; k < squares; k++) {
      facets[k] = (firstSquare + k * step) * pieces.length * shape.facets.length + within;
    }
    return { facets, interior: false };
  };
  const boundaries = new Map([
    ['left', side(3, 0, nx, ny)],
    ['right', side(1, nx - 1, nx, ny)],
    ['bottom', side(0, 0, 1, nx)],
    ['top', side(2, nx * (ny - 1), 1, nx)],
  ]);
  return { name: 'the rectangle', shape, vertexCount, cellCount, coordinates, cells, boundaries };
}

function gridLines(axis: string, [from, to]: readonly [number, number], cells: number): Float64Array {
  if (!Number.isInteger(cells) || cells < 1) {
    throw new InputError(
      `The rectangle can't have ${cells} cells along ${axis}. Give a whole number from 1 up.`,
    );
  }
  const extent = `The rectangle runs from ${axis} = ${from} to ${axis} = ${to}`;
  if (!(from < to)) throw new InputError(`${extent}. Make the second number greater than the first.`);
  const step = (to - from) / cells;
  if (!(step > 1e-12 * Math.max(-from, to) && step > 1e-100 && step < 1e100)) {
    throw new InputError(
      `${extent}, where double precision can't resolve its cells. Move it to the origin, or use other units.`,
    );
  }
  return Float64Array.from({ length: cells + 1 }, (_, i) =>
    i === cells ? to : from + ((to - from) * i) / cells,
  );
}

/** Which of the facets of a square's pieces, counted through, is the given side of the square. */
function facetOnSide(shape: CellShape, pieces: Table, side: number): number {
  return pieces
    .flatMap((piece) => shape.facets.map((facet) => facet.map((corner) => piece[corner])))
    .findIndex((facet) => facet.every((corner) => QUADRILATERAL.facets[side].includes(corner)));
}
