/** Material values that depend on the temperature and the phase. */
import { InputError } from '../../errors.ts';
import { placesAt } from '../../fem/fields/evaluation.ts';
import type { Rule } from '../../fem/quadrature.ts';
import { pointText, type Quantity } from '../../fem/samples.ts';
import type { Region } from '../../kernels/region.ts';
import type { Vector } from '../../linalg/vector.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { brief } from '../../wording.ts';

export const LAW_ARGUMENTS = ['T', 'phase'] as const;

/** The arguments at each point of a rule in each cell. */
export interface ThermalState {
  readonly mesh: Mesh;
  readonly rule: Rule;
  readonly temperature: Vector;
  readonly phase: Vector;
}

export function lawAt({ name, coefficient, must }: Quantity, state: ThermalState, region: Region): Vector {
  const { mesh, rule, temperature, phase } = state;
  const values = region.f64(temperature.length);
  const floor = must ? 0 : -Infinity;
  for (let i = 0; i < values.length; i++) {
    const value = coefficient.constant ?? coefficient.at(temperature[i], phase[i], 0, 0);
    values[i] = value;
    if (value > floor && value < Infinity) continue;
    const points = rule.points.length;
    const place = placesAt(mesh, rule.points[i % points])(Math.floor(i / points));
    throw new InputError(
      `${name} '${coefficient.text}' is ${Number.isNaN(value) ? 'not a number' : brief(value)} at ` +
        `${pointText(place)}, where T = ${brief(temperature[i], 4)} and phase = ${brief(phase[i])}. It must be ` +
        `${Number.isFinite(value) ? must : 'finite'} at every temperature that occurs: correct the expression, or ` +
        'bound it with min and max.',
    );
  }
  return values;
}
