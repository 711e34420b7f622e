import type { Region } from '../kernels/region.ts';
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
  /** The outer facets that are chords of circles, which refinement follows. */
  readonly arcs?: readonly Arc[];
  /**
   * The same domain and boundary names with cells about twice the size, not always nested; nothing once the mesh is
   * very coarse. The result is in `region`, or is the mesh that this one was made from, which must still be there.
   */
  readonly coarser?: (region: Region) => Mesh | undefined;
}

export interface Circle {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
}

export interface Arc {
  readonly circle: Circle;
  /** Coded as in `Boundary`. */
  readonly facets: Int32Array;
}

export interface Boundary {
  /** Each facet as `cell * shape.facets.length + side`. An interior one is listed once, from either side. */
  readonly facets: Int32Array;
  /** Whether any of the facets lies between two cells, as on an embedded interface. */
  readonly interior: boolean;
}
