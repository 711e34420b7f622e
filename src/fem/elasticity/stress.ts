/** The fields of a solid: its displacement, and the stress σ = 2μ ε(u) − p I that follows from it. */
import { middleOf } from '../element.ts';
import { gradientOf, nodalField, placesAt, scalarOf } from '../fields/evaluation.ts';
import type { Evaluator, Field, Nodal } from '../fields/named.ts';
import { valueAt } from '../samples.ts';
import type { LameMaterial, Material } from './material.ts';

/** The material is read this share of the way to the cell's middle, so that at an interface it is the cell's own. */
const INSET = 1e-6;

/** A mixed formulation has a pressure of its own. In any other it is −λ div u. */
type Solid = LameMaterial | (Material & { readonly pressure: Field });

export function solidFields(displacement: Nodal, solid: Solid): Record<string, Field> {
  const at = stressOf(displacement, solid);
  const components = displacement.space.mesh.shape.dimension === 2 ? 4 : 6;
  return {
    displacement: nodalField(
      { label: 'Displacement', symbol: 'u', rank: 'vector', deforms: true },
      displacement,
    ),
    ...('pressure' in solid && { pressure: solid.pressure }),
    vonMises: {
      label: 'Von Mises stress',
      symbol: 'vonMises',
      rank: 'scalar',
      unsigned: true,
      components: 1,
      at: scalarOf(at, vonMises),
    },
    stress: { label: 'Stress', symbol: 's', rank: 'tensor', components, at },
  };
}

function stressOf(displacement: Nodal, solid: Solid): Evaluator {
  const { shear, planeStress } = solid;
  const { mesh } = displacement.space;
  const d = mesh.shape.dimension;
  const middle = middleOf(mesh.shape.corners);
  const modulus = { name: 'The shear modulus', coefficient: shear };
  return (reference) => {
    const gradientIn = gradientOf(displacement)(reference);
    const pressureIn = 'pressure' in solid ? solid.pressure.at(reference) : undefined;
    const placeIn = placesAt(
      mesh,
      reference.map((position, axis) => position + INSET * (middle[axis] - position)),
    );
    const stress = new Float64Array(d === 2 ? 4 : 6);
    return (cell) => {
      const gradient = gradientIn(cell);
      let p = pressureIn?.(cell)[0] ?? 0;
      if ('lambda' in solid) {
        const lambda =
          solid.lambda.constant ?? valueAt({ name: 'λ', coefficient: solid.lambda }, placeIn(cell));
        for (let k = 0; k < d; k++) p -= lambda * gradient[k * d + k];
      }
      const mu = shear.constant ?? valueAt(modulus, placeIn(cell));
      stress[2] = planeStress ? 0 : -p;
      for (let k = 0; k < d; k++) stress[k] = 2 * mu * gradient[k * d + k] - p;
      stress[3] = mu * (gradient[1] + gradient[d]);
      if (d === 3) {
        stress[4] = mu * (gradient[5] + gradient[7]);
        stress[5] = mu * (gradient[2] + gradient[6]);
      }
      return stress;
    };
  };
}

function vonMises(stress: Float64Array): number {
  let square = 0;
  for (let k = 0; k < 3; k++) square += (stress[k] - stress[(k + 1) % 3]) ** 2 / 2;
  for (let k = 3; k < stress.length; k++) square += 3 * stress[k] ** 2;
  return Math.sqrt(square);
}
