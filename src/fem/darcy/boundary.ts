import { InputError } from '../../errors.ts';
import type { Coefficient } from '../../expression/coefficient.ts';
import type { Region } from '../../kernels/region.ts';
import { subsetWhere, type Subset } from '../../linalg/algebra.ts';
import type { Vector } from '../../linalg/vector.ts';
import { boundaryNamed, outerFacets } from '../../mesh/facets.ts';
import { forFacetPoints } from '../facet-integrals.ts';
import { valueAt, type Quantity } from '../samples.ts';
import type { Space } from '../space.ts';
import type { FluxSpace } from './raviart-thomas.ts';

export interface DarcyCondition {
  readonly boundaries: readonly string[];
  /** A flux is u · n, with n out of the domain. */
  readonly kind: 'pressure' | 'flux' | 'no-flow';
  readonly value: Coefficient;
}

export interface DarcyBoundary {
  /** The facets whose flux is unknown. */
  readonly free: Subset;
  /** The given normal components, and zero on the other facets. */
  readonly lift: Vector;
  /** −∫ p v · n of the given pressure. */
  readonly load: Vector;
  /** Whether any facet has a pressure, which then fixes its level. */
  readonly open: boolean;
}

/** A facet under several conditions takes the last. Nothing flows through one under none. */
export function darcyBoundary(
  fluxes: FluxSpace,
  pressures: Space,
  conditions: readonly DarcyCondition[],
  region: Region,
): DarcyBoundary {
  const { mesh, facetOfSide, areas } = fluxes;
  const outer = new Set(outerFacets(mesh));
  const governing = new Map<number, DarcyCondition | undefined>([...outer].map((side) => [side, undefined]));
  conditions.forEach((condition, k) => {
    if (condition.boundaries.length === 0)
      throw new InputError(`Condition ${k + 1} names no boundary. Name one, or remove the condition.`);
    for (const name of condition.boundaries) {
      const { facets, interior } = boundaryNamed(mesh, name);
      if (interior && condition.kind !== 'no-flow') {
        throw new InputError(
          `Condition ${k + 1}: '${name}' runs between cells, where only no flow can be imposed. ` +
            `Give the ${condition.kind} on an outer boundary.`,
        );
      }
      for (const side of facets) governing.set(side, condition);
    }
  });

  const [lift, load] = [region.f64(fluxes.count), region.f64(fluxes.count)];
  conditions.forEach((condition, k) => {
    if (condition.kind === 'no-flow') return;
    const sides = [...governing.keys()].filter((side) => governing.get(side) === condition);
    const quantity = { name: `Condition ${k + 1}: the ${condition.kind}`, coefficient: condition.value };
    integralsOver(pressures, sides, quantity).forEach((integral, i) => {
      const [facet, area] = [facetOfSide[sides[i]], areas[sides[i]]];
      if (condition.kind === 'flux') lift[facet] = integral / area;
      else load[facet] = -Math.sign(area) * integral;
    });
  });
  const closed = [...governing.keys()].filter((side) => governing.get(side)?.kind !== 'pressure');
  const held = new Set(closed.map((side) => facetOfSide[side]));
  const free = subsetWhere(fluxes.count, (facet) => !held.has(facet), region);
  return { free, lift, load, open: closed.length < governing.size };
}

function integralsOver(space: Space, sides: readonly number[], quantity: Quantity): Float64Array {
  const terms: number[] = [];
  forFacetPoints(space, sides, ({ place, weight }) => terms.push(weight * valueAt(quantity, place)));
  const integrals = new Float64Array(sides.length);
  const perSide = terms.length / sides.length;
  terms.forEach((term, k) => (integrals[Math.floor(k / perSide)] += term));
  return integrals;
}
