import { describe, expect, test } from 'vitest';
import {
  add,
  asymmetry,
  congruence,
  product,
  select,
  subsetWhere,
  transpose,
} from '../../../src/linalg/algebra.ts';
import { conjugateGradients, estimateSpectrum } from '../../../src/linalg/conjugate-gradients.ts';
import { SparseMatrix } from '../../../src/linalg/matrix.ts';
import {
  combine,
  copy,
  dot,
  fillWithNoise,
  norm,
  removeMean,
  sum,
  weigh,
} from '../../../src/linalg/vector.ts';
import {
  denseOf,
  gap,
  length,
  multiplied,
  seeded,
  sparseOf,
  table,
  testRegion,
  times,
  transposed,
} from '../../support/dense.ts';

const SEEDS = [1, 2, 3, 4, 5, 6];
const sparseTable = (rows, columns, random) => table(rows, columns, () => (random() > 0.3 ? random() : 0));

test.each([0, 1, 2, 3, 5, 8, 1001])('vector kernels agree with loops over %i entries', (size) => {
  const region = testRegion();
  const random = seeded(size);
  const [x, y] = table(2, size, random).map((values) => region.f64(values));
  const z = region.f64(size);
  combine(2, x, -3, y, z);
  expect(
    gap(
      z,
      x.map((value, i) => 2 * value - 3 * y[i]),
    ),
  ).toBe(0);
  weigh(x, y, z);
  expect(
    gap(
      z,
      x.map((value, i) => value * y[i]),
    ),
  ).toBe(0);
  expect(dot(x, y)).toBeCloseTo(
    z.reduce((a, b) => a + b, 0),
    11,
  );
  expect(norm(x, y)).toBeCloseTo(length(z), 11);
  removeMean(x);
  expect(sum(x)).toBeCloseTo(0, 11);
});

const LAYOUTS = [
  [1, 1, true],
  [2, 2, true],
  [3, 3, true],
  [1, 2, false],
  [1, 3, false],
  [2, 1, false],
  [3, 1, false],
  [2, 2, false],
  [3, 3, false],
];

describe.each(LAYOUTS)('blocks of %i × %i (repeated: %s)', (height, width, repeated) => {
  test.each(SEEDS)('act as the matrix that they spell out (seed %i)', (seed) => {
    const region = testRegion();
    const random = seeded(seed);
    const scalar = sparseOf(sparseTable(7, 7, random), region);
    const size = repeated ? 1 : height * width;
    const stored = { ...scalar, values: region.f64(table(1, scalar.index.length * size, random)[0]) };
    const matrix = repeated ? SparseMatrix.of(stored, width) : SparseMatrix.ofBlocks(stored, height, width);
    const entryAt = denseOf({ ...scalar, values: scalar.values.map((_, k) => k + 1) });
    const dense = table(7 * height, 7 * width, (i, j) => {
      const k = entryAt[Math.floor(i / height)][Math.floor(j / width)] - 1;
      if (k < 0 || (repeated && i % height !== j % width)) return 0;
      return stored.values[repeated ? k : k * size + (i % height) * width + (j % width)];
    });
    expect(denseOf(matrix.expanded(region))).toEqual(dense);
    expect(denseOf(matrix.transposed(region).expanded(region))).toEqual(transposed(dense));

    const x = region.f64(table(1, matrix.columns, random)[0]);
    const y = region.f64(matrix.rows).fill(1);
    matrix.multiplyAdd(-2, x, y, y);
    expect(
      gap(
        y,
        times(dense, x).map((value) => 1 - 2 * value),
      ),
    ).toBeLessThan(1e-14);
    const squares = dense.map((row) => row.map((value) => value * value));
    expect(gap(matrix.squaresByRow(x, region), times(squares, x))).toBeLessThan(1e-14);
    if (height === width) expect([...matrix.diagonal(region)]).toEqual(dense.map((row, i) => row[i]));
  });
});

test.each(SEEDS)('sums, products and parts agree with dense ones (seed %i)', (seed) => {
  const region = testRegion();
  const random = seeded(seed);
  const [M, N, T] = [
    sparseTable(150, 150, random),
    sparseTable(150, 150, random),
    sparseTable(150, 9, random),
  ];
  const [m, n, t] = [M, N, T].map((matrix) => sparseOf(matrix, region));
  const expectSame = (sparse, dense) => {
    expect(gap(denseOf(sparse).flat(), dense.flat())).toBeLessThan(1e-11);
    for (let row = 0; row < sparse.rows; row++) {
      const columns = sparse.index.slice(sparse.start[row], sparse.start[row + 1]);
      expect(columns.every((column, k) => k === 0 || column > columns[k - 1])).toBe(true);
    }
  };
  expectSame(product(m, n, region), multiplied(M, N));
  expectSame(congruence(t, m, region), multiplied(transposed(T), multiplied(M, T)));
  expectSame(
    add(2, m, -1, n, region),
    table(150, 150, (i, j) => 2 * M[i][j] - N[i][j]),
  );
  const odd = subsetWhere(150, (i) => i % 2 === 1, region);
  expectSame(
    select(m, { rows: odd, columns: odd }, region),
    table(75, 75, (i, j) => M[2 * i + 1][2 * j + 1]),
  );
  expect(asymmetry(m)).toBeGreaterThan(0.5);
  expect(asymmetry(add(1, m, 1, transpose(m, region), region))).toBe(0);
});

test('Lanczos finds the ends of a known spectrum', () => {
  const region = testRegion();
  const eigenvalues = region.f64(table(1, 400, (_, k) => 0.2 + (2.8 * k) / 399)[0]);
  const [b, x] = [region.f64(400), region.f64(400)];
  fillWithNoise(b);
  const solver = conjugateGradients(400, (v, w) => weigh(eigenvalues, v, w), copy, region);
  const { least, greatest } = estimateSpectrum(solver(b, x));
  expect(least).toBeGreaterThanOrEqual(0.2);
  expect(least).toBeLessThan(0.24);
  expect(greatest).toBeGreaterThan(3 / 1.02);
  expect(greatest).toBeLessThanOrEqual(3);
});
