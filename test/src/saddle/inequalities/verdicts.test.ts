import { describe, expect, test } from 'vitest';
import { solve } from '../../../../src/saddle/solve.ts';
import { proximalLagrangian } from '../../../../src/saddle/strategies/proximal.ts';
import { table, testRegion } from '../../../support/dense.ts';
import { stopAt } from '../../../support/flows.ts';
import { programmeSystem } from '../../../support/programmes.ts';

/** Minimises cᵀx, plus the squares in `curvatures` over 2, with rows [lower, entries, upper] and x ≥ 0. */
function solved({ c, rows, curvatures = [] }, maxIterations = 200) {
  const region = testRegion();
  const n = c.length;
  const all = [...rows, ...table(n, n, (i, j) => +(i === j)).map((unit) => [0, unit, Infinity])];
  const [lower, B, upper] = [0, 1, 2].map((part) => all.map((row) => row[part]));
  const A = table(n, n, (i, j) => (i === j ? (curvatures[i] ?? 0) : 0));
  const programme = { A, B, f: c.map((cost) => -cost), lower, upper };
  const system = programmeSystem(programme, region, { objectiveMatters: true });
  return solve(system, { strategy: proximalLagrangian(), stop: stopAt(1e-8, { maxIterations }) }, {}, region);
}

/** The least last unknown, where the first is at least 1 and each is at least `factor` times the one before. */
function chain(factor, n) {
  const links = table(n, n, (i, j) => (j === i ? 1 : j === i - 1 ? -factor : 0));
  return {
    c: links.map((_, j) => +(j === n - 1)),
    rows: links.map((link, i) => [+(i === 0), link, Infinity]),
  };
}

describe('a programme with a wide range of numbers', () => {
  test.each([
    [1000, 4],
    [100, 5],
    [2, 28],
  ])('is not infeasible for a chain of factors of %d over %d unknowns', (factor, n) => {
    const { outcome, u } = solved(chain(factor, n));
    expect(outcome).toBe('converged');
    expect(u[n - 1] / factor ** (n - 1)).toBeCloseTo(1, 6);
  });

  test('names all of a chain whose end is capped too low', () => {
    const { c, rows } = chain(100, 4);
    const { conflict } = solved({ c, rows: [...rows, [-Infinity, [0, 0, 0, 1], 5e5]] });
    expect(conflict).toEqual([1, 2, 3, 4, 5].map((row) => `row ${row}`));
  });

  test.each([1e7, 1e9])('is infeasible in two small rows, beside a limit of %d', (large) => {
    const rows = [
      [-Infinity, [0, 1], 1],
      [1.1, [0, 1], Infinity],
      [large, [1, 0], Infinity],
    ];
    expect(solved({ c: [1, 1], rows })).toMatchObject({
      outcome: 'infeasible',
      conflict: ['row 1', 'row 2'],
    });
  });

  test.each([
    { c: [1e9, -1], rows: [[1, [1, 1], Infinity]] },
    { c: [-1, -1e-9], curvatures: [1], rows: [[-Infinity, [1, 0], 5]] },
  ])('is unbounded along the smaller of the costs $c', (programme) => {
    expect(solved(programme)).toMatchObject({
      outcome: 'diverged',
      message: expect.stringMatching(/unbounded.*unknown 2\./),
    });
  });

  test('has not converged while a small cost still has far to go', () => {
    const programme = { c: [-1, -1e-9], curvatures: [1], rows: [[-Infinity, [0, 1], 1e9]] };
    expect(solved(programme, 10)).toMatchObject({
      outcome: 'max-iterations',
      message: expect.stringMatching(/met the tolerance, but the objective still changes with unknown 2/),
    });
  });
});
