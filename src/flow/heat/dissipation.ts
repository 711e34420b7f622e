import { gradientOf, scalarOf } from '../../fem/fields/evaluation.ts';
import type { Space } from '../../fem/space.ts';
import type { Region } from '../../kernels/region.ts';
import { weigh, type Vector } from '../../linalg/vector.ts';
import type { Material } from '../physics.ts';
import { atRulePoints } from '../sampling.ts';

/** 2η ε′ : ε′ at the material's points, where ε′ is the strain rate without its trace. */
export function dissipation(space: Space, velocity: Vector, material: Material, region: Region): Vector {
  const d = space.mesh.shape.dimension;
  const shear = scalarOf(gradientOf({ space, values: velocity }), (gradient) => {
    let mean = 0;
    for (let k = 0; k < d; k++) mean += gradient[k * d + k] / d;
    let squares = 0;
    for (let k = 0; k < d; k++) {
      squares += 2 * (gradient[k * d + k] - mean) ** 2;
      for (let l = 0; l < k; l++) squares += (gradient[k * d + l] + gradient[l * d + k]) ** 2;
    }
    return squares;
  });
  const [values] = atRulePoints(shear, 1, space.mesh, material.rule, region);
  weigh(material.viscosity, values, values);
  return values;
}
