import { withScratch, type Region } from '../kernels/region.ts';
import { meshEdges } from './edges.ts';
import type { Boundary, Mesh } from './mesh.ts';
import type { CellShape, Table } from './shapes.ts';
import { requireMeshMemory } from './size.ts';
import { numberByFirstUse, tuplesOf } from './tuples.ts';

/** Halves every edge, `levels` times over. With no levels, the result is a copy. */
export function refineTimes(mesh: Mesh, levels: number, region: Region): Mesh {
  const cellCount = mesh.cellCount * mesh.shape.children.length ** levels;
  requireMeshMemory(mesh.shape, cellCount, 'Refine fewer times, or start from a coarser mesh.');
  if (levels > 1) return withScratch((scratch) => refine(refineTimes(mesh, levels - 1, scratch), region));
  return levels === 1 ? refine(mesh, region) : copy(mesh, region);
}

/** Halves every edge. The children of a cell are numbered together, in the order of their parents. */
export function refine(mesh: Mesh, region: Region): Mesh {
  const { shape } = mesh;
  const cellCount = mesh.cellCount * shape.children.length;
  requireMeshMemory(shape, cellCount, 'Start from a coarser mesh.');

  const parents = parentsOfPoints(shape);
  const { pointsOfCell, pointCount } = numberPoints(mesh, parents.length);
  const vertexCount = numberByFirstUse(pointsOfCell, pointCount).length;
  const cells = region.i32(tuplesOf(pointsOfCell, parents.length, shape.children));
  const coordinates = region.f64(vertexCount * shape.dimension);
  placePoints(mesh, parents, pointsOfCell, coordinates);

  const sides = shape.facets.length;
  const heirs = shape.facets.map((side) => childFacetsOn(side, shape, parents));
  const boundaries = mapFacets(mesh, (facets) =>
    region.i32(
      [...facets].flatMap((facet) => {
        const first = Math.floor(facet / sides) * shape.children.length * sides;
        return heirs[facet % sides].map((within) => first + within);
      }),
    ),
  );
  return { name: mesh.name, shape, vertexCount, cellCount, coordinates, cells, boundaries };
}

function copy(mesh: Mesh, region: Region): Mesh {
  const boundaries = mapFacets(mesh, (facets) => region.i32(facets));
  return { ...mesh, coordinates: region.f64(mesh.coordinates), cells: region.i32(mesh.cells), boundaries };
}

function mapFacets(mesh: Mesh, change: (facets: Int32Array) => Int32Array): Map<string, Boundary> {
  return new Map(
    [...mesh.boundaries].map(([name, { facets, interior }]) => [name, { facets: change(facets), interior }]),
  );
}

/** For each point of `shape.children`, the vertices whose mean it is. */
function parentsOfPoints(shape: CellShape): Table {
  const all = shape.corners.map((_, corner) => corner);
  return [...all.map((corner) => [corner]), ...shape.edges, ...(shape.simplex ? [] : [all])];
}

/** Numbers the vertices first, then the edges, then the centres. */
function numberPoints(mesh: Mesh, perCell: number): { pointsOfCell: Int32Array; pointCount: number } {
  const { shape, cells, vertexCount, cellCount } = mesh;
  const edgesPerCell = shape.edges.length;
  return withScratch((scratch) => {
    const edges = meshEdges(mesh, scratch);
    const pointsOfCell = new Int32Array(cellCount * perCell);
    let pointCount = vertexCount + edges.count;
    for (let cell = 0, at = 0; cell < cellCount; cell++) {
      for (let k = 0; k < shape.vertices; k++) pointsOfCell[at++] = cells[cell * shape.vertices + k];
      for (let k = 0; k < edgesPerCell; k++)
        pointsOfCell[at++] = vertexCount + edges.ofCell[cell * edgesPerCell + k];
      if (!shape.simplex) pointsOfCell[at++] = pointCount++;
    }
    return { pointsOfCell, pointCount };
  });
}

function placePoints(mesh: Mesh, parents: Table, pointsOfCell: Int32Array, placed: Float64Array): void {
  const { dimension, vertices } = mesh.shape;
  // Points are numbered by first use, so each new one is the next to be placed.
  for (let at = 0, next = 0; at < pointsOfCell.length; at++) {
    if (pointsOfCell[at] !== next) continue;
    const first = Math.floor(at / parents.length) * vertices;
    const corners = parents[at % parents.length];
    for (let axis = 0; axis < dimension; axis++) {
      let sum = 0;
      for (const corner of corners) sum += mesh.coordinates[mesh.cells[first + corner] * dimension + axis];
      placed[next * dimension + axis] = sum / corners.length;
    }
    next++;
  }
}

/** Which of the facets of a cell's children, counted through, lie on one side of the cell. */
function childFacetsOn(side: readonly number[], shape: CellShape, parents: Table): number[] {
  return shape.children
    .flatMap((child) => shape.facets.map((facet) => facet.flatMap((corner) => parents[child[corner]])))
    .flatMap((corners, index) => (corners.every((corner) => side.includes(corner)) ? [index] : []));
}
