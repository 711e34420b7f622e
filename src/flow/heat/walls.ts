/** Thermal boundary conditions. */
import { InputError } from '../../errors.ts';
import { atTime, type Coefficient } from '../../expression/coefficient.ts';
import { forFacetPoints } from '../../fem/facet-integrals.ts';
import { valueAt, type Quantity } from '../../fem/samples.ts';
import type { Space } from '../../fem/space.ts';
import type { Region } from '../../kernels/region.ts';
import type { Vector } from '../../linalg/vector.ts';
import { boundaryNamed } from '../../mesh/facets.ts';
import type { Extremes } from './extremes.ts';

export interface ThermalCondition {
  readonly boundaries: readonly string[];
  readonly kind: 'temperature' | 'flux' | 'insulated';
  /** A flux is the heat that enters, for each unit of area and of time. */
  readonly value: Coefficient;
}

interface Patch {
  readonly kind: ThermalCondition['kind'];
  readonly facets: number[];
  readonly value: Quantity;
}

/** A facet under several conditions takes the last, and one under none is insulated. */
export class Walls {
  /** 0 at the nodes whose temperature is given, and 1 at the others. */
  readonly free: Vector;
  /** The facets whose temperature is given. */
  readonly held: readonly number[];
  private readonly space: Space;
  private readonly patches: readonly Patch[];
  private readonly heldBy = new Map<number, Patch>();

  constructor(space: Space, conditions: readonly ThermalCondition[], region: Region) {
    const patchOf = new Map<number, Patch>();
    this.space = space;
    this.patches = conditions.map(({ boundaries, kind, value }, k) => {
      const subject = `Heat's condition ${k + 1}`;
      if (boundaries.length === 0)
        throw new InputError(`${subject} names no boundary. Name one, or remove the condition.`);
      const patch: Patch = {
        kind,
        facets: [],
        value: { name: `${subject}: the ${kind}`, coefficient: value },
      };
      for (const name of boundaries) {
        for (const facet of boundaryNamed(space.mesh, name).facets) patchOf.set(facet, patch);
      }
      return patch;
    });
    for (const [facet, patch] of patchOf) patch.facets.push(facet);
    const holding = this.patches.filter(({ kind }) => kind === 'temperature');
    for (const patch of holding) space.forFacetNodes(patch.facets, (node) => this.heldBy.set(node, patch));
    this.held = holding.flatMap(({ facets }) => facets);
    this.free = region.f64(space.count).fill(1);
    for (const node of this.heldBy.keys()) this.free[node] = 0;
  }

  /** Writes the given temperatures. */
  hold(time: number, temperature: Vector, extremes: Extremes): void {
    const { coordinates, mesh } = this.space;
    const { dimension } = mesh.shape;
    for (const [node, patch] of this.heldBy) {
      const place = coordinates.subarray(node * dimension, (node + 1) * dimension);
      temperature[node] = valueAt(valueOf(patch, time), place);
      extremes.admit(temperature[node]);
    }
  }

  /** Adds the given fluxes to the load, and gives the heat that enters through each of their facets. */
  addFluxes(time: number, load: Vector, extremes: Extremes): Map<number, number> {
    const { space } = this;
    const entering = new Map<number, number>();
    for (const patch of this.patches.filter(({ kind }) => kind === 'flux')) {
      const flux = valueOf(patch, time);
      forFacetPoints(space, patch.facets, ({ facet, cell, place, weight, values }) => {
        const heat = weight * valueAt(flux, place);
        values.forEach((value, i) => (load[space.ofCell[cell * values.length + i]] += heat * value));
        entering.set(facet, (entering.get(facet) ?? 0) + heat);
        extremes.admitHeating(heat);
      });
    }
    return entering;
  }
}

function valueOf({ value }: Patch, time: number): Quantity {
  return { ...value, coefficient: atTime(value.coefficient, time) };
}
