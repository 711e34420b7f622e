import { withScratch, type Region } from '../kernels/region.ts';
import { csrFromTriplets, type Csr } from '../linalg/csr.ts';
import { SparseMatrix } from '../linalg/matrix.ts';
import { sum, type Vector } from '../linalg/vector.ts';
import { facetVertices, outerFacets } from '../mesh/facets.ts';
import { assembleMatrix, assembleVector } from './assembly.ts';
import type { FlowBoundary } from './boundary.ts';
import { facetNormal } from './facet-integrals.ts';
import type { Sampled } from './samples.ts';
import type { Space } from './space.ts';

/** The weight that Elman and Tuminaro (2009) leave to the velocity along a wall. */
const ALONG_WALL = 0.1;

/** Lumped, it keeps its pattern and only its diagonal, which is scaled to add up to the whole mass. */
export function massMatrix(space: Space, density: Sampled, lumped: boolean, region: Region): Csr {
  const mass = assembleMatrix(space, { coefficient: density }, region);
  if (!lumped) return mass;
  withScratch((scratch) => {
    const { start, index, values } = mass;
    const diagonal = SparseMatrix.of(mass).diagonal(scratch);
    const lumping = sum(values) / sum(diagonal) || 0;
    values.fill(0);
    diagonal.forEach((entry, node) => (values[index.indexOf(node, start[node])] = lumping * entry));
  });
  return mass;
}

/** That of each unknown's node. */
export function lumpedMasses({ spaces, unknowns }: FlowBoundary, density: Sampled, region: Region): Vector {
  const masses = region.f64(unknowns.count);
  withScratch((scratch) => {
    const ofNodes = SparseMatrix.of(massMatrix(spaces.velocity, density, true, scratch)).diagonal(scratch);
    unknowns.nodes(scratch).forEach((node, i) => (masses[i] = ofNodes[node]));
  });
  return masses;
}

/**
 * A quadratic simplex has no lumped mass that is right for a uniform field, as its vertices' functions have no positive
 * integral. Dividing a smooth load by the diagonal would give a rough field. So only the edges get a mass, and
 * `recovery` gives each vertex the mean of the edges that meet there.
 */
export function liesOnEdges({ element }: Space): boolean {
  return element.shape.simplex && element.degree === 2;
}

export function edgeMasses({ spaces: { velocity }, unknowns }: FlowBoundary, region: Region): Vector {
  const masses = region.f64(unknowns.count);
  withScratch((scratch) => {
    const integrals = assembleVector(velocity, scratch);
    const { vertices } = velocity.mesh.shape;
    velocity.ofCell.forEach((node, k) => {
      if (k % velocity.perCell < vertices) integrals[node] = Infinity;
    });
    unknowns.nodes(scratch).forEach((node, i) => (masses[i] = integrals[node]));
  });
  return masses;
}

export function recovery(
  { spaces: { velocity, dimension }, unknowns }: FlowBoundary,
  region: Region,
): SparseMatrix {
  const { count, ofCell, perCell, mesh } = velocity;
  const { edges, vertices } = mesh.shape;
  const entries = { row: [] as number[], column: [] as number[] };
  const meeting = new Int32Array(count);
  for (let first = 0; first < ofCell.length; first += perCell) {
    edges.forEach(([a, b], e) => {
      const edge = ofCell[first + vertices + e];
      if (meeting[edge] > 0) return;
      for (const node of [edge, ofCell[first + a], ofCell[first + b]]) {
        entries.row.push(node);
        entries.column.push(edge);
        meeting[node]++;
      }
    });
  }
  const value = entries.row.map((node) => 1 / meeting[node]);
  return withScratch((scratch) => {
    const means = csrFromTriplets({ rows: count, columns: count, ...entries, value }, scratch);
    return unknowns.restrictSquare(SparseMatrix.of(means, dimension), region);
  });
}

/** In the cells that touch a wall or an inlet, makes the components along it heavier. */
export function dampAlongWalls(boundary: FlowBoundary, masses: Vector): void {
  const { spaces, unknowns } = boundary;
  const { mesh, velocity, dimension: d } = spaces;
  const { vertices } = mesh.shape;
  withScratch((scratch) => {
    // The squares of the normals' components, gathered at the walls' vertices and then at the nodes around them.
    const atVertices = scratch.f64(d * mesh.vertexCount);
    const open = new Set(boundary.open);
    for (const facet of outerFacets(mesh)) {
      if (open.has(facet)) continue;
      const normal = facetNormal(mesh, facet);
      for (const vertex of facetVertices(mesh, Int32Array.of(facet)))
        normal.forEach((component, k) => (atVertices[d * vertex + k] += component ** 2));
    }
    const atNodes = scratch.f64(d * velocity.count);
    mesh.cells.forEach((vertex, corner) => {
      const first = Math.floor(corner / vertices) * velocity.perCell;
      for (let k = 0; k < d; k++) {
        const square = atVertices[d * vertex + k];
        for (let i = 0; square > 0 && i < velocity.perCell; i++)
          atNodes[d * velocity.ofCell[first + i] + k] += square;
      }
    });
    const nodes = unknowns.nodes(scratch);
    for (let i = 0; i < masses.length; i++) {
      const first = d * nodes[i];
      let total = 0;
      for (let k = 0; k < d; k++) total += atNodes[first + k];
      if (total === 0) continue;
      // A node with fewer unknowns than components is on a free-slip wall, and they all lie along it.
      const component = i - nodes.indexOf(nodes[i], Math.max(i - d, 0));
      const slips = nodes[i - component + d - 1] !== nodes[i];
      masses[i] /= ALONG_WALL + (slips ? 0 : ((1 - ALONG_WALL) * atNodes[first + component]) / total);
    }
  });
}
