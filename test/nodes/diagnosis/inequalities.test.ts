import { expect, test } from 'vitest';
import { library } from '../../../nodes/library.ts';
import { applyFix } from '../../../src/graph/fixes.ts';
import { catalogueOf } from '../../../src/graph/library.ts';
import { changed, studio } from '../../support/pipeline.ts';
import { bounded, typed, withSpectrum } from './projects.ts';

// The nearest point to (3, 3) with x + y ≤ 2 and x ≤ 5 is (1, 1), where the objective is −5.
const BLOCKS = { A: '1 0; 0 1', B: '1 1; 1 0', f: '3 3', g: '2 5' };
const project = (...strategy) => bounded(typed(BLOCKS, ...strategy));
const run = async (graph) => studio().run(graph);

test.each(['projected-uzawa', 'accelerated-uzawa', 'active-set', 'proximal-lagrangian', 'automatic'])(
  '%s reports the objective and the rows that bind',
  async (strategy) => {
    const { summary } = (await run(project(strategy))).solver;
    expect(summary).toMatchObject({ outcome: 'converged', active: 1, objective: expect.closeTo(-5, 6) });
  },
);

test.each([
  ['a strategy for equations', project('uzawa-cg'), /solves equations/],
  ['a long step', project('projected-uzawa', { alpha: 9 }), /α = 9 is past the limit 1.17/],
  [
    'a step too long for momentum',
    project('accelerated-uzawa', { alpha: 9, restart: false }),
    /past the limit 0.781/,
  ],
  ['a short step', project('projected-uzawa', { alpha: 1e-5 }), /far too short/],
  ['long inexact steps', project('inexact-uzawa', { alpha: 9, omega: 3 }), /step is too long/],
  [
    'a preconditioner that mixes rows',
    project('projected-uzawa', {}, { forSchur: 'cholesky' }),
    /must be diagonal/,
  ],
  ['a singular A', bounded(typed({ ...BLOCKS, A: '1 0; 0 0' }, 'accelerated-uzawa')), /singular/],
])('the fix for %s cures it', async (_, faulty, message) => {
  const { error, warnings, fixes } = (await run(faulty)).solver;
  expect(error ?? warnings[0]).toMatch(message);
  const mended = structuredClone(faulty);
  applyFix(mended, catalogueOf(library), fixes[0]);
  expect((await run(mended)).solver.summary.outcome).toBe('converged');
});

test('rows that conflict are named, even where a constant p is in the null space', async () => {
  const { solver } = await run(bounded(typed({ A: '1', B: '1; -1', g: '-1 -1' }, 'accelerated-uzawa')));
  expect(solver.summary).toMatchObject({ outcome: 'infeasible', conflict: ['row 1', 'row 2'] });
});

test('Spectrum shows the blocks, and predicts no rate', async () => {
  const { summary } = (await run(withSpectrum(project('projected-uzawa')))).spectrum;
  expect(summary.eigenvalues.schur.greatest).toBeCloseTo(1 + Math.SQRT1_2, 6);
  expect(summary).toMatchObject({ predictedRate: null, cuiCondition: null });
});

test('the dual objective of projected Uzawa rises to the optimum', async () => {
  const plot = {
    type: 'post.convergence',
    params: { quantity: 'dualObjective' },
    inputs: { solutions: ['solver'] },
  };
  const values = (
    await run(changed(project('projected-uzawa'), {}, { plot }))
  ).plot.summary.dualObjective.solver.slice(1);
  expect(values.at(-1)).toBeCloseTo(-5, 6);
  values.forEach((value) => expect(value).toBeLessThan(-5 + 1e-9));
  values.slice(1).forEach((value, k) => expect(value).toBeGreaterThan(values[k] - 1e-12));
});

test('PETSc is not handed inequalities as if they were equations', async () => {
  const job = { type: 'post.petsc-job', inputs: { system: 'system' } };
  expect((await run(changed(project('active-set'), {}, { job }))).job.error).toMatch(/equations only/);
});
