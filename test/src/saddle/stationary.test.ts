import { EigenvalueDecomposition } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { compileCoefficient } from '../../../src/expression/compile.ts';
import { SparseMatrix } from '../../../src/linalg/matrix.ts';
import { SlidingQr } from '../../../src/linalg/sliding-qr.ts';
import { identity, jacobi } from '../../../src/saddle/preconditioners/relaxation.ts';
import { asSolution, solve } from '../../../src/saddle/solve.ts';
import { anderson } from '../../../src/saddle/strategies/anderson.ts';
import { arrowHurwicz } from '../../../src/saddle/strategies/arrow-hurwicz.ts';
import { augmentedLagrangian } from '../../../src/saddle/strategies/augmented-lagrangian.ts';
import { customUzawa } from '../../../src/saddle/strategies/custom/custom.ts';
import { STEP_ARGUMENTS } from '../../../src/saddle/strategies/custom/step-rules.ts';
import { rrm } from '../../../src/saddle/strategies/residual-reduction.ts';
import { symmetricInexactUzawa } from '../../../src/saddle/strategies/symmetric-inexact.ts';
import { uzawaCg } from '../../../src/saddle/strategies/uzawa-cg.ts';
import { exactUzawa } from '../../../src/saddle/strategies/uzawa.ts';
import { SaddleSystem } from '../../../src/saddle/system.ts';
import {
  denseOf,
  gap,
  length,
  multiplied,
  seeded,
  solveDense,
  sparseOf,
  table,
  testRegion,
  times,
  transposed,
  wholeMatrix,
} from '../../support/dense.ts';
import { flow, stopAt } from '../../support/flows.ts';
import { reportOf, summaryOf } from '../../support/pipeline.ts';

const stop = stopAt(1e-9);
const plus = (x, a, y) => x.map((value, i) => value + a * y[i]);
const inner = (x, y) => x.reduce((sum, value, i) => sum + value * y[i], 0);

const random = seeded(4);
const A = table(8, 8, (i, j) => (i === j ? 4 + i / 4 : Math.abs(i - j) === 1 ? -1 : 0));
const B = table(3, 8, random);
const [f, g] = [8, 3].map((size) => table(1, size, random)[0]);
const primalResidual = (u, p) => plus(plus(f, -1, times(A, u)), -1, times(transposed(B), p));
const dualResidual = (u) => plus(times(B, u), -1, g);

function small(region, matrix = A) {
  const [a, b] = [matrix, B].map((M) => SparseMatrix.of(sparseOf(M, region)));
  return new SaddleSystem({ A: a, B: b, f: region.f64(f), g: region.f64(g) }, {}, region);
}

/** Five steps of a strategy must be five of `step`, which is its formula in dense arithmetic. */
function expectSteps(strategy, step) {
  const region = testRegion();
  const { u, p } = solve(
    small(region),
    { strategy, stop: stopAt(1e-30, { maxIterations: 5, norm: 'euclidean' }) },
    {},
    region,
  );
  let x = [f.map(() => 0), g.map(() => 0)];
  for (let k = 1; k <= 5; k++) x = step(...x, k);
  expect(gap([...u, ...p], x.flat())).toBeLessThan(1e-12);
}

const iterations = (system, strategy, region) => {
  const solution = solve(system, { strategy, stop }, {}, region);
  expect(solution.outcome).toBe('converged');
  return solution.iterations;
};

test('Arrow-Hurwicz with no preconditioner is the method of 1958', () => {
  expectSteps(arrowHurwicz({ forA: identity, forSchur: identity }, { alpha: 0.3, omega: 0.1 }), (u, p) => {
    const next = plus(u, 0.1, primalResidual(u, p));
    return [next, plus(p, 0.3, dualResidual(next))];
  });
});

test('symmetric inexact Uzawa corrects u for the change in p', () => {
  const inverse = (r) => r.map((value, i) => (0.7 * value) / A[i][i]);
  expectSteps(
    symmetricInexactUzawa({ forA: jacobi, forSchur: identity }, { alpha: 0.3, omega: 0.7 }),
    (u, p) => {
      const v = plus(u, 1, inverse(primalResidual(u, p)));
      const dp = dualResidual(v).map((value) => 0.3 * value);
      return [plus(v, -1, inverse(times(transposed(B), dp))), plus(p, 1, dp)];
    },
  );
});

describe('the augmented Lagrangian', () => {
  const algebraic = (weight) => augmentedLagrangian({}, { augmentation: 'algebraic', weight }, stop);

  test.each([1, 10])('contracts by 1/(1 + r λ), at r = %d', (weight) => {
    const region = testRegion();
    const system = flow({ n: 4 }, region);
    const [a, b] = [system.A, system.B].map((block) => denseOf(block.expanded(region)));
    const lumped = denseOf(system.context.pressureMass()).map((row) =>
      row.reduce((sum, value) => sum + value),
    );
    const S = multiplied(b, transposed(b.map((row) => solveDense(a, row))));
    const scaled = S.map((row, i) => row.map((value) => value / lumped[i]));
    const least = new EigenvalueDecomposition(scaled).realEigenvalues.sort((x, y) => x - y)[1];
    const { history } = solve(system, { strategy: algebraic(weight), stop }, {}, region);
    expect(history.at(-1).residual / history.at(-2).residual).toBeCloseTo(1 / (1 + weight * least), 2);
  });

  test('takes the same few steps on every mesh, at any viscosity', () => {
    const region = testRegion();
    for (const options of [{ n: 8 }, { n: 32 }, { n: 8, viscosity: 1e21 }]) {
      expect(iterations(flow(options, region), algebraic(), region)).toBeLessThanOrEqual(4);
    }
  });

  test('solves with a singular A that the constraints make up for', () => {
    const region = testRegion();
    const system = small(
      region,
      table(8, 8, (i, j) => (i < 2 || j < 2 ? 0 : A[i][j])),
    );
    const { u, p } = solve(system, { strategy: algebraic(), stop }, {}, region);
    expect(gap([...u, ...p], solveDense(wholeMatrix(system, region), [...f, ...g]))).toBeLessThan(1e-7);
  });

  test('with grad-div, is faster for a larger weight, and refuses a system without the term', async () => {
    const al = {
      type: 'strategy.augmented-lagrangian',
      params: { augmentation: 'grad-div' },
      inputs: { system: 'system' },
    };
    const [weak, strong, none] = [0.1, 10, 0].map((weight) => [
      'cavity',
      'al',
      { 'mesh.n': 8, 'A.gradDiv': weight },
      { al },
    ]);
    expect((await summaryOf(...strong)).iterations).toBeLessThan((await summaryOf(...weak)).iterations);
    expect((await reportOf(...none)).error).toMatch(/no grad-div term.*weight/);
  });
});

describe('Anderson acceleration', () => {
  const deep = { depth: 10, damping: 1 };
  const classical = (alpha) => exactUzawa('Uzawa', { forSchur: identity }, stop, alpha);

  test('ends as GMRES does, once it has spanned the multipliers, even if the step diverges by itself', () => {
    const region = testRegion();
    expect(solve(small(region), { strategy: classical(20), stop }, {}, region).outcome).toBe('diverged');
    // u lags a step behind p, and the first step has nothing to mix.
    expect(iterations(small(region), anderson(classical(20), deep), region)).toBeLessThanOrEqual(
      B.length + 3,
    );
  });

  test('comes near Uzawa CG, with a window that slides, at any viscosity', () => {
    const region = testRegion();
    const counts = [1, 1e21].map((viscosity) =>
      iterations(
        flow({ n: 12, viscosity }, region),
        anderson(exactUzawa('Uzawa', {}, stop), { ...deep, depth: 5 }),
        region,
      ),
    );
    expect(counts[1]).toBe(counts[0]);
    expect(counts[0]).toBeLessThan(1.5 * iterations(flow({ n: 12 }, region), uzawaCg({}, stop), region));
  });

  test('speeds up a step that is not linear', () => {
    const region = testRegion();
    const system = flow({ n: 8 }, region);
    expect(iterations(system, anderson(rrm({}), deep), region)).toBeLessThan(
      iterations(system, rrm({}), region) / 2,
    );
  });

  test('refuses a method with a memory, by name', () => {
    expect(() => anderson(uzawaCg({}, stop), deep)).toThrow(/stationary.*Uzawa CG.*Use /);
  });

  test('fits with the newest columns as a dense least squares does', () => {
    const region = testRegion();
    const columns = table(9, 12, random);
    const qr = new SlidingQr(12, region);
    for (const column of columns.slice(1)) {
      if (qr.columns === 4) qr.dropOldest();
      expect(qr.add(region.f64(column))).toBe(true);
    }
    expect(qr.add(region.f64(plus(columns[8], 2, columns[6])))).toBe(false);
    const kept = columns.slice(-4);
    const exact = solveDense(multiplied(kept, transposed(kept)), times(kept, columns[0]));
    expect(gap(qr.fit(region.f64(columns[0])), exact)).toBeLessThan(1e-12);
  });
});

describe('a custom Uzawa method', () => {
  const plain = {
    update: { kind: 'exact' },
    correct: false,
    step: { kind: 'constant', alpha: 0.4 },
    momentum: { kind: 'none' },
  };
  const custom = (parts, forA) => customUzawa({ forA, forSchur: identity }, { ...plain, ...parts }, stop);
  const expression = (text) => ({
    step: { kind: 'expression', expression: compileCoefficient(text, new Map(), STEP_ARGUMENTS) },
  });
  const exactU = (p) => solveDense(A, plus(f, -1, times(transposed(B), p)));
  const schur = (d) => times(B, solveDense(A, times(transposed(B), d)));

  test('steps by an expression in the iteration and the residuals', () => {
    const unit = length([...f, ...g]);
    expectSteps(custom(expression('0.5/k + 0.1*rp - 0.05*ru')), (u, p, k) => {
      const r = dualResidual(exactU(p));
      return [
        exactU(p),
        plus(p, 0.5 / k + (0.1 * length(r) - 0.05 * length(primalResidual(u, p))) / unit, r),
      ];
    });
  });

  test('steps by steepest descent, and by Barzilai and Borwein after the first', () => {
    const steepest = (r) => inner(r, r) / inner(r, schur(r));
    expectSteps(custom({ step: { kind: 'steepest-descent' } }), (_, p) => {
      const r = dualResidual(exactU(p));
      return [exactU(p), plus(p, steepest(r), r)];
    });
    let s;
    expectSteps(custom({ step: { kind: 'barzilai-borwein' } }), (_, p) => {
      const r = dualResidual(exactU(p));
      const alpha = s ? inner(s, schur(s)) / inner(schur(s), schur(s)) : steepest(r);
      s = r.map((value) => alpha * value);
      return [exactU(p), plus(p, 1, s)];
    });
  });

  test('adds a heavy ball, and corrects u', () => {
    let last = g.map(() => 0);
    expectSteps(custom({ correct: true, momentum: { kind: 'heavy-ball', weight: 0.3 } }), (_, p) => {
      const next = plus(plus(p, 0.4, dualResidual(exactU(p))), 0.3, plus(p, -1, last));
      last = p;
      return [exactU(next), next];
    });
  });

  test("looks ahead by Nesterov's rule", () => {
    let [z, tau] = [g.map(() => 0), 1];
    expectSteps(custom({ momentum: { kind: 'nesterov', restart: false } }), (_, p) => {
      const u = exactU(z);
      const next = plus(z, 0.4, dualResidual(u));
      const nextTau = (1 + Math.sqrt(1 + 4 * tau ** 2)) / 2;
      [z, tau] = [plus(next, (tau - 1) / nextTau, plus(next, -1, p)), nextTau];
      return [u, next];
    });
  });

  test.each(['relaxed', 'line-search'])('updates u by two %s sweeps', (kind) => {
    expectSteps(custom({ update: { kind, sweeps: 2, omega: 0.8 } }, jacobi), (u, p) => {
      for (let sweep = 0; sweep < 2; sweep++) {
        const r = primalResidual(u, p);
        const d = r.map((value, i) => value / A[i][i]);
        u = plus(u, kind === 'relaxed' ? 0.8 : inner(r, d) / inner(d, times(A, d)), d);
      }
      return [u, plus(p, 0.4, dualResidual(u))];
    });
  });

  test('names an expression that has no value', () => {
    const region = testRegion();
    expect(() => solve(small(region), { strategy: custom(expression('1/(k-2)')), stop }, {}, region)).toThrow(
      /"1\/\(k-2\)" is Infinity at k = 2/,
    );
  });

  test('takes its expression from a project, where x means nothing and variables do', async () => {
    const node = (text) => ({
      own: {
        type: 'strategy.custom',
        params: { rule: 'expression', expression: text },
        inputs: { system: 'system' },
      },
    });
    const summary = await summaryOf('cavity', 'own', { 'mesh.n': 8, gain: 0.9 }, node('gain * best'));
    expect(summary.outcome).toBe('converged');
    await expect(summaryOf('cavity', 'own', { 'mesh.n': 8 }, node('x'))).rejects.toThrow(/'x' can't be used/);
  });
});

test('a subspace of multipliers gives the solution of the smaller system, and takes a start', () => {
  const region = testRegion();
  const P = [
    [1, 0],
    [1, 1],
    [0, 2],
  ];
  const R = multiplied(transposed(P), B);
  const K = table(10, 10, (i, j) => (i < 8 ? (j < 8 ? A[i][j] : R[j - 8][i]) : j < 8 ? R[i - 8][j] : 0));
  const exact = solveDense(K, [...f, ...times(transposed(P), g)]);
  const system = small(region);
  const method = {
    strategy: uzawaCg({}, stop),
    stop,
    projection: { name: 'a plane', subspace: (_, into) => sparseOf(P, into) },
  };
  const solution = solve(system, method, {}, region);
  expect(
    gap([...solution.u, ...solution.p], [...exact.slice(0, 8), ...times(P, exact.slice(8))]),
  ).toBeLessThan(1e-8);
  expect(solve(system, method, { start: solution }, region).iterations).toBe(0);
  expect(asSolution(system, solution, 'Start', region).residual).toBeGreaterThan(1e-3);
});
