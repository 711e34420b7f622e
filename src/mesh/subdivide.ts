import { withScratch, type Region } from '../kernels/region.ts';
import { moveOntoCircle } from './arcs.ts';
import { meshEdges } from './edges.ts';
import type { Mesh } from './mesh.ts';
import type { CellShape, Table } from './shapes.ts';
import { requireMeshMemory } from './size.ts';
import { numberByFirstUse, tuplesOf } from './tuples.ts';

/**
 * Cuts every cell alike into `children` of some shape, and keeps the boundaries. The children's points are numbered
 * as the cell's vertices, then the middles of its edges, then its centre. The middle of a chord moves onto its arc.
 */
export function subdivide(mesh: Mesh, shape: CellShape, children: Table, region: Region): Mesh {
  const cellCount = mesh.cellCount * children.length;
  requireMeshMemory(shape, cellCount, 'Start from a coarser mesh.');

  const parents = parentsOfPoints(mesh.shape, children);
  const { pointsOfCell, pointCount } = numberPoints(mesh, parents.length);
  const vertexCount = numberByFirstUse(pointsOfCell, pointCount).length;
  const cells = region.i32(tuplesOf(pointsOfCell, parents.length, children));
  const coordinates = region.f64(vertexCount * shape.dimension);
  placePoints(mesh, parents, pointsOfCell, coordinates);

  const sides = mesh.shape.facets.length;
  const heirs = mesh.shape.facets.map((side) => childFacetsOn(side, shape, children, parents));
  const { boundaries, arcs } = mapFacets(mesh, (facets) =>
    region.i32(
      [...facets].flatMap((facet) => {
        const first = Math.floor(facet / sides) * children.length * shape.facets.length;
        return heirs[facet % sides].map((within) => first + within);
      }),
    ),
  );
  const fine = { name: mesh.name, shape, vertexCount, cellCount, coordinates, cells, boundaries, arcs };
  if (parents.length === mesh.shape.vertices) return fine;
  for (const { circle, facets } of mesh.arcs ?? []) {
    for (const facet of facets) {
      // In the plane, side k of a cell is its edge k.
      const cell = Math.floor(facet / sides);
      const middle = pointsOfCell[cell * parents.length + mesh.shape.vertices + (facet % sides)];
      moveOntoCircle(fine, middle, circle, cell * children.length, children.length);
    }
  }
  return fine;
}

export function mapFacets(
  mesh: Mesh,
  change: (facets: Int32Array) => Int32Array,
): Pick<Mesh, 'boundaries' | 'arcs'> {
  return {
    boundaries: new Map(
      [...mesh.boundaries].map(([name, { facets, interior }]) => [
        name,
        { facets: change(facets), interior },
      ]),
    ),
    arcs: mesh.arcs?.map(({ circle, facets }) => ({ circle, facets: change(facets) })),
  };
}

/** For each point up to the last that the children use, the vertices whose mean it is. */
function parentsOfPoints(shape: CellShape, children: Table): Table {
  const all = shape.corners.map((_, corner) => corner);
  return [...all.map((corner) => [corner]), ...shape.edges, all].slice(0, Math.max(...children.flat()) + 1);
}

/** Numbers the vertices first, then the edges, then the centres. */
function numberPoints(mesh: Mesh, perCell: number): { pointsOfCell: Int32Array; pointCount: number } {
  const { shape, cells, vertexCount, cellCount } = mesh;
  const edgesPerCell = perCell > shape.vertices ? shape.edges.length : 0;
  return withScratch((scratch) => {
    const edges = meshEdges(mesh, scratch);
    const pointsOfCell = new Int32Array(cellCount * perCell);
    let pointCount = vertexCount + edges.count;
    for (let cell = 0, at = 0; cell < cellCount; cell++) {
      for (let k = 0; k < shape.vertices; k++) pointsOfCell[at++] = cells[cell * shape.vertices + k];
      for (let k = 0; k < edgesPerCell; k++)
        pointsOfCell[at++] = vertexCount + edges.ofCell[cell * edgesPerCell + k];
      if (perCell > shape.vertices + edgesPerCell) pointsOfCell[at++] = pointCount++;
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
function childFacetsOn(side: readonly number[], shape: CellShape, children: Table, parents: Table): number[] {
  return children
    .flatMap((child) => shape.facets.map((facet) => facet.flatMap((corner) => parents[child[corner]])))
    .flatMap((corners, index) => (corners.every((corner) => side.includes(corner)) ? [index] : []));
}
