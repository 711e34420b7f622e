import { withScratch } from '../kernels/region.ts';
import { meshEdges } from './edges.ts';
import { facetVertices, outerFacets } from './facets.ts';
import type { Mesh } from './mesh.ts';
import { tuplesOf } from './tuples.ts';

/** A plane mesh ready to draw. It shares no memory with the mesh. */
export interface MeshSurface {
  /** The mesh's vertices, in their order. */
  points: Float32Array;
  /** Those of `shape.cuts[0]`, cell by cell. */
  triangles: Uint32Array;
  /** Pairs of points. */
  edges: Uint32Array;
  outline: Uint32Array;
}

export function surfaceOf(mesh: Mesh): MeshSurface {
  return {
    points: new Float32Array(mesh.coordinates),
    triangles: new Uint32Array(tuplesOf(mesh.cells, mesh.shape.vertices, mesh.shape.cuts[0])),
    edges: withScratch((scratch) => new Uint32Array(meshEdges(mesh, scratch).ends)),
    outline: segmentsOf(mesh, outerFacets(mesh)),
  };
}

/** Facets as pairs of the points of `surfaceOf(mesh)`. */
export function segmentsOf(mesh: Mesh, facets: Int32Array): Uint32Array {
  return new Uint32Array(facetVertices(mesh, facets));
}
