import type { Region } from '../kernels/region.ts';
import { count } from '../wording.ts';
import { matchBoundaries } from './boundaries.ts';
import { hilbertOrder } from './hilbert.ts';
import type { Mesh } from './mesh.ts';
import { chooseDiagonals, orientCells, type LooseCells } from './orient.ts';
import { requireMeshMemory } from './size.ts';
import { numberByFirstUse, numberTuples, pickTuples } from './tuples.ts';

/** A mesh as a file has it: at least one cell, in any order and orientation, and perhaps unused vertices. */
export interface RawMesh extends LooseCells {
  /** By name: the vertices of each of its facets in turn. */
  readonly groups: ReadonlyMap<string, Int32Array>;
}

/** Checks, orients and renumbers a mesh. The notes tell of what was left out or added. `raw` is not changed. */
export function buildMesh(raw: RawMesh, region: Region): { mesh: Mesh; notes: string[] } {
  const { name, shape } = raw;
  const { dimension, vertices } = shape;
  const listed = raw.cells.length / vertices;
  const rawVertexCount = raw.coordinates.length / dimension;
  requireMeshMemory(shape, listed, 'Use a coarser mesh.');

  const sorted = pickTuples(
    raw.cells,
    vertices,
    hilbertOrder(raw.coordinates, dimension, raw.cells, vertices),
  );
  const original = numberByFirstUse(sorted, rawVertexCount);
  const vertexCount = original.length;
  const coordinates = region.f64(vertexCount * dimension);
  const renumbered = new Int32Array(rawVertexCount).fill(-1);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    renumbered[original[vertex]] = vertex;
    for (let axis = 0; axis < dimension; axis++) {
      coordinates[vertex * dimension + axis] = raw.coordinates[original[vertex] * dimension + axis];
    }
  }

  const cells = region.i32(withoutRepeats(sorted, vertices, vertexCount));
  const cellCount = cells.length / vertices;
  const body = { name, shape, vertexCount, cellCount, coordinates, cells };
  orientCells(body);
  chooseDiagonals(body);

  const groups = new Map(
    [...raw.groups].map(([group, facets]) => [group, facets.map((vertex) => renumbered[vertex])]),
  );
  const { boundaries, notes } = matchBoundaries(body, groups, region);
  if (cellCount < listed)
    notes.unshift(`${name} repeats ${count(listed - cellCount, 'cell')}. Each was kept once.`);
  return { mesh: { ...body, boundaries }, notes };
}

function withoutRepeats(cells: Int32Array, width: number, vertexCount: number): Int32Array {
  const { count: different, numbers } = numberTuples(cells.slice(), width, vertexCount);
  if (different === numbers.length) return cells;
  const seen = new Uint8Array(different);
  const kept = new Int32Array(different);
  for (let cell = 0, at = 0; cell < numbers.length; cell++) {
    if (!seen[numbers[cell]]) kept[at++] = cell;
    seen[numbers[cell]] = 1;
  }
  return pickTuples(cells, width, kept);
}
