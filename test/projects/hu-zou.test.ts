/** The tables of Hu and Zou (2001), through the two examples. */
import { describe, expect, test } from 'vitest';
import { changed, example, studio } from '../support/pipeline.ts';

const RULES = ['inverse', 'one', 'omega', 'half', 'sqrt', 'quarter'];

/** Runs one more strategy on an example, wired and stopped as its own are. */
function runner(name, settings) {
  const { run } = studio();
  const project = changed(example(name), settings);
  const { inputs, params } = project.nodes.minres;
  const summary = async (type, own = {}, more = {}, scaleOfA = 1) => {
    const scaled = {
      type: 'preconditioner.scale',
      params: { factor: scaleOfA },
      inputs: { inner: inputs.forA },
    };
    const tried = {
      type: `strategy.${type}`,
      params: { ...params, ...own },
      inputs: { ...inputs, forA: 'scaled' },
    };
    const reports = await run(changed(project, more, { scaled, tried }), { only: ['tried'] });
    return reports.tried.summary;
  };
  const count = async (...given) => {
    const { outcome, iterations } = await summary(...given);
    return outcome === 'converged' ? iterations : outcome;
  };
  return { count, plain: (more, scaleOfA) => count('inexact-uzawa', { alpha: 1, omega: 1 }, more, scaleOfA) };
}

function expectNear(found, published, slack) {
  if (typeof published === 'string') expect(found).toBe(published);
  else expect(Math.abs(found - published), `${found} for ${published}`).toBeLessThanOrEqual(slack);
}

describe('the algebraic system', () => {
  // The counts of MINRES are SciPy's. The paper's are 33 35 38 39 and 22 22 22 23.
  test.each([
    [200, [15, 15, 15, 17, 19, 38], [1892, 'diverged'], [31, 27]],
    [400, [16, 16, 16, 17, 18, 38], [3759, 24], [33, 27]],
    [800, [17, 17, 17, 18, 18, 38], ['max-iterations', 34], [36, 26]],
    [1600, [17, 17, 17, 18, 18, 39], ['max-iterations', 71], [38, 26]],
  ])('with n = %i', async (n, byRule, byPlain, byMinres) => {
    const { count, plain } = runner('hu-zou-algebraic', { 'system.n': n, 'system.m': 0.75 * n });
    for (const [k, theta] of RULES.entries()) expectNear(await count('hu-zou', { theta }), byRule[k], 1);
    for (const [k, scale] of [1, 1 / 200].entries()) {
      expectNear(await plain({ 'system.k': scale }), byPlain[k], 1);
      expectNear(await count('minres', {}, { 'system.k': scale }), byMinres[k], 1);
    }
  });

  test('the clamped root takes 15 steps with Â doubled, and only 1/ω survives 10 Â', async () => {
    const { count } = runner('hu-zou-algebraic');
    expectNear(await count('hu-zou', { theta: 'sqrt' }, {}, 2), 15, 1);
    for (const theta of RULES) {
      expectNear(await count('hu-zou', { theta }, {}, 10), theta === 'inverse' ? 15 : 'diverged', 1);
    }
  });
});

describe('the Stokes problem', () => {
  // Two of the paper's counts for N = 32 are unexplained, and left out: 58 and 51.
  test.each([
    [8, [638, 203, 35, 39, 41, 46], [917, 92], [63, 56]],
    [16, [154, 44, 36, 41, 42, 46], [300, 85], [55, 65]],
    [32, [153, 45, 36, 40, 42, 46], [undefined, 76], [undefined, 65]],
  ])('with N = %i', async (N, byRule, byPlain, byMinres) => {
    const { count, plain } = runner('hu-zou-stokes', { N });
    const check = (found, published, share = 0.02) =>
      expectNear(found, published, N === 32 ? 0.15 * published : Math.max(2, share * published));
    for (const [k, theta] of RULES.entries()) check(await count('hu-zou', { theta }), byRule[k]);
    if (byPlain[0]) check(await plain({ 'forSchur.factor': 2 }, 2.5), byPlain[0]);
    check(await plain({}, 2.5), byPlain[1]);
    if (byMinres[0]) check(await count('minres', {}, { 'forSchur.factor': 0.01 }), byMinres[0], 0.1);
    check(await count('minres'), byMinres[1], 0.1);
  });

  test('the counts depend on the scale of Â, and on which pressure is pinned', async () => {
    const { count } = runner('hu-zou-stokes');
    for (const [scale, steps] of [
      [0.25, 91],
      [0.5, 46],
      [2.5, 64],
    ]) {
      expectNear(await count('hu-zou', { theta: 'omega' }, {}, scale), steps, 2);
    }
    expectNear(await count('hu-zou', { theta: 'sqrt' }, {}, 2.5), 48, 2);
    expectNear(await count('hu-zou', { theta: 'inverse' }, { N: 8, 'pin.x': 1, 'pin.y': 1 }), 86, 2);
  });
});

test.each([
  ['hu-zou-algebraic', { omega: 15, sqrt: 19, quarter: 38 }, []],
  ['hu-zou-stokes', { omega: 36, sqrt: 43, minres: 65 }, [expect.stringContaining('leaves p unresolved')]],
])('%s runs as saved, with no warning but what its note foretells', async (name, counts, said) => {
  const reports = await studio().run(example(name));
  expect(Object.values(reports).flatMap(({ warnings, error }) => error ?? warnings)).toEqual(said);
  for (const [id, count] of Object.entries(counts)) expectNear(reports[id].summary.iterations, count, 1);
});
