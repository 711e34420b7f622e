import { expect, test } from 'vitest';
import { CentralPath } from '../../../../src/saddle/inequalities/central-path.ts';
import { equilibrate } from '../../../../src/saddle/inequalities/equilibration.ts';
import { solve } from '../../../../src/saddle/solve.ts';
import { proximalLagrangian } from '../../../../src/saddle/strategies/proximal.ts';
import { table, testRegion } from '../../../support/dense.ts';
import { expectOptimal, programmeSystem, randomProgramme } from '../../../support/programmes.ts';

const stop = { tolerance: 1e-10, maxIterations: 200, norm: 'scaled' };

test.each([16, 3, 0])('the path alone solves random programmes whose objective has rank %d', (rank) => {
  const strategy = {
    title: 'Central path',
    projects: true,
    begin: (work) =>
      new CentralPath(work, work.bounds, equilibrate(work.system, work.bounds, work.scratch)).follow(),
  };
  const region = testRegion();
  for (let seed = 1; seed <= 8; seed++) {
    const programme = randomProgramme(seed, { unknowns: 8, rows: 14, rank });
    const solution = solve(programmeSystem(programme, region), { strategy, stop }, {}, region);
    expect(solution.outcome).toBe('converged');
    expectOptimal(programme, solution);
  }
});

test('it finishes a convex fit, whose binding rows Newton finds one by one', () => {
  const n = 600;
  const programme = {
    A: table(n, n, (i, j) => +(i === j)),
    B: table(n - 2, n, (i, j) => [1, -2, 1][j - i] ?? 0),
    f: Array.from({ length: n }, (_, j) => Math.sin(j / n)),
    lower: Array(n - 2).fill(0),
    upper: Array(n - 2).fill(Infinity),
  };
  programme.B.push(...[0, n - 2, n - 1].map((held) => programme.A[held]));
  programme.lower.push(0.08, 0, 0);
  programme.upper.push(Infinity, 0, 0);
  const region = testRegion();
  const method = { strategy: proximalLagrangian(), stop: { ...stop, tolerance: 1e-8 } };
  const solution = solve(programmeSystem(programme, region), method, {}, region);
  expect(solution.outcome).toBe('converged');
  expect(solution.settings).toEqual([expect.stringContaining('interior-point')]);
  expect(solution.innerIterations).toBeLessThan(300);
  expectOptimal(programme, solution);
});
