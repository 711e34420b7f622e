import { withScratch, type Region } from '../../kernels/region.ts';
import { diagonalMatrix } from '../../linalg/algebra.ts';
import type { SparseMatrix } from '../../linalg/matrix.ts';
import { invert, type Vector } from '../../linalg/vector.ts';
import type { SystemContext } from '../../saddle/context.ts';
import { weightedGram } from '../../saddle/preconditioners/schur.ts';
import { givenField, nodalField } from '../fields/evaluation.ts';
import type { FieldSource, SolutionFields, Unknowns } from '../fields/named.ts';
import type { Quantity } from '../samples.ts';
import { Space } from '../space.ts';
import type { DarcyBoundary } from './boundary.ts';
import { fluxFunction, type FluxSpace } from './raviart-thomas.ts';

export interface DarcyParts {
  readonly fluxes: FluxSpace;
  readonly pressures: Space;
  readonly boundary: DarcyBoundary;
  readonly permeability: Quantity;
  /** The system's own. */
  readonly A: SparseMatrix;
  readonly B: SparseMatrix;
}

export function darcyContext(parts: DarcyParts, home: Region): FieldSource {
  const nodes = Space.continuous(parts.fluxes.mesh, 1, home);
  return {
    ...mixedPoissonContext(parts, home),
    fields: (unknowns, region) => darcyFields(parts, nodes, unknowns, region),
  };
}

/** What preconditioners know of any system on RT0 and P0. */
export function mixedPoissonContext(
  { fluxes, A, B }: Pick<DarcyParts, 'fluxes' | 'A' | 'B'>,
  home: Region,
): SystemContext {
  const { mesh, volumes } = fluxes;
  const mass = diagonalMatrix(volumes, home);
  return {
    dimension: mesh.shape.dimension,
    hasReaction: true,
    inviscid: true,
    nearNullSpace: (region) => ({ modes: [region.f64(A.rows).fill(1)] }),
    pressureMass: () => mass,
    pressureLaplacian: (region) =>
      withScratch((scratch) => {
        const diagonal = A.diagonal(scratch);
        return weightedGram({ B, Bt: B.transposed(scratch) }, invert(diagonal, diagonal), region);
      }),
    pressureIntegrals: () => volumes,
    flux: () => undefined,
  };
}

function darcyFields(
  { fluxes, pressures, boundary, permeability }: DarcyParts,
  nodes: Space,
  { u, p, floating }: Unknowns,
  region: Region,
): SolutionFields {
  const normals = region.f64(boundary.lift);
  boundary.free.kept.forEach((facet, unknown) => (normals[facet] = u[unknown]));
  const cellwise = true;
  const fields = {
    flux: nodalField(
      { label: 'Flux', symbol: 'u', rank: 'vector', cellwise },
      fluxFunction(fluxes, normals, region),
    ),
    pressure: nodalField(
      { label: 'Pressure', symbol: 'p', rank: 'scalar', floating },
      { space: pressures, values: p },
    ),
    divergence: nodalField(
      { label: 'Divergence', symbol: 'div', rank: 'scalar' },
      { space: pressures, values: divergenceOf(fluxes, normals, region) },
    ),
    permeability: givenField(
      { label: 'Permeability', symbol: 'k', rank: 'scalar', cellwise, unsigned: true },
      fluxes.mesh,
      [permeability],
    ),
  };
  return { nodes, fields };
}

function divergenceOf(
  { mesh, facetOfSide, areas, volumes }: FluxSpace,
  normals: Vector,
  region: Region,
): Vector {
  const divergence = region.f64(mesh.cellCount);
  areas.forEach((area, side) => {
    const cell = Math.floor(side / mesh.shape.vertices);
    divergence[cell] += (area * normals[facetOfSide[side]]) / volumes[cell];
  });
  return divergence;
}
