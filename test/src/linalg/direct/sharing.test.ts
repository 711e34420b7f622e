/** What the factorizations share among threads, and from one matrix to the next. */
import { afterAll, afterEach, describe, expect, it } from 'vitest';
import { Region } from '../../../../src/kernels/region.ts';
import { setThreadCount } from '../../../../src/kernels/threads.ts';
import type { Csr } from '../../../../src/linalg/csr.ts';
import { AnalysisCache } from '../../../../src/linalg/direct/analysis-cache.ts';
import { analyse } from '../../../../src/linalg/direct/analysis.ts';
import { cholesky } from '../../../../src/linalg/direct/cholesky.ts';
import { lu } from '../../../../src/linalg/direct/lu.ts';
import { gap, length } from '../../../support/dense.ts';
import { gridEdges, laplacian, product, randomNumbers, randomVector, staggered } from './matrices.ts';

const region = new Region();
afterEach(() => region.free());
afterAll(() => setThreadCount());

/** The solution for a right-hand side in the range, once its residual has been checked. */
function checkedSolution(matrix: Csr, { solve }: { solve: (b, x, width) => void }, width = 1): Float64Array {
  const b = product(matrix, randomVector(width * matrix.rows, randomNumbers(1), region), width, region);
  const x = region.f64(b.length);
  solve(b, x, width);
  expect(gap(product(matrix, x, width, region), b) / length(b)).toBeLessThan(1e-10);
  return x;
}

const cube = (shift: (i: number) => number): Csr =>
  laplacian(24 ** 3, gridEdges([24, 24, 24]), shift, region);

describe.each([1, 2, 3, 8])('on %i threads', (threads) => {
  it('the branches are even, and hold most of the factor of a plane grid', () => {
    setThreadCount(threads);
    const grid = laplacian(300 ** 2, gridEdges([300, 300]), () => 1, region);
    const entries = analyse(grid, { name: '', bytes: () => 0 }, {}, region).runs.map(
      (run) => run.storedEntries,
    );
    const total = entries.reduce((a, b) => a + b);
    expect(entries).toHaveLength(threads > 1 ? threads + 1 : 1);
    for (const branch of entries.slice(0, -1)) expect(branch).toBeGreaterThan((0.5 * total) / threads);
  });

  it.each([
    ['Cholesky of a singular cube', cholesky, () => cube(() => 0), 1],
    ['LU of an indefinite cube', lu, () => cube(() => -2.5), 0],
    ['LU of a staggered flow', lu, () => staggered(100, 1, region), 1],
  ])('%s repeats to the bit', (_, factorize, make, nullity) => {
    setThreadCount(threads);
    const matrix = make();
    const [first, second] = [0, 1].map(() => factorize(matrix, { semidefinite: true }, region));
    expect(first.droppedPivots).toBe(nullity);
    for (const width of [1, 2, 3]) {
      expect(gap(checkedSolution(matrix, first, width), checkedSolution(matrix, second, width))).toBe(0);
    }
  });

  it('a negative pivot is found in any branch', () => {
    setThreadCount(threads);
    for (const row of [0, 5000, 24 ** 3 - 1]) {
      const matrix = cube((i) => (i === row ? -10 : 1));
      expect(() => cholesky(matrix, {}, region)).toThrow(expect.objectContaining({ row, kind: 'negative' }));
    }
  });
});

describe.each([cholesky, lu])('a cache of analyses (%#)', (factorize) => {
  const grid = (sides: number[], slope = 0): Csr =>
    laplacian(
      sides[0] * sides[1],
      gridEdges(sides, (x) => 1 + slope * x),
      () => 1,
      region,
    );

  it('serves new values with the same result, and no other pattern or ordering', () => {
    const cache = new AnalysisCache(1e6);
    expect(factorize(grid([20, 20]), { cache }, region).savedSeconds).toBe(0);
    const matrix = grid([20, 20], 100);
    const [again, afresh] = [cache, undefined].map((cache) => factorize(matrix, { cache }, region));
    expect(again.savedSeconds).toBeGreaterThan(0);
    expect(gap(checkedSolution(matrix, again), checkedSolution(matrix, afresh))).toBe(0);
    expect(factorize(grid([10, 40]), { cache }, region).savedSeconds).toBe(0);
    expect(factorize(matrix, { cache, ordering: 'natural' }, region).savedSeconds).toBe(0);
  });

  it('keeps to its budget, and spares what was used last', () => {
    const cache = new AnalysisCache(1e5);
    const kept = factorize(grid([20, 20]), { cache }, region);
    for (let side = 21; side < 40; side++) {
      factorize(grid([20, side]), { cache }, region);
      expect(factorize(grid([20, 20]), { cache }, region).savedSeconds).toBeGreaterThan(0);
      expect(cache.bytes).toBeLessThanOrEqual(1e5);
    }
    expect(factorize(grid([20, 21]), { cache }, region).savedSeconds).toBe(0);
    checkedSolution(grid([20, 20]), kept);
  });
});
