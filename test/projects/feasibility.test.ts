import { expect, test } from 'vitest';
import { changed, example, reportOf, studio, summaryOf } from '../support/pipeline.ts';

test("the example's counts are within a factor 1.5 of He's, and nothing warns", async () => {
  const reports = await studio().run(example('feasibility'));
  expect(Object.values(reports).flatMap(({ warnings, error }) => error ?? warnings)).toEqual([]);
  for (const [id, published] of Object.entries({ uzawa: 126, unit: 79, solver: 28, reflection: 24 })) {
    expect(reports[id].summary.outcome).toBe('converged');
    expect(Math.abs(Math.log(reports[id].summary.iterations / published))).toBeLessThan(Math.log(1.5));
  }
});

const typed = (B: string, g: string, objective = 'none') => ({
  B: { type: 'operator.matrix', params: { entries: B } },
  g: { type: 'operator.vector', params: { entries: g } },
  problem: { type: 'problem.feasibility', params: { objective }, inputs: { B: 'B', g: 'g' } },
});

test.each(['accelerated-uzawa', 'active-set', 'proximal-lagrangian'])(
  '%s finds the nearest point of a half-plane',
  async (kind) => {
    const solver = { type: `strategy.${kind}`, inputs: { system: 'problem' } };
    const { normU } = await summaryOf(
      'feasibility',
      'solver',
      {},
      { ...typed('3 4; -1 -1', '-10 50', 'least-norm'), solver },
    );
    expect(normU).toBeCloseTo(2, 6);
  },
);

test('typed rows that conflict are named', async () => {
  const { outcome, conflict } = await summaryOf(
    'feasibility',
    'solver',
    {},
    typed('1 1; 0 1; -1 0; 0 -1', '1 9 -1 -1'),
  );
  expect({ outcome, conflict }).toEqual({ outcome: 'infeasible', conflict: ['row 1', 'row 3', 'row 4'] });
});

test('a g of the wrong length is refused', async () => {
  const { error } = await reportOf('feasibility', 'solver', {}, typed('1 1; 0 1; -1 0', '1 2'));
  expect(error).toMatch(/g has 2 entries, but B is 3 × 2.*Transpose/);
});

test('a solve that runs out of steps is not called infeasible', async () => {
  const project = changed(example('feasibility'), { 'solver.maxIterations': 5 });
  const { solver } = await studio().run(project, { only: ['solver'] });
  expect(solver.summary.outcome).toBe('max-iterations');
});
