import { InputError } from '../../errors.ts';
import type { Coefficient } from '../../expression/coefficient.ts';
import { brief } from '../../wording.ts';
import { pointText, valueAt } from '../samples.ts';

export interface ElasticConstants {
  readonly young: Coefficient;
  readonly poisson: Coefficient;
  /** Whether a plane mesh is a thin plate, rather than a section of a long body. */
  readonly planeStress: boolean;
}

export interface Material {
  /** μ. */
  readonly shear: Coefficient;
  /** 1/λ, which is 0 where the material is incompressible. In plane stress, λ is that of the plate. */
  readonly compliance: Coefficient;
  readonly planeStress: boolean;
}

export function isotropicMaterial(
  { young, poisson, planeStress }: ElasticConstants,
  dimension: number,
): Material {
  const derived = (formula: (E: number, nu: number) => number): Coefficient => {
    const at = (...place: number[]): number => {
      const point = place.slice(0, dimension);
      return formula(
        valueAt({ name: "Young's modulus", coefficient: young, must: 'positive' }, point),
        ratioAt(poisson, point),
      );
    };
    const uniform = young.constant !== undefined && poisson.constant !== undefined;
    return { text: `${young.text}, ${poisson.text}`, constant: uniform ? at(0, 0, 0) : undefined, at };
  };
  return {
    shear: derived((E, nu) => E / (2 * (1 + nu))),
    compliance: derived((E, nu) => ((1 + nu) * (1 - (planeStress ? 1 : 2) * nu)) / (E * nu)),
    planeStress,
  };
}

function ratioAt(poisson: Coefficient, place: number[]): number {
  const nu = valueAt({ name: "Poisson's ratio", coefficient: poisson }, place);
  if (nu > 0 && nu <= 0.5) return nu;
  throw new InputError(
    `Poisson's ratio '${poisson.text}' is ${brief(nu, 6)} at ${pointText(place)}. It must be above 0 and at most ` +
      '0.5 everywhere: correct the expression.',
  );
}
