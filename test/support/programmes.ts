/** Small quadratic programmes in dense arrays, and their optimality conditions. */
import { expect } from 'vitest';
import { SparseMatrix } from '../../src/linalg/matrix.ts';
import { Bounds } from '../../src/saddle/inequalities/bounds.ts';
import { SaddleSystem } from '../../src/saddle/system.ts';
import { multiplied, seeded, sparseOf, table, times, transposed } from './dense.ts';

/** Minimise uᵀA u/2 − fᵀu with lower ≤ B u ≤ upper. */
export function programmeSystem({ A, B, f, lower, upper }, region, programme = undefined) {
  const { bounds, g } = Bounds.between(lower, upper, region);
  const [a, b] = [A, B].map((M) => SparseMatrix.of(sparseOf(M, region)));
  return new SaddleSystem({ A: a, B: b, f: region.f64(f), g }, { bounds, programme }, region);
}

/** Rows of every kind about a point that meets them all. With a `rank` below `unknowns`, every unknown is boxed in. */
export function randomProgramme(seed, { unknowns, rows, rank = 2 * unknowns }) {
  const random = seeded(seed);
  const G = table(unknowns, rank, random);
  const A = rank > 0 ? multiplied(G, transposed(G)) : table(unknowns, unknowns, () => 0);
  const B = table(rows, unknowns, random);
  const values = times(B, table(1, unknowns, random)[0]);
  const room = () => Math.abs(random());
  const sides = values.map((value, i) =>
    i === 0
      ? [value, value]
      : [
          [-Infinity, value + room()],
          [value - room(), Infinity],
          [value - room(), value + room()],
          [value - room(), 1e12],
        ][i % 4],
  );
  if (rank < unknowns) {
    B.push(...table(unknowns, unknowns, (i, j) => +(i === j)));
    sides.push(...A.map(() => [-2, 2]));
  }
  const f = table(1, unknowns, () => 10 * random())[0];
  return { A, B, f, lower: sides.map(([low]) => low), upper: sides.map(([, high]) => high) };
}

/** Karush, Kuhn and Tucker's conditions, for data of about the size of 1. */
export function expectOptimal({ A, B, f, lower, upper }, { u, p }, tolerance = 1e-6) {
  const [Au, Btp, Bu] = [times(A, u), times(transposed(B), p), times(B, u)];
  f.forEach((load, j) => expect(Math.abs(Au[j] + Btp[j] - load)).toBeLessThan(tolerance));
  Bu.forEach((value, i) => {
    expect(Math.max(lower[i] - value, value - upper[i])).toBeLessThan(tolerance);
    expect(Math.min(Math.abs(p[i]), p[i] > 0 ? upper[i] - value : value - lower[i])).toBeLessThan(tolerance);
  });
}
