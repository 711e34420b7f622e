import type { Space } from '../../fem/space.ts';
import type { Vector } from '../../linalg/vector.ts';
import { referenceOn, type Facets } from './contour.ts';
import { Probe } from './probe.ts';

/**
 * The contour's curvature, div n, at the vertices of a band of cells around it. Each vertex of a cut cell takes the
 * mean along the contour, weighted by its own function; the others take their neighbours' mean, layer by layer. So it
 * is the same all across the band, as that of the level set's other contours is not.
 */
export function curvatureAtVertices(
  space: Space,
  linear: Space,
  phi: Vector,
  facets: Facets,
  band: readonly number[],
): Float64Array {
  const { shape, cells, vertexCount } = space.mesh;
  const { dimension: d, vertices } = shape;
  const normals = normalsAtNodes(space, phi, facets);
  const [probe, hats] = [new Probe(space), new Probe(linear)];
  const [reference, gradient] = [new Float64Array(d), new Float64Array(d)];
  const [sums, weights] = [new Float64Array(vertexCount), new Float64Array(vertexCount)];
  facets.cells.forEach((cell, facet) => {
    probe.moveTo(referenceOn(facets, facet, reference)).enter(cell);
    let curvature = 0;
    for (let k = 0; k < d; k++) {
      probe.gradient(gradient, normals, d, k);
      curvature += gradient[k];
    }
    const { values } = hats.moveTo(reference);
    for (let v = 0; v < vertices; v++) {
      const weight = facets.sizes[facet] * Math.max(values[v], 0);
      sums[cells[cell * vertices + v]] += weight * curvature;
      weights[cells[cell * vertices + v]] += weight;
    }
  });
  // A vertex whose function barely reaches the contour has seen too little of it, so all share with their cells once.
  let known = { sums, weights };
  for (let waiting = band, before = Infinity; waiting.length > 0 && waiting.length < before;) {
    const { sums: lastSums, weights: lastWeights } = known;
    const isFirst = before === Infinity;
    known = { sums: lastSums.slice(), weights: lastWeights.slice() };
    for (const cell of waiting) {
      for (let v = cell * vertices; v < (cell + 1) * vertices; v++) {
        if (!isFirst && lastWeights[cells[v]] > 0) continue;
        for (let w = cell * vertices; w < (cell + 1) * vertices; w++) {
          known.sums[cells[v]] += lastSums[cells[w]];
          known.weights[cells[v]] += lastWeights[cells[w]];
        }
      }
    }
    before = isFirst ? band.length + 1 : waiting.length;
    waiting = waiting.filter((cell) =>
      shape.corners.some((_, v) => known.weights[cells[cell * vertices + v]] === 0),
    );
  }
  return known.sums.map((sum, vertex) => (known.weights[vertex] > 0 ? sum / known.weights[vertex] : 0));
}

/** At the nodes of the cut cells: the direction of the mean of ∇φ over the cells that meet there. */
function normalsAtNodes(space: Space, phi: Vector, facets: Facets): Float64Array {
  const { ofCell, perCell, count, mesh, element } = space;
  const d = mesh.shape.dimension;
  const wanted = new Uint8Array(count);
  for (const cell of facets.cells) for (let i = 0; i < perCell; i++) wanted[ofCell[cell * perCell + i]] = 1;
  const normals = new Float64Array(d * count);
  const probe = new Probe(space);
  const gradient = new Float64Array(d);
  element.nodes.forEach((reference, i) => {
    probe.moveTo(reference);
    for (let cell = 0; cell < mesh.cellCount; cell++) {
      const node = ofCell[cell * perCell + i];
      if (!wanted[node]) continue;
      probe.enter(cell).gradient(gradient, phi);
      for (let k = 0; k < d; k++) normals[d * node + k] += gradient[k];
    }
  });
  for (let node = 0; node < count; node++) {
    if (!wanted[node]) continue;
    const length = Math.hypot(...normals.subarray(d * node, d * (node + 1)));
    for (let k = 0; k < d && length > 0; k++) normals[d * node + k] /= length;
  }
  return normals;
}
