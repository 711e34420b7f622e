import { eigenvalue } from '../linalg/tridiagonal.ts';
import type { Point } from './element.ts';

/** Points inside the reference cell, and positive weights that add up to its measure. */
export interface Rule {
  readonly points: readonly Point[];
  readonly weights: readonly number[];
}

interface Domain {
  readonly dimension: number;
  readonly simplex: boolean;
}

const rules = new Map<string, Rule>();

/** A rule that is exact up to `degree`, on the unit simplex or square. Equal requests give the same object. */
export function quadrature({ dimension, simplex }: Domain, degree: number): Rule {
  const points = Math.floor(degree / 2) + 1;
  const symmetric = simplex && degree === 2;
  const key = [dimension, simplex, symmetric || points].join();
  const rule =
    rules.get(key) ?? (symmetric ? nearVertices(dimension) : gaussProduct(dimension, simplex, points));
  rules.set(key, rule);
  return rule;
}

/** The simplex's rule of degree 2, with one point towards each vertex. */
function nearVertices(d: number): Rule {
  const far = (d + 2 - Math.sqrt(d + 2)) / ((d + 1) * (d + 2));
  const measure = gaussProduct(d, true, 1).weights[0];
  const points = Array.from({ length: d + 1 }, (_, vertex) =>
    Array.from({ length: d }, (_, axis) => (axis === vertex ? 1 - d * far : far)),
  );
  return { points, weights: points.map(() => measure / (d + 1)) };
}

/** On a simplex, each new axis shrinks the others to a point, and the Jacobi weight (1 − s)^axis accounts for that. */
function gaussProduct(dimension: number, simplex: boolean, count: number): Rule {
  let rule: Rule = { points: [[]], weights: [1] };
  for (let axis = 0; axis < dimension; axis++) {
    const line = gaussJacobi(count, simplex ? axis : 0);
    const { points, weights } = rule;
    rule = {
      points: line.flatMap(({ s }) =>
        points.map((point) => [...point.map((x) => (simplex ? x * (1 - s) : x)), s]),
      ),
      weights: line.flatMap(({ weight }) => weights.map((w) => w * weight)),
    };
  }
  return rule;
}

/** Gauss's rule on [0, 1] for the weight (1 − s)^a, from the recurrence of its orthonormal polynomials. */
function gaussJacobi(count: number, a: number): { s: number; weight: number }[] {
  const ranks = Array.from({ length: count }, (_, k) => k);
  const diagonal = ranks.map((k) => (a === 0 ? 0.5 : (1 - (a * a) / ((2 * k + a) * (2 * k + a + 2))) / 2));
  const beside = ranks.slice(1).map((k) => (k * (k + a)) / ((2 * k + a) * Math.sqrt((2 * k + a) ** 2 - 1)));
  return ranks.map((rank) => {
    const s = eigenvalue({ diagonal, beside }, rank);
    const values = [Math.sqrt(a + 1)];
    beside.forEach((next, k) => {
      values.push(((s - diagonal[k]) * values[k] - (k > 0 ? beside[k - 1] * values[k - 1] : 0)) / next);
    });
    return { s, weight: 1 / values.reduce((total, value) => total + value * value, 0) };
  });
}
