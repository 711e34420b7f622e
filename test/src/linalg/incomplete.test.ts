import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withScratch } from '../../../src/kernels/region.ts';
import { incompleteLu } from '../../../src/linalg/incomplete/incomplete-lu.ts';
import { gap, multiplied, seeded, sparseOf, table, testRegion, times } from '../../support/dense.ts';
import { gridEdges, laplacian, product } from './direct/matrices.ts';

/** L U by dense elimination, column by column, with all fill thrown away. */
function denseIncomplete(M, shift) {
  const size = M.length;
  const F = table(size, size, (i, j) => M[i][j] * (i === j ? 1 + shift : 1));
  for (let k = 0; k < size; k++) {
    for (let i = k + 1; i < size; i++) {
      F[i][k] /= F[k][k];
      for (let j = k + 1; j < size; j++) if (M[i][j] !== 0) F[i][j] -= F[i][k] * F[k][j];
    }
  }
  const L = table(size, size, (i, j) => (i > j ? F[i][j] : Number(i === j)));
  return multiplied(
    L,
    table(size, size, (i, j) => (i > j ? 0 : F[i][j])),
  );
}

test('it inverts the product of the dense incomplete factors, for each component', () => {
  const cases = [
    fc.integer({ min: 1, max: 25 }),
    fc.integer({ min: 1, max: 3 }),
    fc.constantFrom(0, 0.3),
    fc.nat(1e5),
  ];
  const inverts = fc.property(...cases, (size, width, shift, seed) =>
    withScratch((region) => {
      const random = seeded(seed);
      const M = table(size, size, (i, j) => (i === j ? 5 + random() : random() > 0.5 ? random() : 0));
      const b = region.f64(table(1, width * size, random)[0]);
      const x = region.f64(b.length);
      incompleteLu(sparseOf(M, region), { shift }, region)(b, x, width);
      for (let k = 0; k < width; k++) {
        const [solution, side] = [x, b].map((vector) => vector.filter((_, i) => i % width === k));
        expect(gap(times(denseIncomplete(M, shift), solution), side)).toBeLessThan(1e-13);
      }
    }),
  );
  fc.assert(inverts, { seed: 1, numRuns: 150 });
});

test('a singular path, which has no fill, is refused or else solved exactly', () => {
  const region = testRegion();
  const matrix = laplacian(
    51,
    gridEdges([50], (x) => 1 + x),
    () => 0,
    region,
  );
  expect(() => incompleteLu(matrix, { positive: true }, region)).toThrow(
    expect.objectContaining({ row: 49, kind: 'zero' }),
  );
  const b = product(matrix, region.f64(table(1, 51, seeded(1))[0]), 1, region);
  const x = region.f64(51);
  incompleteLu(matrix, { positive: true, semidefinite: true }, region)(b, x);
  expect(gap(product(matrix, x, 1, region), b)).toBeLessThan(1e-12);
});
