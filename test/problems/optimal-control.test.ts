import { describe, expect, test } from 'vitest';
import { changed, example, reportOf, studio, summaryOf } from '../support/pipeline.ts';

const EXACT_COST = 9.460841073;
const off = (value, reference) => Math.abs(value / reference - 1);
const run = (settings, only, nodes) =>
  studio().run(changed(example('optimal-control'), settings, nodes), { only });

test('the example runs without a warning, and its strategies agree, both pressure levels included', async () => {
  const reports = await run();
  expect(Object.values(reports).flatMap(({ warnings, error }) => error ?? warnings)).toEqual([]);
  const { cost, trackingCost, controlCost } = reports.cost.summary;
  expect(off(cost, EXACT_COST)).toBeLessThan(1e-3);
  expect(trackingCost + controlCost).toBe(cost);
  for (const { u, p } of Object.values(reports.compare.summary.distances)) expect(u + p).toBeLessThan(1e-6);
  // The exact adjoint pressure is cos(πx) cos(πy), whose mean is zero.
  const [least, greatest] = reports.field.summary.adjointPressureRange;
  expect(Math.abs(least + 1) + Math.abs(greatest - 1)).toBeLessThan(0.02);
});

test.each([
  [8, 9.5129663, 3.96e-2, 5.284, 121],
  [16, 9.4648313, 4.216e-3, 0.6873, 122],
  [32, 9.4611056, 4.701e-4, 0.08708, 122],
])(
  'n = %i has the cost, the errors and the steps of the reference',
  async (n, J, ofState, ofControl, steps) => {
    const settings = { 'mesh.n': n, 'solver.norm': 'paper' };
    const { cost, errors, controlErrors, solver } = await run(settings, ['cost', 'errors', 'controlErrors']);
    expect(off(cost.summary.cost, J)).toBeLessThan(1e-6);
    expect(off(errors.summary.stateL2, ofState)).toBeLessThan(0.03);
    expect(off(controlErrors.summary.controlL2, ofControl)).toBeLessThan(0.03);
    expect(off(solver.summary.iterations, steps)).toBeLessThan(0.05);
  },
);

test('a costly control has its exact cost too', async () => {
  expect(off((await summaryOf('optimal-control', 'cost', { s2: 0.1 })).cost, 5222653.676)).toBeLessThan(1e-3);
});

describe("Kim's contraction table, whose α is twice the node's", () => {
  const solved = async (s1, s2, alpha, more) => {
    const { run, view } = studio();
    const settings = { 'mesh.n': 8, s1, s2, 'solver.alpha': alpha / 2, ...more };
    const { solver } = await run(changed(example('optimal-control'), settings), { only: ['solver'] });
    const { residual } = (await view(solver)).solves[0].history;
    return { ...solver.summary, rate: (residual.at(-1) / residual.at(-11)) ** 0.1 };
  };

  test.each([
    [1, 0.1, 1, 0.919, 167],
    [1, 0.1, 2, 0.838, 81],
    [1, 0.1, 2.507, 0.797, 63],
    [1, 0.1, 3, 0.757, 52],
    [1, 0.01, 2, 0.842, 89],
    [1, 1e-4, 2, 0.853, 121],
  ])('s1 = %d, s2 = %d, α = %d contracts by %d', async (s1, s2, alpha, observed, steps) => {
    const { outcome, iterations, rate } = await solved(s1, s2, alpha, { 'solver.norm': 'paper' });
    expect(outcome).toBe('converged');
    expect(off(iterations, steps)).toBeLessThan(0.05);
    expect(Math.abs(rate - observed)).toBeLessThan(0.01);
  });

  test.each([
    [1, 0.1, 4.2],
    [100, 0.01, 7.066],
    [1, 0.01, 7.066],
  ])('s1 = %d, s2 = %d, α = %d diverges', async (s1, s2, alpha) => {
    expect((await solved(s1, s2, alpha)).outcome).toBe('diverged');
    expect((await solved(s1, s2, alpha, { 'solver.norm': 'paper' })).outcome).not.toBe('converged');
  });

  test.each([
    [1, 0.1, 1, 0.919],
    [1, 0.1, 2, 0.839],
    [1, 0.1, 2.507, 0.798],
    [1, 0.1, 3, 0.758],
    [1, 0.1, 4.2, 1.098],
    [100, 0.01, 7.066, 2.505],
    [1, 0.01, 7.066, 2.523],
    [1, 0.01, 2, 0.838],
    [1, 1e-4, 2, 0.952],
    [1, 1e-6, 2, 0.999],
  ])('s1 = %d, s2 = %d, α = %d has a spectral radius of %d', async (s1, s2, alpha, radius) => {
    const spectrum = { type: 'post.spectrum', inputs: { system: 'system', method: 'solver' } };
    const settings = { 'mesh.n': 8, s1, s2, 'solver.alpha': alpha / 2 };
    const { predictedRate } = await summaryOf('optimal-control', 'spectrum', settings, { spectrum });
    expect(Math.abs(predictedRate - radius)).toBeLessThan(0.01);
  });

  test('s2 = 1e-6 needs over 2000 steps', async () => {
    const { outcome, rate } = await solved(1, 1e-6, 2, {
      'solver.norm': 'paper',
      'solver.maxIterations': 2000,
    });
    expect(outcome).toBe('max-iterations');
    expect(Math.abs(rate - 0.997)).toBeLessThan(0.01);
  });
});

test('FGMRES needs no more iterations on a finer mesh, or for a cheaper control', async () => {
  const count = async (n, s2) => {
    const settings = { 'mesh.n': n, s2, rho: 0, 'system.target': ['y^2', 'x^2*y'] };
    const { outcome, iterations } = await summaryOf('optimal-control', 'fgmres', settings);
    expect(outcome).toBe('converged');
    return iterations;
  };
  const first = await count(8, 1);
  for (const s2 of [1, 1e-4, 1e-7, 1e-10]) expect(await count(16, s2)).toBeLessThanOrEqual(first + 3);
});

describe('on other flows', () => {
  const outlet = {
    'boundary.conditions': [
      { boundaries: ['left'], kind: 'velocity', value: ['4*y*(1-y)', 0] },
      { boundaries: ['right'], kind: 'natural' },
      { boundaries: ['top'], kind: 'free-slip' },
    ],
  };
  const node = (type, params, inputs) => ({ type, params, inputs });

  // By the envelope theorem, dJ/dt = (∇J, d) for a load t d besides the control, and ∇J is the adjoint.
  test.each([
    ['no grad-div', { rho: 0 }],
    ['the symmetric gradient', { 'A.form': 'symmetric-gradient' }],
    ['a wind', { rho: 0, nu: 0.05, 'A.wind': ['1 - y', 'x'] }],
  ])('in a channel with %s, the adjoint is the gradient of the cost', async (_, settings) => {
    const at = async (t) => {
      const nodes = {
        f: node('operator.load', { force: [0, t] }, { space: 'space' }),
        system: node('problem.optimal-control', {}, { A: 'A', B: 'B', f: 'f', boundary: 'boundary' }),
        cost: node('post.cost', {}, { solution: 'direct' }),
        probe: node('post.probe', { points: middles }, { solution: 'direct' }),
      };
      return run({ 'mesh.n': 4, ...outlet, ...settings }, ['cost', 'probe'], nodes);
    };
    // The middles of the edges integrate a quadratic exactly, and those inside the square count twice.
    const middles = Array.from({ length: 81 }, (_, k) => [(k % 9) / 8, Math.floor(k / 9) / 8]).filter(
      (point) => point.some((position) => (8 * position) % 2 === 1),
    );
    const [before, here, after] = [await at(-1), await at(0), await at(1)];
    const integral = here.probe.summary.adjoint.reduce(
      (total, [, y], k) => total + (y * (middles[k].some((position) => position % 1 === 0) ? 1 : 2)) / 96,
      0,
    );
    expect(off((after.cost.summary.cost - before.cost.summary.cost) / 2, integral)).toBeLessThan(1e-6);
  });

  test.each(['MINI', 'Q1-P0', 'P1isoP2-P1'])('%s nears the exact cost', async (pair) => {
    const nodes = { C: node('operator.C', {}, { space: 'space' }) };
    const project = changed(example('optimal-control'), { 'space.pair': pair, 'mesh.n': 32 }, nodes);
    project.nodes.system.inputs.C = 'C';
    project.nodes.cost.inputs.solution = 'fgmres';
    const { cost } = await studio().run(project, { only: ['cost'] });
    expect(off(cost.summary.cost, EXACT_COST)).toBeLessThan(0.03);
  });
});

test('a flow has no cost, and a field that is not there is named', async () => {
  const cost = { type: 'post.cost', inputs: { solution: 'cg' } };
  expect((await reportOf('cavity', 'cost', { 'mesh.n': 4 }, { cost })).error).toMatch(
    /Only a control problem/,
  );
  const { error } = await reportOf('optimal-control', 'errors', {
    'mesh.n': 4,
    'errors.vectorField': 'force',
  });
  expect(error).toMatch(/no vector field 'force'\. Name 'state', 'target', 'control' or 'adjoint'/);
});
