/** Gives a material the inside's properties, across a band around the contour. */
import { atTime, type Coefficient } from '../../expression/coefficient.ts';
import { sample, type Quantity } from '../../fem/samples.ts';
import { withScratch } from '../../kernels/region.ts';
import type { Vector } from '../../linalg/vector.ts';
import type { Material } from '../physics.ts';
import { spelledOut } from '../sampling.ts';
import type { LevelSet } from './level-set.ts';

export interface Inside {
  readonly density: Coefficient;
  readonly viscosity: Coefficient;
  readonly averaging: 'arithmetic' | 'harmonic';
  /** The band reaches this many cells to each side. */
  readonly band: number;
}

export function blend(material: Material, levelSet: LevelSet, inside: Inside): void {
  const { phase, density, weight, viscosity, rule, time } = material;
  setPhase(phase, levelSet, inside.band);
  withScratch((scratch) => {
    const valuesOf = (name: string, coefficient: Coefficient, must: Quantity['must']): Vector => {
      const quantity = { name, coefficient: atTime(coefficient, time), must };
      return spelledOut(sample(quantity, levelSet.space.mesh, rule, scratch), phase.length, scratch);
    };
    const ownDensity = valuesOf('Density inside', inside.density, 'zero or positive');
    const ownViscosity = valuesOf('Viscosity inside', inside.viscosity, 'positive');
    const harmonic = inside.averaging === 'harmonic';
    for (let k = 0; k < phase.length; k++) {
      const share = phase[k];
      if (share === 0) continue;
      // In these forms, a property that both phases share stays the same to the last bit, and factors are reused.
      density[k] += share * (ownDensity[k] - density[k]);
      weight[k] += share * (ownDensity[k] - weight[k]);
      if (harmonic) viscosity[k] /= 1 + share * (viscosity[k] / ownViscosity[k] - 1);
      else viscosity[k] += share * (ownViscosity[k] - viscosity[k]);
    }
  });
}

function setPhase(phase: Vector, { space, values: phi, cellSizes, points }: LevelSet, band: number): void {
  const { ofCell, perCell, mesh } = space;
  const { values, rule } = points;
  const each = rule.weights.length;
  const local = new Float64Array(perCell);
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    for (let i = 0; i < perCell; i++) {
      const node = ofCell[cell * perCell + i];
      local[i] = phi[node] / (band * cellSizes[node]);
    }
    for (let q = 0; q < each; q++) {
      let across = 0;
      for (let i = 0; i < perCell; i++) across += values[q * perCell + i] * local[i];
      phase[cell * each + q] = across >= 1 ? 0 : across <= -1 ? 1 : (1 - across) / 2;
    }
  }
}
