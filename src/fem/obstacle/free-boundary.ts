/** The edge of the contact set on a mesh of triangles, as x and y of both ends of each segment. */
import type { Mesh } from '../../mesh/mesh.ts';
import { numberTuples, tuplesOf } from '../../mesh/tuples.ts';
import type { Nodal } from '../fields/named.ts';

export function freeBoundary({ space: { mesh, element }, values }: Nodal): Float32Array {
  return new Float32Array(element.degree === 0 ? betweenCells(mesh, values) : betweenVertices(mesh, values));
}

function betweenCells({ shape, cells, coordinates, vertexCount }: Mesh, contact: Float64Array): number[] {
  const ends = tuplesOf(cells, shape.vertices, shape.facets);
  const { count, numbers } = numberTuples(ends, 2, vertexCount);
  const firstSeen = new Int8Array(count).fill(-1);
  const segments: number[] = [];
  numbers.forEach((edge, side) => {
    const state = contact[Math.floor(side / shape.facets.length)];
    if (firstSeen[edge] < 0) firstSeen[edge] = state;
    if (firstSeen[edge] === state) return;
    for (const vertex of ends.subarray(2 * side, 2 * side + 2))
      segments.push(coordinates[2 * vertex], coordinates[2 * vertex + 1]);
  });
  return segments;
}

/** Through the middles of the edges that have one end in contact, of which a triangle has two or none. */
function betweenVertices({ shape, cells, coordinates: x }: Mesh, contact: Float64Array): number[] {
  const segments: number[] = [];
  for (let first = 0; first < cells.length; first += shape.vertices) {
    for (const [from, to] of shape.edges) {
      const [a, b] = [cells[first + from], cells[first + to]];
      if (contact[a] !== contact[b])
        segments.push((x[2 * a] + x[2 * b]) / 2, (x[2 * a + 1] + x[2 * b + 1]) / 2);
    }
  }
  return segments;
}
