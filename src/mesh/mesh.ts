import type { CellShape } from './shapes.ts';

/**
 * Cells of one shape, all positively oriented, with no unused vertex. The arrays are in the shared memory.
 * Vertices and cells that are close in space are close in number, which sparse products and threads rely on.
 */
export interface Mesh {
  /** What messages call it: "channel.msh", "the rectangle". */
  readonly name: string;
  readonly shape: CellShape;
  readonly vertexCount: number;
  readonly cellCount: number;
  /** `shape.dimension` coordinates for each vertex. */
  readonly coordinates: Float64Array;
  /** `shape.vertices` vertex numbers for each cell. */
  readonly cells: Int32Array;
  /** Named sets of facets. Every facet of the outer boundary is in at least one. */
  readonly boundaries: ReadonlyMap<string, Boundary>;
}

export interface Boundary {
  /** Each facet as `cell * shape.facets.length + side`. An interior one is listed once, from either side. */
  readonly facets: Int32Array;
  /** Whether any of the facets lies between two cells, as on an embedded interface. */
  readonly interior: boolean;
}
