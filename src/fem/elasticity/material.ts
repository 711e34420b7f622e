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

/** For a formulation in displacements alone. In plane stress, λ is that of the plate. */
export interface LameMaterial extends Omit<Material, 'compliance'> {
  readonly lambda: Coefficient;
}

interface Ratios {
  readonly allow: (nu: number) => boolean;
  readonly words: string;
}

export function isotropicMaterial(constants: ElasticConstants, dimension: number): Material {
  const { planeStress } = constants;
  const ratios: Ratios = { allow: (nu) => nu > 0 && nu <= 0.5, words: 'above 0 and at most 0.5' };
  const derived = deriver(constants, ratios, dimension);
  return {
    shear: derived(shearModulus),
    compliance: derived((E, nu) => 1 / lambdaOf(E, nu, planeStress)),
    planeStress,
  };
}

export function lameMaterial(constants: ElasticConstants, dimension: number): LameMaterial {
  const { planeStress } = constants;
  const ratios: Ratios = { allow: (nu) => nu > -1 && nu < 0.5, words: 'above -1 and below 0.5' };
  const derived = deriver(constants, ratios, dimension);
  return {
    shear: derived(shearModulus),
    lambda: derived((E, nu) => lambdaOf(E, nu, planeStress)),
    planeStress,
  };
}

function shearModulus(E: number, nu: number): number {
  return E / (2 * (1 + nu));
}

function lambdaOf(E: number, nu: number, planeStress: boolean): number {
  return (E * nu) / ((1 + nu) * (1 - (planeStress ? 1 : 2) * nu));
}

function deriver(
  { young, poisson, planeStress }: ElasticConstants,
  ratios: Ratios,
  dimension: number,
): (formula: (E: number, nu: number) => number) => Coefficient {
  if (planeStress && dimension === 3) {
    throw new InputError(
      "Plane stress is for plane meshes, and this one is 3D. Set 'In 2D' back to plane strain.",
    );
  }
  return (formula) => {
    const at = (...place: number[]): number => {
      const point = place.slice(0, dimension);
      return formula(
        valueAt({ name: "Young's modulus", coefficient: young, must: 'positive' }, point),
        ratioAt(poisson, ratios, point),
      );
    };
    const uniform = young.constant !== undefined && poisson.constant !== undefined;
    return { text: `${young.text}, ${poisson.text}`, constant: uniform ? at(0, 0, 0) : undefined, at };
  };
}

function ratioAt(poisson: Coefficient, { allow, words }: Ratios, place: number[]): number {
  const nu = valueAt({ name: "Poisson's ratio", coefficient: poisson }, place);
  if (allow(nu)) return nu;
  throw new InputError(
    `Poisson's ratio '${poisson.text}' is ${brief(nu, 6)} at ${pointText(place)}. It must be ${words} ` +
      'everywhere: correct the expression.',
  );
}
