import { afterAll, describe, expect, test } from 'vitest';
import { setThreadCount } from '../../../src/kernels/threads.ts';
import { conjugateGradients } from '../../../src/linalg/conjugate-gradients.ts';
import { csrFromTriplets } from '../../../src/linalg/csr.ts';
import { SparseMatrix } from '../../../src/linalg/matrix.ts';
import { multigrid } from '../../../src/linalg/multigrid/multigrid.ts';
import { dot, fillWithNoise, removeMean } from '../../../src/linalg/vector.ts';
import { gap, length, seeded, testRegion } from '../../support/dense.ts';

afterAll(() => setThreadCount());

/** Five-point diffusion on an n × n grid, with a conductance for each edge, held on the left unless it floats. */
function diffusion(n, { conductance = () => 1, floating = false, shuffled = false }, region) {
  const number = Array.from({ length: n * n }, (_, k) => k);
  const random = seeded(n);
  for (let k = shuffled ? n * n - 1 : 0; k > 0; k--) {
    const other = Math.floor(((random() + 1) / 2) * k);
    [number[k], number[other]] = [number[other], number[k]];
  }
  const [row, column, value] = [[], [], []];
  const add = (i, j, entry) => [row.push(number[i]), column.push(number[j]), value.push(entry)];
  for (let k = 0; k < n * n; k++) {
    const [i, j] = [k % n, Math.floor(k / n)];
    if (i === 0 && !floating) add(k, k, conductance(0, j / n, 0));
    [i + 1 < n && k + 1, j + 1 < n && k + n].forEach((next, axis) => {
      if (!next) return;
      const c = conductance(i / n, j / n, axis);
      for (const [a, b] of [
        [k, next],
        [next, k],
      ]) {
        add(a, a, c);
        add(a, b, -c);
      }
    });
  }
  return csrFromTriplets({ rows: n * n, columns: n * n, row, column, value }, region);
}

/** The steps that conjugate gradients take, checked against the solution that the right-hand side was made from. */
function stepsWith(matrix, options, region) {
  const operator = SparseMatrix.of(matrix, options.components);
  const [exact, b, x] = [0, 1, 2].map(() => region.f64(operator.rows));
  fillWithNoise(exact);
  operator.multiply(exact, b);
  const cycle = multigrid(matrix, options, region);
  let steps = 0;
  for (const { reduction } of conjugateGradients(
    operator.rows,
    (v, w) => operator.multiply(v, w),
    cycle.apply,
    region,
  )(b, x)) {
    if (++steps > 200 || reduction < 1e-10) break;
  }
  if (options.semidefinite) [x, exact].forEach((vector) => removeMean(vector));
  expect(gap(x, exact) / length(exact)).toBeLessThan(1e-5);
  return { steps, ...cycle };
}

const island = (x, y) => (Math.hypot(x - 0.5, y - 0.5) < 0.2 ? 1e6 : 1);

describe.each([1, 3])('on %i threads', (threads) => {
  test.each([
    ['a Laplacian', {}, true],
    ['a singular Laplacian', { floating: true }, true],
    ['a Laplacian in huge units', { conductance: () => 1e60 }, true],
    ['a Laplacian in shuffled order', { shuffled: true }, true],
    ['an island a million times as conductive', { conductance: island }, false],
    ['a graded grid', { conductance: (x, y, axis) => 1e3 ** (axis === 0 ? y - x : x - y) }, undefined],
    ['anisotropy of 1000', { conductance: (_x, _y, axis) => (axis === 0 ? 1000 : 1) }, undefined],
  ])('the count on %s stays low as the grid is refined', (_, problem, single) => {
    setThreadCount(threads);
    const region = testRegion();
    for (const n of [80, 320]) {
      const result = stepsWith(diffusion(n, problem, region), { semidefinite: problem.floating }, region);
      expect(result.steps, `n = ${n}`).toBeLessThan(32);
      expect(result.sizes.length).toBeGreaterThan(1);
      if (single !== undefined) expect(result.single).toBe(single);
    }
  });
});

test.each(
  [1, 2, 3].flatMap((components) =>
    ['single', 'double'].flatMap((precision) => ['V', 'W'].map((cycle) => [components, precision, cycle])),
  ),
)(
  'on %i components in %s precision, a %s-cycle is symmetric and converges',
  (components, precision, cycle) => {
    setThreadCount(2);
    const region = testRegion();
    const matrix = diffusion(150, {}, region);
    const { apply, steps } = stepsWith(matrix, { components, precision, cycle }, region);
    expect(steps).toBeLessThan(cycle === 'W' ? 19 : 24);
    const both = region.f64(2 * components * matrix.rows);
    fillWithNoise(both);
    const [x, y] = [both.subarray(0, both.length / 2), both.subarray(both.length / 2)];
    const [Mx, My] = [region.f64(x.length), region.f64(y.length)];
    apply(x, Mx);
    apply(y, My);
    expect(Math.abs(dot(Mx, y) - dot(x, My)) / dot(x, Mx)).toBeLessThan(
      precision === 'single' ? 1e-5 : 1e-13,
    );
  },
);
