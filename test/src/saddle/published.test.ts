/** Iteration counts against those of the papers. */
import { describe, expect, test } from 'vitest';
import { csrFromTriplets } from '../../../src/linalg/csr.ts';
import { SparseMatrix } from '../../../src/linalg/matrix.ts';
import { weigh } from '../../../src/linalg/vector.ts';
import { solve } from '../../../src/saddle/solve.ts';
import { huZou } from '../../../src/saddle/strategies/hu-zou.ts';
import { minres } from '../../../src/saddle/strategies/minres.ts';
import { inexactUzawa } from '../../../src/saddle/strategies/uzawa.ts';
import { SaddleSystem } from '../../../src/saddle/system.ts';
import { sparseOf, table, testRegion } from '../../support/dense.ts';
import { cube, flow, solved, stopAt } from '../../support/flows.ts';

// Koko's (2019) problem and stopping rule. The counts are from independent code of ν M⁻¹ + (K/α + C)⁺.
test.each([
  [2, 8, [19, 16, 12, 7, 6, 6, 6]],
  [2, 16, [19, 18, 15, 10, 7, 6, 6]],
  [2, 64, [18, 18, 18, 16, 11, 7, 6]],
  [3, 8, [35, 31, 21, 11, 8, 7, 7]],
  [3, 16, [38, 36, 29, 17, 9, 7, 7]],
])('Uzawa CG with Cahouet-Chabard on the %iD MINI cavity of %i cells per side', (dimension, n, counts) => {
  counts.forEach((count, k) => {
    const region = testRegion();
    const mesh = dimension === 3 ? cube(n, region) : undefined;
    const system = flow({ pair: 'MINI', n, mesh, viscosity: 0.02, reaction: 0.02 * 10 ** (k + 1) }, region);
    const { outcome, iterations } = solved(system, region, stopAt(1e-6, { norm: 'paper' }));
    expect(outcome).toBe('converged');
    expect(Math.abs(iterations - count)).toBeLessThanOrEqual(2);
  });
});

describe("Hu and Zou's (2001) algebraic example, with n = 200 and m = 150", () => {
  const [n, m] = [200, 150];
  const diagonal = (entry) => ({
    name: 'diagonal',
    bind({ size }, work) {
      const inverses = work.scratch.f64(table(1, size, (_, i) => 1 / entry(i + 1))[0]);
      return { name: 'diagonal', apply: (r, z) => weigh(inverses, r, z) };
    },
  });
  const recipes = { forA: diagonal((i) => i + 2), forSchur: diagonal((j) => j * j + 3) };

  test.each([
    ['θ = 1/ω', huZou(recipes, 'inverse'), 15],
    ['θ = 1', huZou(recipes, 'one'), 15],
    ['θ = ω', huZou(recipes, 'omega'), 15],
    ['θ = ω/2', huZou(recipes, 'half'), 17],
    ['the root rule', huZou(recipes, 'sqrt'), 19],
    ['θ = ω/4', huZou(recipes, 'quarter'), 38],
    ['inexact Uzawa', inexactUzawa(recipes, { alpha: 1, omega: 1 }), 1892],
    // The paper has 33; SciPy confirms 31.
    ['MINRES', minres(recipes), 31],
  ])('%s', (_, strategy, published) => {
    const region = testRegion();
    const A = SparseMatrix.of(
      sparseOf(
        table(n, n, (i, j) => (i === j ? i + 2 : +(Math.abs(i - j) === 1))),
        region,
      ),
    );
    const row = table(1, m, (_, j) => j)[0];
    const entries = {
      rows: m,
      columns: n,
      row,
      column: row.map((j) => j + n - m),
      value: row.map((j) => j + 1),
    };
    const blocks = { A, B: SparseMatrix.of(csrFromTriplets(entries, region)) };
    const b = region.f64(n + m);
    new SaddleSystem(blocks, {}, region).multiplyAdd(1, region.f64(n + m).fill(1), undefined, b);
    const system = new SaddleSystem({ ...blocks, f: b.subarray(0, n), g: b.subarray(n) }, {}, region);
    const { outcome, iterations } = solve(
      system,
      { strategy, stop: stopAt(1e-5, { norm: 'euclidean' }) },
      {},
      region,
    );
    expect(outcome).toBe('converged');
    expect(Math.abs(iterations - published)).toBeLessThanOrEqual(1);
  });
});
