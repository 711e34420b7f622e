import { describe, expect, test } from 'vitest';
import { changed, example, studio } from '../../support/pipeline.ts';

const aStar = (b) => 1 / 2 + (31 + Math.sqrt(65)) / (448 * b);
const bStar = 1 / (8 - (Math.sqrt(1321) - 5) / 18);
const INNER = { A: 'preconditioner.cholesky', I: 'preconditioner.identity', SGS: 'preconditioner.ssor' };

/** QA as a factor and a matrix, b, the spectral radius, the steps and the final norm, as published. */
const TABLE = [
  [aStar(0.1), 'A', 0.1, 1, 1000, 0.0792],
  [aStar(1), 'A', 1, 1, 1000, 0.0523],
  [aStar(10), 'A', 10, 1, 1000, 0.0533],
  [1.38, 'A', 0.1, 0.9673, 343, 9.8433e-7],
  [0.59, 'A', 1, 0.9888, 967, 9.9515e-7],
  [0.52, 'A', 10, 0.9797, 651, 9.8035e-7],
  [5, 'I', 0.1, 1.0332, 1000, 1.8903e14],
  [5.1, 'I', 0.1, 0.9556, 308, 9.9058e-7],
  [2.9, 'I', 1, 1.0049, 1000, 114.84],
  [3, 'I', 1, 0.9329, 198, 9.388e-7],
  [2.7, 'I', 10, 1.0194, 1000, 1.8805e8],
  [2.8, 'I', 10, 0.9797, 650, 9.8181e-7],
  [1, 'SGS', bStar, 1, 1000, 0.1788],
  [1, 'SGS', 0.17, 0.8698, 88, 9.301e-7],
] as const;

describe("Cui's table", () => {
  test.each(TABLE)('QA = %d %s, b = %d', async (factor, matrix, b, radius, steps, finalNorm) => {
    const project = changed(
      example('cui'),
      { 'QA.factor': factor, 'QB.factor': b },
      { inner: { type: INNER[matrix] } },
    );
    project.nodes.QA.inputs.inner = 'inner';
    const { convergent: solve, passes: spectrum } = await studio().run(project, { only: ['passes'] });

    expect(solve.summary.iterations).toBe(steps);
    expect(Math.abs(Math.hypot(solve.summary.normU, solve.summary.normP) / finalNorm - 1)).toBeLessThan(
      0.002,
    );
    expect(Math.abs(spectrum.summary.predictedRate - radius)).toBeLessThan(1e-4);
    expect(spectrum.summary.cuiCondition).toBe(radius < 1 ? 'holds' : radius > 1 ? 'fails' : 'borderline');
    expect(solve.summary.outcome === 'converged').toBe(radius < 1);
    if (radius >= 1)
      expect(solve.summary.message).toContain(radius > 1 ? 'condition fails' : 'is borderline');
  });

  test('the example has one scaling on each side, and Compare predicts both rates', async () => {
    const { convergent, passes, fails, compare } = await studio().run(example('cui'));
    expect([convergent.summary.iterations, passes.headline, fails.headline]).toEqual([
      308,
      'Cui: holds',
      'Cui: fails',
    ]);
    expect(compare.summary.rates.convergent.predicted).toBeCloseTo(0.9556, 4);
    expect(compare.summary.rates.divergent.predicted).toBeCloseTo(1.0332, 4);
  });

  test('in the scaled norm, a solution of zero needs no more than the tolerance', async () => {
    const project = changed(example('cui'), { 'convergent.norm': 'scaled' });
    const { convergent } = await studio().run(project, { only: ['convergent'] });
    expect(convergent.warnings).toEqual([]);
    expect(convergent.summary.residual).toBeGreaterThan(0.9e-6);
  });

  test('the limit of α is where the published threshold puts it', async () => {
    const project = changed(example('cui'), { 'QB.factor': 1 }, { QA: { type: INNER.SGS } });
    const { passes } = await studio().run(project, { only: ['passes'] });
    expect(passes.summary.stepLimit * bStar).toBeCloseTo(1, 2);
  });
});
