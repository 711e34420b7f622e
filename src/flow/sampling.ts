import type { Evaluator } from '../fem/fields/named.ts';
import type { Rule } from '../fem/quadrature.ts';
import type { Sampled } from '../fem/samples.ts';
import type { Region } from '../kernels/region.ts';
import { rangeOfValues, scale, type Vector } from '../linalg/vector.ts';
import type { Mesh } from '../mesh/mesh.ts';

/** A field's components at each point of a rule in each cell, laid out as a material's values are. */
export function atRulePoints(
  at: Evaluator,
  components: number,
  mesh: Mesh,
  rule: Rule,
  region: Region,
): Vector[] {
  const points = rule.points.length;
  const values = Array.from({ length: components }, () => region.f64(mesh.cellCount * points));
  rule.points.forEach((reference, q) => {
    const evaluate = at(reference);
    for (let cell = 0; cell < mesh.cellCount; cell++) {
      const value = evaluate(cell);
      for (let k = 0; k < components; k++) values[k][cell * points + q] = value[k];
    }
  });
  return values;
}

/** One value for each of `count` points, in a new array. The coefficient must have been sampled at those. */
export function spelledOut({ constant, samples }: Sampled, count: number, region: Region): Vector {
  const values = region.f64(count);
  if (samples) scale(constant, samples.values, values);
  return samples ? values : values.fill(constant);
}

/** Values that are all the same become a constant, which assembles faster. */
export function asSampled(values: Vector, rule: Rule): Sampled {
  const [least, greatest] = rangeOfValues(values);
  return least === greatest ? { constant: least } : { constant: 1, samples: { rule, values } };
}

export function isSame(a: Sampled, b: Sampled): boolean {
  if (a.constant !== b.constant || !a.samples || !b.samples)
    return a.constant === b.constant && a.samples === b.samples;
  const { values } = b.samples;
  return a.samples.values.every((value, k) => value === values[k]);
}
