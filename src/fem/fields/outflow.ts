import { outerFacets } from '../../mesh/facets.ts';
import { forFacetPoints } from '../facet-integrals.ts';
import type { Nodal } from './named.ts';

/** ∫ v · n over the outer facets of each boundary that has any, with n pointing out. */
export function outflowsOf({ space, values }: Nodal): [boundary: string, outflow: number][] {
  const outer = new Set(outerFacets(space.mesh));
  return [...space.mesh.boundaries].flatMap(([name, { facets }]): [string, number][] => {
    const sides = [...facets].filter((facet) => outer.has(facet));
    let outflow = 0;
    forFacetPoints(space, sides, ({ cell, normal, weight, values: shares }) => {
      shares.forEach((share, i) => {
        const first = normal.length * space.ofCell[cell * space.perCell + i];
        normal.forEach((component, k) => (outflow += weight * share * component * values[first + k]));
      });
    });
    return sides.length > 0 ? [[name, outflow]] : [];
  });
}
