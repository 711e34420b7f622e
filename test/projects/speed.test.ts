import { expect, test } from 'vitest';
import { library } from '../../nodes/library.ts';
import { Executor } from '../../src/graph/executor.ts';
import { memoryUse } from '../../src/kernels/heap.ts';
import { changed, example, reportOf, root, studio, summaryOf } from '../support/pipeline.ts';

test('200 edits and reruns leave memory flat', async () => {
  const executor = new Executor(library, { budgetBytes: 3e7 });
  const project = example('speed-2d');
  const uses = [];
  for (let edit = 0; edit < 200; edit++) {
    const settings = { 'mesh.n': 40 + (edit % 7), 'A.viscosity': 0.02 + edit / 1000 };
    expect((await executor.run(changed(project, settings), { directory: root, outDirectory: root })).ok).toBe(
      true,
    );
    uses.push(memoryUse());
  }
  executor.dispose();
  expect(Math.max(...uses.map(({ inUse }) => inUse))).toBeLessThan(4e7);
  expect(uses[199].peak).toBeLessThan(1.15 * uses[49].peak);
});

// The norms are PETSc 3.18's, on matrices that an independent NumPy code assembled.
test.each([
  ['speed-2d', 13.3701862],
  ['speed-3d', 7.7347386],
])('%s gives the solution of PETSc', async (name, normU) => {
  const summary = await summaryOf(name, 'solver');
  expect(summary.outcome).toBe('converged');
  expect(summary.normU).toBeCloseTo(normU, 5);
});

test('a problem too large for memory is refused before it is assembled, with its size', async () => {
  const { type, error } = await reportOf('speed-3d', 'solver', { 'mesh.n': 130 });
  expect(type).toBe('discretization.stokes');
  expect(error).toMatch(/would need about [\d.]+ GB.*coarser mesh, of at most [\d,]+ cells/);
});

test('in koko, Cahouet-Chabard takes the steps of an independent implementation, and wins', async () => {
  const { solver, plain, compare } = await studio().run(example('koko'));
  expect(Math.abs(solver.summary.iterations - 18)).toBeLessThanOrEqual(2);
  expect(plain.summary.iterations).toBeGreaterThan(2 * solver.summary.iterations);
  expect(compare.summary.winner).toBe('solver');
});
