/** A plane flow field, cut into triangles with a point at every velocity node. */
import { withScratch } from '../kernels/region.ts';
import { meshEdges } from '../mesh/edges.ts';
import { facetVertices, outerFacets } from '../mesh/facets.ts';
import type { Table } from '../mesh/shapes.ts';
import type { MeshSurface } from '../mesh/surface.ts';
import { tuplesOf } from '../mesh/tuples.ts';
import { middleOf } from './element.ts';
import { evaluatorAt, pressureAtVelocityNodes, type FlowField } from './field.ts';
import type { Space } from './space.ts';

export interface Shading {
  readonly on: 'points' | 'triangles';
  readonly values: Float32Array;
}

export function nodalSurface(space: Space): MeshSurface {
  const { mesh, ofCell, perCell } = space;
  const nodeOfVertex = new Int32Array(mesh.vertexCount);
  const { vertices } = mesh.shape;
  mesh.cells.forEach(
    (vertex, k) => (nodeOfVertex[vertex] = ofCell[Math.floor(k / vertices) * perCell + (k % vertices)]),
  );
  const asNodes = (ofVertices: Int32Array): Uint32Array =>
    new Uint32Array(ofVertices.map((vertex) => nodeOfVertex[vertex]));
  return {
    points: new Float32Array(space.coordinates),
    triangles: new Uint32Array(tuplesOf(ofCell, perCell, trianglesOf(space))),
    edges: withScratch((scratch) => asNodes(meshEdges(mesh, scratch).ends)),
    outline: asNodes(facetVertices(mesh, outerFacets(mesh))),
  };
}

export function shadings(field: FlowField): Record<'pressure' | 'divergence' | 'vorticity', Shading> {
  const { mesh, velocity, pressure } = field.spaces;
  const triangles = trianglesOf(velocity);
  const divergence = new Float32Array(mesh.cellCount * triangles.length);
  const cellwise = new Float32Array(divergence.length);
  const vorticity = new Float64Array(velocity.count);
  const shares = new Uint16Array(velocity.count);

  // The divergence is left rough, since smoothing it would hide the very error that it shows.
  triangles.forEach((corners, k) => {
    const evaluate = evaluatorAt(field, middleOf(corners.map((corner) => velocity.element.nodes[corner])));
    for (let cell = 0; cell < mesh.cellCount; cell++) {
      const point = evaluate(cell);
      divergence[cell * triangles.length + k] = point.gradient[0] + point.gradient[3];
      cellwise[cell * triangles.length + k] = point.pressure;
    }
  });
  velocity.element.nodes.forEach((reference, local) => {
    const evaluate = evaluatorAt(field, reference);
    for (let cell = 0; cell < mesh.cellCount; cell++) {
      const { gradient } = evaluate(cell);
      const node = velocity.ofCell[cell * velocity.perCell + local];
      vorticity[node] += (gradient[2] - gradient[1] - vorticity[node]) / ++shares[node];
    }
  });
  return {
    pressure:
      pressure.element.degree === 0
        ? { on: 'triangles', values: cellwise }
        : { on: 'points', values: new Float32Array(pressureAtVelocityNodes(field)) },
    divergence: { on: 'triangles', values: divergence },
    vorticity: { on: 'points', values: new Float32Array(vorticity) },
  };
}

/** Within one cell. A quadratic element's nodes are the vertices of the cell's children. */
function trianglesOf({ element: { shape, degree } }: Space): Table {
  if (degree === 1) return shape.cuts[0];
  return shape.children.flatMap((child) =>
    shape.cuts[0].map((corners) => corners.map((corner) => child[corner])),
  );
}
