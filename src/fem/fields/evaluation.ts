/** Makes fields, and evaluates them on the mesh. */
import { invertSmall } from '../../mesh/geometry.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { gradientsAt, lagrange, middleOf, valuesAt, type Point } from '../element.ts';
import { valueAt, type Quantity } from '../samples.ts';
import type { Space } from '../space.ts';
import type { Evaluator, Field, FieldTraits, Nodal } from './named.ts';

export function nodalField(traits: FieldTraits, nodal: Nodal): Field {
  const { space, values } = nodal;
  const components = values.length / space.count;
  return {
    cellwise: space.element.degree === 0,
    ...traits,
    components,
    nodal,
    at: (reference) => interpolator(space.ofCell, values, components, valuesAt(space.element, reference)),
  };
}

/** Data that the user gave as expressions, one for each component. */
export function givenField(traits: FieldTraits, mesh: Mesh, parts: readonly Quantity[]): Field {
  const at: Evaluator = (reference) => {
    const placeIn = placesAt(mesh, reference);
    const value = new Float64Array(parts.length);
    return (cell) => {
      const place = placeIn(cell);
      for (let k = 0; k < parts.length; k++) value[k] = valueAt(parts[k], place);
      return value;
    };
  };
  return { ...traits, components: parts.length, at };
}

/** Where a reference point lies in each cell. */
export function placesAt(
  { shape, cells, coordinates }: Mesh,
  reference: Point,
): (cell: number) => Float64Array {
  return interpolator(cells, coordinates, shape.dimension, valuesAt(lagrange(shape, 1), reference));
}

function interpolator(
  ofCell: Int32Array,
  values: Float64Array,
  components: number,
  weights: number[],
): (cell: number) => Float64Array {
  const value = new Float64Array(components);
  return (cell) => {
    for (let k = 0; k < components; k++) {
      let total = 0;
      for (let i = 0; i < weights.length; i++)
        total += weights[i] * values[ofCell[cell * weights.length + i] * components + k];
      value[k] = total;
    }
    return value;
  };
}

/** ∂v_k/∂ξ_a, at k × dimension + a. */
function slopesOf(
  ofCell: Int32Array,
  values: Float64Array,
  d: number,
  gradients: number[],
  components = d,
): (cell: number) => Float64Array {
  const perCell = gradients.length / d;
  const slopes = new Float64Array(components * d);
  const table = Float64Array.from(gradients);
  return (cell) => {
    for (let k = 0; k < components; k++) {
      // Measured from the first node, so that large values with small differences lose no digits.
      const origin = values[ofCell[cell * perCell] * components + k];
      let first = 0;
      let second = 0;
      let third = 0;
      for (let i = 1; i < perCell; i++) {
        const rise = values[ofCell[cell * perCell + i] * components + k] - origin;
        first += table[i * d] * rise;
        second += table[i * d + 1] * rise;
        if (d > 2) third += table[i * d + 2] * rise;
      }
      slopes[k * d] = first;
      slopes[k * d + 1] = second;
      if (d > 2) slopes[k * d + 2] = third;
    }
    return slopes;
  };
}

/** The Jacobian of each cell's map at a reference point. */
export function jacobiansAt(
  { shape, cells, coordinates }: Mesh,
  reference: Point,
): (cell: number) => Float64Array {
  return slopesOf(cells, coordinates, shape.dimension, gradientsAt(lagrange(shape, 1), reference));
}

/** Of a scalar or a vector field: ∂v_k/∂x_l, at k × dimension + l. */
export function gradientOf({ space, values }: Nodal): Evaluator {
  const d = space.mesh.shape.dimension;
  const components = values.length / space.count;
  return (reference) => {
    const jacobianIn = jacobiansAt(space.mesh, reference);
    const slopesIn = slopesOf(space.ofCell, values, d, gradientsAt(space.element, reference), components);
    const [gradient, inverse] = [new Float64Array(components * d), new Float64Array(d * d)];
    return (cell) => {
      const slopes = slopesIn(cell);
      invertSmall(jacobianIn(cell), d, inverse);
      for (let k = 0; k < components; k++) {
        for (let l = 0; l < d; l++) {
          let total = 0;
          for (let a = 0; a < d; a++) total += slopes[k * d + a] * inverse[a * d + l];
          gradient[k * d + l] = total;
        }
      }
      return gradient;
    };
  };
}

/** One number that is worked out from another evaluator's components. */
export function scalarOf(source: Evaluator, formula: (components: Float64Array) => number): Evaluator {
  return (reference) => {
    const evaluate = source(reference);
    const value = new Float64Array(1);
    return (cell) => {
      value[0] = formula(evaluate(cell));
      return value;
    };
  };
}

type Evaluable = Pick<Field, 'at' | 'components' | 'nodal'>;

/** At the nodes of a space. Where the field jumps between cells, it is averaged over them. */
export function atNodes({ at, components, nodal }: Evaluable, space: Space): Float64Array {
  if (nodal?.space === space) return nodal.values;
  const values = new Float64Array(components * space.count);
  const shares = new Uint16Array(space.count);
  space.element.nodes.forEach((reference, local) => {
    const evaluate = at(reference);
    for (let cell = 0; cell < space.mesh.cellCount; cell++) {
      const value = evaluate(cell);
      const node = space.ofCell[cell * space.perCell + local];
      const share = ++shares[node];
      for (let k = 0; k < components; k++)
        values[components * node + k] += (value[k] - values[components * node + k]) / share;
    }
  });
  return values;
}

/** Cell by cell, at the middle of each of some pieces, which are given by their reference corners. */
export function atMiddles(
  { at, components }: Evaluable,
  mesh: Mesh,
  pieces: readonly (readonly Point[])[] = [mesh.shape.corners],
): Float64Array {
  const values = new Float64Array(components * pieces.length * mesh.cellCount);
  pieces.forEach((corners, piece) => {
    const evaluate = at(middleOf(corners));
    for (let cell = 0; cell < mesh.cellCount; cell++)
      values.set(evaluate(cell), components * (cell * pieces.length + piece));
  });
  return values;
}

/** The length of each of some interleaved vectors. */
export function lengthsOf(values: Float64Array, components: number): Float64Array {
  const lengths = new Float64Array(values.length / components);
  for (let i = 0; i < lengths.length; i++) {
    let square = 0;
    for (let k = 0; k < components; k++) square += values[components * i + k] ** 2;
    lengths[i] = Math.sqrt(square);
  }
  return lengths;
}
