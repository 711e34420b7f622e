import { withScratch, type Region } from '../kernels/region.ts';
import { multiplesOf, productPattern, transposeBlocks } from '../linalg/algebra.ts';
import { accumulate, type Pattern } from '../linalg/csr.ts';
import { meshEdges } from '../mesh/edges.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { lagrange, nodesBySide, valuesAt, type NodalElement } from './element.ts';

interface Numbering {
  readonly count: number;
  /** The nodes of each cell, in its element's order. */
  readonly ofCell: Int32Array;
}

/** The scalar functions that are polynomials on each cell of a mesh, and the numbering of their nodes. */
export class Space implements Numbering {
  readonly mesh: Mesh;
  readonly element: NodalElement;
  readonly count: number;
  readonly ofCell: Int32Array;
  private readonly region: Region;
  private readonly couplings = new Map<Space, Pattern>();
  private located: Float64Array | undefined;

  private constructor(mesh: Mesh, element: NodalElement, { count, ofCell }: Numbering, region: Region) {
    this.mesh = mesh;
    this.element = element;
    this.count = count;
    this.ofCell = ofCell;
    this.region = region;
  }

  static continuous(mesh: Mesh, degree: 1 | 2, region: Region): Space {
    const element = lagrange(mesh.shape, degree);
    const numbering =
      degree === 1 ? { count: mesh.vertexCount, ofCell: mesh.cells } : quadraticNodes(mesh, element, region);
    return new Space(mesh, element, numbering, region);
  }

  static discontinuous(mesh: Mesh, degree: 0 | 1, region: Region): Space {
    const element = lagrange(mesh.shape, degree);
    const count = mesh.cellCount * element.nodes.length;
    return new Space(mesh, element, { count, ofCell: multiplesOf(1, count, region) }, region);
  }

  get perCell(): number {
    return this.element.nodes.length;
  }

  /** The place of each node. */
  get coordinates(): Float64Array {
    if (this.ofCell === this.mesh.cells) return this.mesh.coordinates;
    return (this.located ??= this.interpolate(this.mesh.cells, this.mesh.coordinates));
  }

  /** Which of this space's nodes share a cell with which of another's. */
  couplingWith(columns: Space): Pattern {
    const pattern =
      this.couplings.get(columns) ??
      withScratch((scratch) =>
        productPattern(
          transposeBlocks(this.incidence(scratch), 0, scratch),
          columns.incidence(scratch),
          this.region,
        ),
      );
    this.couplings.set(columns, pattern);
    return pattern;
  }

  /** Calls `visit` with each node of each facet; a node that facets share comes more than once. */
  forFacetNodes(facets: Iterable<number>, visit: (node: number, facet: number) => void): void {
    const bySide = nodesBySide(this.element);
    for (const facet of facets) {
      const first = Math.floor(facet / bySide.length) * this.perCell;
      for (const local of bySide[facet % bySide.length]) visit(this.ofCell[first + local], facet);
    }
  }

  /** A row for each cell, with its nodes in the element's order. */
  incidence(region: Region): Pattern {
    const rows = this.mesh.cellCount;
    return {
      rows,
      columns: this.count,
      start: multiplesOf(this.perCell, rows + 1, region),
      index: this.ofCell,
    };
  }

  private interpolate(cells: Int32Array, atVertices: Float64Array): Float64Array {
    const { dimension, vertices } = this.mesh.shape;
    const linear = lagrange(this.mesh.shape, 1);
    const atNodes = this.region.f64(this.count * dimension);
    this.element.nodes.forEach((node, local) => {
      const weights = valuesAt(linear, node);
      for (let cell = 0; cell < this.mesh.cellCount; cell++) {
        for (let axis = 0; axis < dimension; axis++) {
          let value = 0;
          for (let v = 0; v < vertices; v++)
            value += weights[v] * atVertices[cells[cell * vertices + v] * dimension + axis];
          atNodes[this.ofCell[cell * this.perCell + local] * dimension + axis] = value;
        }
      }
    });
    return atNodes;
  }
}

/** Each vertex is followed by its edges and centres, so that nodes close in space stay close in number. */
function quadraticNodes(mesh: Mesh, element: NodalElement, region: Region): Numbering {
  const { shape, cells, cellCount, vertexCount } = mesh;
  const perCell = element.nodes.length;
  const edgesPerCell = shape.edges.length;
  const centres = shape.simplex ? 0 : cellCount;
  const ofCell = region.i32(cellCount * perCell);
  return withScratch((scratch) => {
    const edges = meshEdges(mesh, scratch);
    const first = scratch.i32(vertexCount + 1).fill(1, 1);
    for (let edge = 0; edge < edges.count; edge++) first[edges.ends[2 * edge] + 1]++;
    for (let cell = 0; cell < centres; cell++) first[cells[cell * shape.vertices] + 1]++;
    accumulate(first);

    const last = scratch.i32(first);
    const ofEdge = scratch.i32(edges.count);
    for (let edge = 0; edge < edges.count; edge++) ofEdge[edge] = ++last[edges.ends[2 * edge]];
    for (let cell = 0, next = 0; cell < cellCount; cell++) {
      for (let v = 0; v < shape.vertices; v++) ofCell[next++] = first[cells[cell * shape.vertices + v]];
      for (let e = 0; e < edgesPerCell; e++) ofCell[next++] = ofEdge[edges.ofCell[cell * edgesPerCell + e]];
      if (centres > 0) ofCell[next++] = ++last[cells[cell * shape.vertices]];
    }
    return { count: first[vertexCount], ofCell };
  });
}
