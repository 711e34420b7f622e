import { describe, expect, test } from 'vitest';
import { SparseMatrix } from '../../../../src/linalg/matrix.ts';
import { box, nonNegative, nonPositive, perRow } from '../../../../src/saddle/inequalities/projections.ts';
import { choleskyRecipe } from '../../../../src/saddle/preconditioners/factorization.ts';
import { identity, ssor } from '../../../../src/saddle/preconditioners/relaxation.ts';
import { solve } from '../../../../src/saddle/solve.ts';
import { activeSet } from '../../../../src/saddle/strategies/active-set.ts';
import { anderson } from '../../../../src/saddle/strategies/anderson.ts';
import { arrowHurwicz } from '../../../../src/saddle/strategies/arrow-hurwicz.ts';
import { augmentedLagrangian } from '../../../../src/saddle/strategies/augmented-lagrangian.ts';
import { customUzawa } from '../../../../src/saddle/strategies/custom/custom.ts';
import { direct } from '../../../../src/saddle/strategies/direct.ts';
import { minres } from '../../../../src/saddle/strategies/minres.ts';
import { projectedUzawa } from '../../../../src/saddle/strategies/projected.ts';
import { proximalLagrangian } from '../../../../src/saddle/strategies/proximal.ts';
import { symmetricInexactUzawa } from '../../../../src/saddle/strategies/symmetric-inexact.ts';
import { uzawaCg } from '../../../../src/saddle/strategies/uzawa-cg.ts';
import { exactUzawa, inexactUzawa } from '../../../../src/saddle/strategies/uzawa.ts';
import { SaddleSystem } from '../../../../src/saddle/system.ts';
import { gap, seeded, sparseOf, table, testRegion, times } from '../../../support/dense.ts';
import { stopAt } from '../../../support/flows.ts';
import { expectOptimal, programmeSystem, randomProgramme } from '../../../support/programmes.ts';

const stop = stopAt(1e-10, { maxIterations: 50_000 });
const active = (inner, guess = 'touching') =>
  activeSet({ inner: inner && { strategy: inner, stop }, guess, nested: false }, stop);
const heavyBall = {
  update: { kind: 'exact' },
  correct: false,
  step: { kind: 'constant' },
  momentum: { kind: 'heavy-ball', weight: 0.3 },
};

const STRATEGIES = {
  projected: projectedUzawa({ forSchur: identity }, { momentum: 'none' }, stop),
  accelerated: projectedUzawa({}, { momentum: 'plain' }, stop),
  restarted: projectedUzawa({}, { momentum: 'restarted' }, stop),
  preconditioned: exactUzawa('Preconditioned Uzawa', {}, stop),
  inexact: inexactUzawa({ forA: ssor(1) }, {}),
  symmetricInexact: symmetricInexactUzawa({ forA: ssor(1) }, {}),
  arrowHurwicz: arrowHurwicz({}, {}),
  custom: customUzawa({}, heavyBall, stop),
  anderson: anderson(exactUzawa('Preconditioned Uzawa', {}, stop), { depth: 5, damping: 1 }),
  augmented: augmentedLagrangian({}, { augmentation: 'algebraic' }, stop),
  proximal: proximalLagrangian(),
  activeSet: active(),
  activeSetFromAll: active(undefined, 'all'),
  activeSetByCg: active(uzawaCg({}, stop)),
  activeSetByMinres: active(minres({ forA: ssor(1) })),
  activeSetByDirect: active(direct()),
};
const SEEDS = Array.from({ length: 12 }, (_, seed) => seed + 1);
const objectiveOf = ({ A, f }, u) =>
  times(A, u).reduce((sum, value, j) => sum + (value / 2 - f[j]) * u[j], 0);

describe.each(Object.entries(STRATEGIES))('%s', (name, strategy) => {
  const run = (system, region, projection) => solve(system, { strategy, stop, projection }, {}, region);

  test('meets the optimality conditions of random programmes, and reports their objective', () => {
    const region = testRegion();
    for (const seed of SEEDS) {
      const programme = randomProgramme(seed, { unknowns: 12, rows: 8 });
      const solution = run(programmeSystem(programme, region), region);
      expect(solution.outcome, `seed ${seed}`).toBe('converged');
      expectOptimal(programme, solution);
      const { objective, dualObjective, active } = solution.history.at(-1).optimality;
      expect(objective).toBeCloseTo(objectiveOf(programme, solution.u), 9);
      expect(dualObjective).toBeCloseTo(objective, 6);
      expect(active).toBe(solution.p.slice(1).filter((value) => value !== 0).length);
    }
  });

  test('with more rows than unknowns, finds the optimum or says that it has not', () => {
    const region = testRegion();
    for (const seed of SEEDS.slice(0, 4)) {
      const programme = randomProgramme(seed, { unknowns: 6, rows: 20 });
      const solution = run(programmeSystem(programme, region), region);
      if (solution.outcome === 'converged') expectOptimal(programme, solution);
      else
        expect([name, solution.outcome, solution.message]).toEqual([
          expect.stringMatching(/^activeSet/),
          expect.not.stringMatching('infeasible'),
          expect.stringContaining('proximal'),
        ]);
    }
  });

  test('shrinks as an exact penalty does, in a box', () => {
    // The least of |u − f|²/2 + Σ|uⱼ| is f moved towards zero by 1, or zero.
    const region = testRegion();
    const f = [3, -0.5, 0.9, -2, 0];
    const unit = SparseMatrix.of(
      sparseOf(
        table(5, 5, (i, j) => +(i === j)),
        region,
      ),
    );
    const { u, p } = run(
      new SaddleSystem({ A: unit, B: unit, f: region.f64(f) }, {}, region),
      region,
      box(-1, 1),
    );
    expect(gap(u, [2, 0, 0, -1, 0])).toBeLessThan(1e-8);
    expect(gap(p, [1, -0.5, 0.9, -1, 0])).toBeLessThan(1e-8);
  });

  test('ends as infeasible, and names the rows that conflict', () => {
    const region = testRegion();
    const programme = randomProgramme(3, { unknowns: 12, rows: 8 });
    // Row 5 has an upper limit, and row 2 a lower one. A ninth asks their difference to be more than those allow.
    programme.B.push(programme.B[4].map((value, j) => value - programme.B[1][j]));
    programme.lower.push(programme.upper[4] - programme.lower[1] + 0.5);
    programme.upper.push(Infinity);
    const solution = solve(
      programmeSystem(programme, region),
      { strategy, stop: { ...stop, maxIterations: 2000 } },
      {},
      region,
    );
    expect(solution.outcome).toBe('infeasible');
    expect(solution.conflict).toEqual(['row 2', 'row 5', 'row 9']);
    expect(solution.message).toMatch(/row 2, row 5 and row 9 conflict.*at least 0.167/);
  });
});

describe('the proximal augmented Lagrangian', () => {
  const run = (programme, region, stopRule = stop) =>
    solve(
      programmeSystem(programme, region, { objectiveMatters: true }),
      { strategy: proximalLagrangian(), stop: stopRule },
      {},
      region,
    );

  test.each([0, 3, 30])('solves programmes of rank %d, with every row given twice', (rank) => {
    const region = testRegion();
    for (const seed of SEEDS) {
      const { A, B, f, lower, upper } = randomProgramme(seed, { unknowns: 15, rows: 25, rank });
      const programme = { A, f, B: [...B, ...B], lower: [...lower, ...lower], upper: [...upper, ...upper] };
      const solution = run(programme, region);
      expect(solution.outcome).toBe('converged');
      expectOptimal(programme, solution);
    }
  });

  test('finds the same optimum when rows, unknowns and the objective are in wild units', () => {
    const region = testRegion();
    for (const seed of SEEDS) {
      const programme = randomProgramme(seed, { unknowns: 15, rows: 25, rank: 5 });
      const random = seeded(seed);
      const [d, e] = [programme.f, programme.lower].map((like) => like.map(() => 10 ** (4 * random())));
      const cost = 10 ** (6 * random());
      const scaled = {
        A: table(15, 15, (i, j) => cost * d[i] * d[j] * programme.A[i][j]),
        B: table(e.length, 15, (i, j) => e[i] * d[j] * programme.B[i][j]),
        f: programme.f.map((value, j) => cost * d[j] * value),
        lower: programme.lower.map((value, i) => e[i] * value),
        upper: programme.upper.map((value, i) => e[i] * value),
      };
      const { u, outcome } = run(scaled, region, stopAt(1e-8));
      expect(outcome).toBe('converged');
      expect(objectiveOf(scaled, u) / cost / objectiveOf(programme, run(programme, region).u)).toBeCloseTo(
        1,
        6,
      );
    }
  });

  test('keeps a row over all unknowns out of the factor', () => {
    // The nearest point of the simplex is max(f − θ, 0), for the θ that makes it add up to 1.
    const region = testRegion();
    const n = 400;
    const f = table(1, n, seeded(1))[0];
    const unit = table(n, n, (i, j) => +(i === j));
    const programme = {
      A: unit,
      B: [f.map(() => 1), ...unit],
      f,
      lower: [1, ...f.map(() => 0)],
      upper: [1, ...f.map(() => Infinity)],
    };
    const { u, p, work, innerIterations } = run(programme, region);
    expect(
      gap(
        u,
        f.map((value) => Math.max(value - p[0], 0)),
      ),
    ).toBeLessThan(1e-8);
    expect(u.reduce((sum, value) => sum + value)).toBeCloseTo(1, 8);
    expect(work / innerIterations).toBeLessThan(n / 4);
  });

  test('says that a programme is unbounded, and along what', () => {
    const programme = {
      A: [
        [1, 0],
        [0, 0],
      ],
      B: [[1, -1]],
      f: [1, 1],
      lower: [-Infinity],
      upper: [3],
    };
    expect(run(programme, testRegion())).toMatchObject({
      outcome: 'diverged',
      message: expect.stringMatching(/unbounded.*unknown 2\./),
    });
  });
});

test.each(Object.keys(STRATEGIES))('%s refuses a programme that is not convex', (name) => {
  const region = testRegion();
  const system = programmeSystem(
    {
      A: [
        [1, 2],
        [2, 1],
      ],
      B: [
        [1, 0],
        [0, 1],
      ],
      f: [0, 1],
      lower: [-1, -1],
      upper: [1, 1],
    },
    region,
  );
  expect(() => solve(system, { strategy: STRATEGIES[name], stop }, {}, region)).toThrow(/not convex/);
});

test('Anderson does not leap along the multipliers of dependent rows', () => {
  const region = testRegion();
  const programme = {
    A: table(3, 3, (i, j) => [4, 1, 0][Math.abs(i - j)]),
    B: [
      [1, 1, 0],
      [2, 2, 0],
      [1, 0, 0],
      [0, 1, 0],
    ],
    f: [5, 5, 3],
    lower: new Array(4).fill(-Infinity),
    upper: [1, 1, 0.2, 0.2],
  };
  const solution = solve(
    programmeSystem(programme, region),
    { strategy: STRATEGIES.anderson, stop },
    {},
    region,
  );
  expect(solution.outcome).toBe('converged');
  expectOptimal(programme, solution);
});

test('the active set breaks out of a cycle', () => {
  // Changing all rows at once goes round for ever on this complementarity problem (Curtis, Han and Robinson, 2015).
  const region = testRegion();
  const programme = {
    A: [
      [4, 5, -5],
      [5, 9, -5],
      [-5, -5, 7],
    ],
    B: table(3, 3, (i, j) => +(i === j)),
    f: [-2, -1, 3],
    lower: [-Infinity, -Infinity, -Infinity],
    upper: [0, 0, 0],
  };
  for (const guess of ['touching', 'all']) {
    const solution = solve(
      programmeSystem(programme, region),
      { strategy: active(direct(), guess), stop },
      {},
      region,
    );
    expect(solution.outcome).toBe('converged');
    expectOptimal(programme, solution);
  }
});

describe('a projection on a system of equations', () => {
  const { A, B, f } = randomProgramme(5, { unknowns: 12, rows: 6 });
  const g = [0.1, -0.2, 0.3, 0, -0.1, 0.2];
  const run = (projection, strategy = STRATEGIES.restarted) => {
    const region = testRegion();
    const [a, b] = [A, B].map((M) => SparseMatrix.of(sparseOf(M, region)));
    const system = new SaddleSystem({ A: a, B: b, f: region.f64(f), g: region.f64(g) }, {}, region);
    return solve(system, { strategy, stop, projection }, {}, region);
  };
  const none = (sign) => g.map(() => sign * Infinity);

  test('makes its rows inequalities', () => {
    expectOptimal({ A, B, f, lower: none(-1), upper: g }, run(nonNegative));
    expectOptimal({ A, B, f, lower: g, upper: none(1) }, run(nonPositive));
    const rules = [
      { first: 1, kind: 'at-most' },
      { first: 2, last: 2, kind: 'at-least' },
      { first: 3, last: 3, kind: 'between', range: 0.25 },
      { first: 4, last: 4, kind: 'ignored' },
    ];
    const lower = [0.1, -Infinity, 0.3, -0.25, -Infinity, -Infinity];
    expectOptimal({ A, B, f, lower, upper: [0.1, -0.2, Infinity, 0, Infinity, 0.2] }, run(perRow(rules)));
  });

  test('is refused where it can only mislead', () => {
    expect(() => run(nonNegative, uzawaCg({}, stop))).toThrow(/Uzawa CG solves equations.*Use Active set/);
    expect(() => run(nonNegative, exactUzawa('Uzawa', { forSchur: choleskyRecipe() }, stop))).toThrow(
      /must be diagonal/,
    );
    expect(() => run(perRow([{ first: 0, last: 6, kind: 'equal' }]))).toThrow(/row 7, but B has 6 rows/);
    expect(() => run(box(1, -1))).toThrow(/empty in row 1/);
    expect(() => run(box([0, 0], 1))).toThrow(/2 lower limits, but B has 6 rows/);
  });
});
