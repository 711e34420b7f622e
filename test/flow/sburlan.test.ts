import { describe, expect, test } from 'vitest';
import { changed, example, reportOf, studio, summaryOf } from '../support/pipeline.ts';

const NAME = 'arrow-hurwicz';
const LOOP = 'loop.arrow-hurwicz';

function expectNear(value, reference, fraction) {
  expect(Math.abs(value / reference - 1)).toBeLessThan(fraction);
}

async function run(project, only?) {
  const reports = await studio().run(project, { only });
  for (const { error } of Object.values(reports)) expect(error).toBeUndefined();
  return reports;
}

test('the example has the counts and the errors of an independent computation', async () => {
  const { uzawa, arrowHurwicz, blend, errors, compare, spectralErrors } = await run(example(NAME));
  expectNear(uzawa.summary.iterations, 67, 0.05);
  expectNear(uzawa.summary.velocitySolves, 342, 0.05);
  expectNear(arrowHurwicz.summary.iterations, 71, 0.05);
  expectNear(blend.summary.iterations, 63, 0.05);
  expect(blend.summary.factorizations).toBeLessThan(5);
  expectNear(errors.summary.velocityL2, 4.237e-4, 0.03);
  expectNear(errors.summary.velocityH1, 5.053e-2, 0.03);
  expectNear(errors.summary.pressureL2, 1.647e-3, 0.03);
  for (const { u } of Object.values(compare.summary.distances)) expect(u).toBeLessThan(1e-7);
  expectNear(spectralErrors.summary.velocityL2, 3.167e-3, 0.03);
  expectNear(spectralErrors.summary.velocityH1, 0.1062, 0.03);
});

describe('on 8 × 8 squares', () => {
  const coarse = (variant, rho) => ({ 'mesh.n': 8, 'blend.variant': variant, 'blend.rho': rho });

  test.each([
    ['uzawa', 0.4, 100],
    ['arrow-hurwicz', 0.5, 153],
    ['blend', 0.5, 186],
    ['blend', 1, 105],
  ])('%s with ρ = %d takes %d steps', async (variant, rho, steps) => {
    const { blend, errors } = await run(changed(example(NAME), coarse(variant, rho)), ['errors']);
    expectNear(blend.summary.iterations, steps, 0.05);
    expectNear(errors.summary.velocityL2, 3.35e-3, 0.03);
    expectNear(errors.summary.pressureL2, 7.618e-3, 0.03);
  });

  test.each([
    ['uzawa', 0.85, 0.8],
    ['arrow-hurwicz', 2, 1.64],
    ['blend', 2.5, 2.44],
  ])('%s with ρ = %d does not converge, and gives the limit', async (variant, rho, limit) => {
    const summary = await summaryOf(NAME, 'blend', { ...coarse(variant, rho), 'blend.maxIterations': 40 });
    expect(summary.residual).toBeGreaterThan(0.01);
    expect(summary.message).toContain(`safe only below ${limit}.`);
  });
});

describe('with its automatic step, each method finds Newton’s flow', () => {
  const walls = (kind) => ({ boundaries: ['bottom'], kind });
  const inlet = { boundaries: ['left'], kind: 'velocity', value: ['4*y*(1 - y)', 0] };
  const lid = { boundaries: ['top'], kind: 'velocity', value: ['16*x^2*(1 - x)^2', 0] };
  const channel = [inlet, lid, walls('free-slip'), { boundaries: ['right'], kind: 'natural' }];
  const cavity = [lid, { boundaries: ['left', 'right', 'bottom'], kind: 'no-slip' }];

  test.each([
    ['P2-P1', 'through an outlet', channel],
    ['MINI', 'under a lid', cavity],
    ['Q1-P0', 'through an outlet', channel],
  ])('on %s, %s', async (pair, _, conditions) => {
    const variants = ['uzawa', 'arrow-hurwicz', 'blend'];
    const inputs = { system: 'system' };
    const loops = variants.map((variant, k) => [`loop${k}`, { type: LOOP, params: { variant }, inputs }]);
    const ids = loops.map(([id]) => id);
    const settings = {
      'mesh.n': 4,
      'space.pair': pair,
      'A.viscosity': 0.5,
      'boundary.conditions': conditions,
    };
    const project = changed(example('cavity'), settings, {
      ...Object.fromEntries(loops),
      newton: { type: 'loop.navier-stokes', params: { tolerance: 1e-11 }, inputs },
      compare: { type: 'post.compare', inputs: { solutions: ['newton', ...ids] } },
    });
    const reports = await run(project, ['compare']);
    expect(reports.compare.summary.reference).toBe('newton');
    for (const id of ids) {
      expect(reports[id].summary.outcome).toBe('converged');
      expect(reports.compare.summary.distances[id].u).toBeLessThan(1e-6);
    }
  });
});

describe('on eigenfunctions', () => {
  test('the projected pressure converges in 132 steps', async () => {
    const settings = { 'waves.modes': 4, 'spectral.tolerance': 1e-10 };
    const { spectral, spectralErrors } = await run(changed(example(NAME), settings), ['spectralErrors']);
    expectNear(spectral.summary.iterations, 132, 0.05);
    expectNear(spectralErrors.summary.velocityL2, 1.84e-2, 0.03);
    expectNear(spectralErrors.summary.velocityH1, 0.336, 0.03);
  });

  test('the literal pressure warns, and loses the velocity', async () => {
    const settings = { 'waves.modes': 4, 'waves.pressure': 'literal', 'spectral.maxIterations': 100 };
    const { waves, spectralErrors } = await run(changed(example(NAME), settings), ['spectralErrors']);
    expect(waves.warnings.join()).toMatch(/only u = 0/);
    expectNear(spectralErrors.summary.velocityL2, 0.184, 0.03);
    const tooMany = await reportOf(NAME, 'waves', { ...settings, 'waves.modes': 60 });
    expect(tooMany.error).toMatch(/at most 48/);
  });

  test.each(['uzawa', 'arrow-hurwicz'])('%s finds the same flow', async (variant) => {
    const settings = { 'waves.modes': 4, 'spectral.variant': variant, 'spectral.rho': null };
    expectNear((await summaryOf(NAME, 'spectralErrors', settings)).velocityL2, 1.84e-2, 0.03);
  });

  test('an oblong has the flow that finite elements find', async () => {
    const force = ['30*sin(3*y)*x', '20*x*y'];
    const settings = {
      ...{ 'mesh.nx': 16, 'mesh.ny': 8, 'mesh.x1': 2, 'f.force': force },
      ...{ 'waves.width': 2, 'waves.force': force, 'waves.modes': 24 },
      'spectral.tolerance': 1e-3,
    };
    const readers = (solution) => ({
      [`${solution}Probe`]: { type: 'post.probe', params: { points: [[1.4, 0.3]] }, inputs: { solution } },
      [`${solution}Integrals`]: { type: 'post.integrals', inputs: { solution } },
    });
    const nodes = { ...readers('newton'), ...readers('spectral') };
    const newton = { type: 'loop.navier-stokes', inputs: { system: 'system' } };
    const reports = await run(changed(example(NAME), settings, { ...nodes, newton }), Object.keys(nodes));
    expectNear(reports.spectralIntegrals.summary.vrms, reports.newtonIntegrals.summary.vrms, 0.01);
    const [ours, theirs] = [reports.spectralProbe.summary, reports.newtonProbe.summary];
    ours.velocity[0].forEach((value, k) =>
      expect(Math.abs(value - theirs.velocity[0][k])).toBeLessThan(0.01),
    );
    expectNear(ours.pressure[0], theirs.pressure[0], 0.05);
  });
});
