import { InputError } from '../errors.ts';
import type { Region } from '../kernels/region.ts';
import { axpy, type Vector } from '../linalg/vector.ts';
import { determinant } from '../mesh/geometry.ts';
import type { Solution } from '../saddle/solve.ts';
import { gradientsAt, lagrange, valuesAt, type Point } from './element.ts';
import { FlowContext } from './flow-context.ts';
import type { FlowSpaces } from './pairs.ts';

/** A solution as functions on its mesh. Of the MINI element's velocity it has the linear part. */
export interface FlowField {
  readonly spaces: FlowSpaces;
  /** At all nodes, those with a given velocity too; components are interleaved. */
  readonly velocity: Vector;
  readonly pressure: Vector;
  /** Whether the pressure is only known up to a constant. */
  readonly floating: boolean;
}

export function hasMesh({ system }: Solution): boolean {
  return system.context instanceof FlowContext;
}

export function flowField({ system, u, p }: Solution, region: Region): FlowField {
  if (!(system.context instanceof FlowContext)) {
    throw new InputError(
      'This solution has no mesh, as its system was given as matrices. Export it as Matrix Market or CSV instead.',
    );
  }
  const { spaces, unknowns, lift } = system.context.boundary;
  const velocity = unknowns.extend(u, region);
  if (lift) axpy(1, lift, velocity);
  return { spaces, velocity, pressure: p, floating: system.meanWeights !== undefined };
}

/** A field's values at one point. Its arrays are overwritten by the next evaluation. */
export interface FieldPoint {
  readonly place: Float64Array;
  readonly velocity: Float64Array;
  /** ∂u_k/∂x_l, at k × dimension + l. */
  readonly gradient: Float64Array;
  pressure: number;
  /** The cell's measure there, for each unit of the reference cell's. */
  stretch: number;
}

/** Evaluates a field at one reference point, in any cell. */
export function evaluatorAt(field: FlowField, reference: Point): (cell: number) => FieldPoint {
  const { mesh, dimension: d, velocity, pressure } = field.spaces;
  const linear = lagrange(mesh.shape, 1);
  const geometry = interpolator(
    mesh.cells,
    mesh.coordinates,
    d,
    valuesAt(linear, reference),
    gradientsAt(linear, reference),
  );
  const { element } = velocity;
  const motion = interpolator(
    velocity.ofCell,
    field.velocity,
    d,
    valuesAt(element, reference),
    gradientsAt(element, reference),
  );
  const pressureWeights = valuesAt(pressure.element, reference);
  const [jacobian, slopes, replaced] = Array.from({ length: 3 }, () => new Float64Array(d * d));
  const point: FieldPoint = {
    place: new Float64Array(d),
    velocity: new Float64Array(d),
    gradient: new Float64Array(d * d),
    pressure: 0,
    stretch: 0,
  };
  return (cell) => {
    geometry(cell, point.place, jacobian);
    motion(cell, point.velocity, slopes);
    point.stretch = determinant(jacobian, d);
    // The chain rule, solved by Cramer's: row l of the Jacobian gives way to the slopes of component k.
    for (let k = 0; k < d; k++) {
      for (let l = 0; l < d; l++) {
        for (let e = 0; e < d * d; e++) replaced[e] = jacobian[e];
        for (let a = 0; a < d; a++) replaced[l * d + a] = slopes[k * d + a];
        point.gradient[k * d + l] = determinant(replaced, d) / point.stretch;
      }
    }
    point.pressure = 0;
    for (let i = 0; i < pressureWeights.length; i++) {
      point.pressure +=
        pressureWeights[i] * field.pressure[pressure.ofCell[cell * pressureWeights.length + i]];
    }
    return point;
  };
}

/** Gives a vector field's value in a cell, and its slopes ∂v_k/∂ξ_a at k × d + a. */
function interpolator(
  nodes: Int32Array,
  atNodes: Float64Array,
  d: number,
  weights: number[],
  gradients: number[],
): (cell: number, value: Float64Array, slopes: Float64Array) => void {
  return (cell, value, slopes) => {
    const first = cell * weights.length;
    for (let k = 0; k < d; k++) {
      // Measured from the first node, so that large values with small differences lose no digits.
      const origin = atNodes[nodes[first] * d + k];
      value[k] = origin;
      for (let a = 0; a < d; a++) slopes[k * d + a] = 0;
      for (let i = 1; i < weights.length; i++) {
        const rise = atNodes[nodes[first + i] * d + k] - origin;
        value[k] += weights[i] * rise;
        for (let a = 0; a < d; a++) slopes[k * d + a] += gradients[i * d + a] * rise;
      }
    }
  };
}

/** The pressure at the velocity's nodes. One that jumps between cells is averaged over them. */
export function pressureAtVelocityNodes({ spaces, pressure: values }: FlowField): Float64Array {
  const { velocity, pressure, mesh } = spaces;
  const atNodes = new Float64Array(velocity.count);
  const shares = new Uint16Array(velocity.count);
  velocity.element.nodes.forEach((node, local) => {
    const weights = valuesAt(pressure.element, node);
    for (let cell = 0; cell < mesh.cellCount; cell++) {
      let value = 0;
      for (let i = 0; i < weights.length; i++)
        value += weights[i] * values[pressure.ofCell[cell * weights.length + i]];
      const at = velocity.ofCell[cell * velocity.perCell + local];
      atNodes[at] += (value - atNodes[at]) / ++shares[at];
    }
  });
  return atNodes;
}
