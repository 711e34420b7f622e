import type { Coefficient } from '../expression/coefficient.ts';
import { evaluatorAt, type FlowField } from './field.ts';
import { quadrature } from './quadrature.ts';
import { componentsOf, valueAt, type Quantity } from './samples.ts';

export interface ErrorNorms {
  velocityL2: number;
  /** The seminorm: the L² norm of the error's gradient. */
  velocityH1: number;
  /** Between the two pressures less their means, if the level of the pressure is free. */
  pressureL2: number;
  divergenceL2: number;
}

/** As a fraction of a cell's size: small enough to stay inside it, and large enough to keep about twelve digits. */
const DIFFERENCE_STEP = 1e-3;

export function errorNorms(
  field: FlowField,
  exact: { velocity: readonly Coefficient[]; pressure: Coefficient },
  checkpoint?: () => void,
): ErrorNorms {
  const { mesh, dimension: d, pair } = field.spaces;
  const components = componentsOf('The exact velocity', exact.velocity, d);
  const pressure = { name: 'The exact pressure', coefficient: exact.pressure };
  const { points, weights } = quadrature(mesh.shape, 2 * pair.velocityDegree + 3);
  const squares = { velocity: 0, gradient: 0, divergence: 0, pressure: 0 };
  let measure = 0;
  let meanGap = 0;
  points.forEach((reference, q) => {
    const evaluate = evaluatorAt(field, reference);
    for (let cell = 0; cell < mesh.cellCount; cell++) {
      if (cell % 4096 === 0) checkpoint?.();
      const point = evaluate(cell);
      const weight = weights[q] * point.stretch;
      const step = DIFFERENCE_STEP * point.stretch ** (1 / d);
      let divergence = 0;
      for (let k = 0; k < d; k++) {
        squares.velocity += weight * (point.velocity[k] - valueAt(components[k], point.place)) ** 2;
        for (let l = 0; l < d; l++) {
          squares.gradient +=
            weight * (point.gradient[k * d + l] - derivative(components[k], point.place, l, step)) ** 2;
        }
        divergence += point.gradient[k * d + k];
      }
      squares.divergence += weight * divergence ** 2;
      // West's running variance, so that a large difference of level does not swamp a small error.
      const gap = point.pressure - valueAt(pressure, point.place);
      const surprise = gap - meanGap;
      measure += weight;
      meanGap += (weight / measure) * surprise;
      squares.pressure += weight * surprise * (gap - meanGap);
    }
  });
  return {
    velocityL2: Math.sqrt(squares.velocity),
    velocityH1: Math.sqrt(squares.gradient),
    pressureL2: Math.sqrt(Math.max(squares.pressure, 0) + (field.floating ? 0 : measure * meanGap ** 2)),
    divergenceL2: Math.sqrt(squares.divergence),
  };
}

/** By central differences of fourth order. */
function derivative(quantity: Quantity, place: Float64Array, axis: number, step: number): number {
  const centre = place[axis];
  const across = (reach: number): number => {
    place[axis] = centre + reach;
    const ahead = valueAt(quantity, place);
    place[axis] = centre - reach;
    const difference = ahead - valueAt(quantity, place);
    place[axis] = centre;
    return difference;
  };
  return (8 * across(step) - across(2 * step)) / (12 * step);
}
