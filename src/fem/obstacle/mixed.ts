/**
 * Kasumba's form, with RT0 and P0. The unknown u is the gradient's normal component on each facet, and the multiplier
 * p is the gap in each cell. A row says that the obstacle does not pull, and binds where there is no contact.
 */
import { withScratch, type Region } from '../../kernels/region.ts';
import { select, subsetWhere, type Subset } from '../../linalg/algebra.ts';
import { SparseMatrix } from '../../linalg/matrix.ts';
import { scale, type Vector } from '../../linalg/vector.ts';
import { facetVertices } from '../../mesh/facets.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { carrier, type Start } from '../carry.ts';
import { mixedPoissonContext } from '../darcy/context.ts';
import { fluxFunction, fluxInflow, fluxMass, fluxSpace, type FluxSpace } from '../darcy/raviart-thomas.ts';
import { nodalField } from '../fields/evaluation.ts';
import type { SolutionFields } from '../fields/named.ts';
import { ONE, pointText } from '../samples.ts';
import { Space } from '../space.ts';
import { withoutRounding } from '../unknowns.ts';
import type { Form, State } from './form.ts';
import { pointOf, valuesAtPoints, type Membrane } from './problem.ts';

interface Parts {
  readonly fluxes: FluxSpace;
  readonly space: Space;
  readonly free: Subset;
  readonly heights?: Vector;
  readonly B: SparseMatrix;
  readonly g: Vector;
}

/** All data are taken at the middles of cells and facets, as he takes them. */
export function mixedForm(membrane: Membrane, region: Region, checkpoint?: () => void): Form {
  const { mesh, obstacle, held } = membrane;
  const fluxes = fluxSpace(mesh, region);
  const { facetOfSide, areas, volumes } = fluxes;
  const space = Space.discontinuous(mesh, 0, region);
  const centroids = space.coordinates;
  const loose = new Set(membrane.loose.map((side) => facetOfSide[side]));
  const free = subsetWhere(fluxes.count, (facet) => !loose.has(facet), region);
  const [A, B] = withScratch((scratch) => {
    const outflow = fluxInflow(fluxes, scratch);
    scale(-1, outflow.values, outflow.values);
    return [
      withoutRounding(fluxMass(fluxes, ONE, scratch, checkpoint), region, free),
      select(outflow, { columns: free }, region),
    ].map((block) => SparseMatrix.of(block));
  });

  const heights = obstacle && region.f64(valuesAtPoints(obstacle, centroids, mesh));
  const f = region.f64(A.rows);
  valuesAtPoints(membrane.boundaryValue, middlesOf(held, mesh), mesh).forEach((value, i) => {
    f[free.placeOf[facetOfSide[held[i]]]] = value * areas[held[i]];
  });
  if (heights) withScratch((scratch) => B.transposed(scratch).multiplyAdd(-1, heights, f, f));
  const g = region.f64(valuesAtPoints(membrane.load, centroids, mesh).map((load, i) => -load * volumes[i]));

  const parts = { fluxes, space, free, heights, B, g };
  return {
    blocks: { A, B, f, g },
    programme: {
      firstGuess: 'all',
      rowName: (cell) => `the cell at ${pointText(pointOf(centroids, cell, mesh))}`,
    },
    operators: mixedPoissonContext({ fluxes, A, B }, region),
    space,
    measures: volumes,
    heights,
    state: (unknowns, into) => stateOf(parts, unknowns, into),
    receive: (from, into, stop) => receive(parts, from, into, stop),
  };
}

function stateOf({ fluxes, free, heights, B, g }: Parts, { u, p }: Start, region: Region): State {
  const normals = region.f64(fluxes.count);
  free.kept.forEach((facet, unknown) => (normals[facet] = u[unknown]));
  const contact = region.f64(p.map((gap) => (gap > 0 ? 0 : 1)));
  const force = region.f64(p.length);
  B.multiplyAdd(-1, u, g, force);
  force.forEach((push, cell) => (force[cell] = contact[cell] ? push / fluxes.volumes[cell] : 0));
  const { at, components, nodal } = nodalField(
    { label: 'Gradient', symbol: 'u', rank: 'vector' },
    fluxFunction(fluxes, normals, region),
  );
  const membrane = region.f64(p.map((gap, cell) => gap + (heights?.[cell] ?? 0)));
  return { membrane, gradient: { at, components, nodal }, force, contact };
}

function receive(
  parts: Parts,
  { nodes, fields }: SolutionFields,
  into: Start,
  checkpoint?: () => void,
): void {
  const { fluxes, space, free, heights } = parts;
  const { mesh, facetOfSide, areas } = fluxes;
  const inCells = carrier(nodes.mesh, mesh, space.coordinates, checkpoint);
  if (heights && 'gap' in fields) {
    // The gap is carried, not the membrane: near the free boundary it is smaller than the membrane's error.
    const contact = inCells(fields.contactSet);
    inCells(fields.gap).forEach((gap, cell) => (into.p[cell] = contact[cell] > 0.5 ? 0 : Math.max(gap, 0)));
  } else {
    inCells(fields.membrane).forEach((height, cell) => {
      into.p[cell] = heights ? Math.max(height - heights[cell], 0) : height;
    });
  }

  const sides = new Int32Array(free.kept.length);
  facetOfSide.forEach((facet, side) => {
    if (free.placeOf[facet] >= 0) sides[free.placeOf[facet]] = side;
  });
  const gradients = carrier(nodes.mesh, mesh, middlesOf(sides, mesh), checkpoint)(fields.gradient);
  outflowsThrough(sides, gradients, mesh).forEach((outflow, i) => (into.u[i] = outflow / areas[sides[i]]));
}

function middlesOf(sides: Int32Array, mesh: Mesh): Float64Array {
  const { dimension: d } = mesh.shape;
  const middles = new Float64Array(d * sides.length);
  facetVertices(mesh, sides).forEach((vertex, k) => {
    for (let axis = 0; axis < d; axis++)
      middles[k - (k % d) + axis] += mesh.coordinates[d * vertex + axis] / d;
  });
  return middles;
}

/** Of one constant vector for each side. */
function outflowsThrough(sides: Int32Array, vectors: Float64Array, mesh: Mesh): Float64Array {
  const { coordinates: x, shape } = mesh;
  const d = shape.dimension;
  const corners = facetVertices(mesh, sides);
  const span = (i: number, corner: number, axis: number): number =>
    x[d * corners[d * i + corner] + axis] - x[d * corners[d * i] + axis];
  const cross = (i: number, k: number, l: number): number =>
    span(i, 1, k) * span(i, 2, l) - span(i, 1, l) * span(i, 2, k);
  return new Float64Array(sides.length).map((_, i) =>
    d === 2
      ? vectors[2 * i] * span(i, 1, 1) - vectors[2 * i + 1] * span(i, 1, 0)
      : (vectors[3 * i] * cross(i, 1, 2) +
          vectors[3 * i + 1] * cross(i, 2, 0) +
          vectors[3 * i + 2] * cross(i, 0, 1)) /
        2,
  );
}
