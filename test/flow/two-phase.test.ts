import { describe, expect, it } from 'vitest';
import { studio, summaryOf } from '../support/pipeline.ts';
import { unsteady } from '../support/unsteady.ts';

const within = (value, reference, share) => expect(Math.abs(value / reference - 1)).toBeLessThan(share);

/** A run in the cavity's graph, with its walls at rest unless `settings` say otherwise. */
async function twoPhase(inside, loop, settings = {}, nodes = {}) {
  const project = unsteady(
    { inertia: false, ...loop },
    { 'boundary.conditions': [], 'A.form': 'symmetric-gradient', ...settings },
    { interface: { type: 'physics.interface', params: inside }, ...structuredClone(nodes) },
    { physics: ['interface'] },
  );
  if (nodes.mesh) project.nodes.mesh.params = nodes.mesh.params;
  const reports = await studio().run(project);
  return { ...reports, quantities: reports.loop.summary?.quantities };
}

const probe = (...points) => ({ type: 'post.probe', params: { points }, inputs: { solution: 'loop' } });

describe('a drop at rest', () => {
  // With σ and the viscosity both 1, a speed is a capillary number.
  it.each([
    ['P2-P1', 16, 2e-4, 0.002],
    ['Q2-Q1', 16, 2e-4, 0.002],
    ['P1isoP2-P1', 16, 1e-3, 0.01],
    ['MINI', 32, 1e-3, 0.01],
    ['Q1-P0', 32, 3e-3, 0.03],
  ])('has Laplace’s pressure jump and small currents, with %s', async (pair, n, current, share) => {
    const { quantities, ends } = await twoPhase(
      { shape: '(x - 0.5)^2 + (y - 0.5)^2 - 0.25^2', surfaceTension: 1 },
      { endTime: 0.1, step: 1 },
      {
        'mesh.n': n,
        'space.pair': pair,
        'mesh.cells': pair.startsWith('Q') ? 'quadrilaterals' : 'triangles',
      },
      { ends: probe([0.51, 0.52], [0.11, 0.12]) },
    );
    within(ends.summary.pressure[0] - ends.summary.pressure[1], 4, share);
    expect(quantities.vrms.greatest).toBeLessThan(current);
    expect(Math.abs(quantities.volumeDrift.last)).toBeLessThan(share / 4);
  });

  it('has twice that jump as a sphere', async () => {
    const { quantities, ends } = await twoPhase(
      { shape: 'hypot(x - 0.5, y - 0.5, z - 0.5) - 0.3', surfaceTension: 1 },
      { endTime: 0.1, step: 1 },
      {},
      { mesh: { type: 'mesh.box', params: { n: 8 } }, ends: probe([0.5, 0.5, 0.5], [0.05, 0.05, 0.05]) },
    );
    within(ends.summary.pressure[0] - ends.summary.pressure[1], 2 / 0.3, 0.02);
    expect(quantities.vrms.greatest).toBeLessThan(1e-3);
    within(quantities.sphericity.last, 1, 0.002);
    within(quantities.phaseVolume.last, (4 / 3) * Math.PI * 0.3 ** 3, 0.01);
  });

  it.each([true, false])(
    'is what an ellipse becomes, in steps that the tension limits (inertia: %s)',
    async (inertia) => {
      const { quantities } = await twoPhase(
        { shape: '(x/0.6)^2 + (y/0.4)^2 - 1', surfaceTension: 1, viscosity: 0.05 },
        { inertia, endTime: inertia ? 2 : 0.3, step: 1, convection: 'explicit' },
        { 'A.viscosity': 0.05 },
        { mesh: { type: 'mesh.disc', params: { size: 0.17 } } },
      );
      expect(quantities.circularity.first).toBeLessThan(0.975);
      expect(quantities.circularity.last).toBeGreaterThan(0.995);
      expect(Math.abs(quantities.volumeDrift.last)).toBeLessThan(0.01);
    },
  );
});

describe('two layers in shear', () => {
  it('take the harmonic mean of their viscosities', async () => {
    const profile = 'max(y/5.5, 1 - (1 - y)*10/5.5)';
    const conditions = [{ boundaries: ['left', 'right', 'top'], value: [profile, 0] }];
    const errors = [];
    for (const averaging of ['harmonic', 'arithmetic']) {
      const { above } = await twoPhase(
        { shape: 'y - 0.5', viscosity: 10, averaging },
        { endTime: 1e-3 },
        { 'mesh.n': 12, 'boundary.conditions': conditions },
        { above: probe([0.5, 0.75]) },
      );
      errors.push(Math.abs(above.summary.velocity[0][0] - 3 / 5.5));
    }
    expect(errors[0]).toBeLessThan(1e-3);
    expect(errors[1]).toBeGreaterThan(5 * errors[0]);
  });
});

describe('water under air', () => {
  const layers = (inside, loop, settings = {}) =>
    twoPhase(
      { ...inside, density: 1000, viscosity: 1e-3 },
      { inertia: true, gravity: [0, -10], step: 0.02, ...loop },
      { 'mesh.n': 8, 'A.viscosity': 1e-3, ...settings },
    );
  const cured = (shape, loop, n) =>
    layers({ shape, band: 1.5 }, { ...loop, streamlineDiffusion: 4 }, { 'A.gradDiv': 3000, 'mesh.n': n });

  it('is told the grad-div weight that it needs', async () => {
    const { loop } = await layers({ shape: 'y - 0.43' }, { endTime: 0.02 });
    expect(loop.warnings).toEqual([expect.stringMatching(/grad-div of operator A to about 3000,/)]);
  });

  it('stays at rest with that advice', async () => {
    const { loop, quantities } = await cured('y - 0.43', { endTime: 0.5 }, 8);
    expect(loop.warnings).toEqual([]);
    expect(quantities.vrms.greatest).toBeLessThan(1e-3);
    expect(Math.abs(quantities.volumeDrift.last)).toBeLessThan(1e-3);
  });

  it('sloshes with the period of linear theory', async () => {
    const { quantities } = await cured('y - 0.43 - 0.05*cos(pi*x)', { endTime: 0.56, step: 0.01 }, 16);
    // The centre of mass goes as the square of the amplitude, so it rises fastest at three eighths of a period.
    const frequency = Math.sqrt(10 * Math.PI * Math.tanh(0.43 * Math.PI));
    within(quantities.riseVelocity.timeOfGreatest, (0.75 * Math.PI) / frequency, 0.05);
  });

  it('warns once when its volume drifts', async () => {
    const { loop, quantities } = await twoPhase(
      { shape: 'y - 0.43', density: 1000, viscosity: 10 },
      { endTime: 2, step: 0.05, gravity: [0, -10] },
      { 'mesh.n': 8, 'A.viscosity': 10 },
    );
    expect(Math.abs(quantities.volumeDrift.last)).toBeGreaterThan(0.03);
    expect(loop.warnings).toEqual([expect.stringMatching(/drifted by more than 3% at t = /)]);
  });
});

describe('a vent', () => {
  it('feeds a dome from nothing, with the volume that came in', async () => {
    const conditions = [
      { boundaries: ['vent'], value: [0, '1 - (4*x)^2'] },
      { boundaries: ['left'], kind: 'free-slip' },
      { boundaries: ['top'], kind: 'natural' },
    ];
    const outline = [
      { x: 0, y: 0, boundary: 'vent' },
      { x: 0.25, y: 0, boundary: 'ground' },
      { x: 1, y: 0, boundary: 'right' },
      { x: 1, y: 0.75, boundary: 'top' },
      { x: 0, y: 0.75, boundary: 'left' },
    ];
    const { loop, quantities } = await twoPhase(
      { shape: 1, vents: ['vent'], viscosity: 100, density: 1000 },
      { endTime: 0.6, gravity: [0, -1] },
      { 'boundary.conditions': conditions },
      { mesh: { type: 'mesh.polygon', params: { outline, size: '0.035 + 0.08*hypot(x, y)' } } },
    );
    expect(loop.warnings).toEqual([]);
    expect(quantities.phaseVolume.first).toBe(0);
    within(quantities.phaseVolume.last, 0.6 / 6, 0.02);
  });
});

describe('an interface', () => {
  it('measures its rise against gravity', async () => {
    const [upright, onItsSide] = await Promise.all(
      [
        [0, -1],
        [-1, 0],
      ].map((gravity) => twoPhase({ density: 0 }, { endTime: 1, step: 1, gravity }, { 'mesh.n': 8 })),
    );
    expect(upright.quantities.riseVelocity.last).toBeGreaterThan(0);
    within(onItsSide.quantities.riseVelocity.last, upright.quantities.riseVelocity.last, 0.005);
  });

  it('goes on from where another run left it', async () => {
    const params = { inertia: false, gravity: [0, -20], endTime: 2, step: 0.5 };
    const inputs = { system: 'system', physics: ['interface'], start: 'loop' };
    const { quantities, more } = await twoPhase(
      { density: 0 },
      params,
      { 'mesh.n': 8 },
      { more: { type: 'loop.time-stepping', params, inputs } },
    );
    expect(quantities.centreOfMass.last).toBeGreaterThan(0.55);
    within(more.summary.quantities.centreOfMass.first, quantities.centreOfMass.last, 1e-3);
  });

  it.each([
    [{ shape: 'sqrt(x - 0.5)' }, /Shape 'sqrt\(x - 0.5\)' is not a number at/],
    [{ viscosity: 'x - 0.5' }, /Viscosity inside 'x - 0.5' is .* must be positive/],
    [{ vents: ['floor'] }, /Boundary 'floor' is not in the rectangle/],
  ])('refuses %j', async (inside, message) => {
    expect((await twoPhase(inside, {})).loop.error).toMatch(message);
  });

  it.each([
    [{ shape: 'x + 1' }, {}, /negative at no node/],
    [{ viscosity: 2 }, { 'A.form': 'laplacian' }, /symmetric gradient/],
    [{ vents: ['bottom'] }, {}, /Nothing enters through 'bottom'/],
  ])('warns of %j', async (inside, settings, message) => {
    const { loop } = await twoPhase(inside, { endTime: 0.02 }, settings);
    expect(JSON.stringify(loop.warnings)).toMatch(message);
  });
});

describe('the examples', () => {
  it('raise Hysing’s bubble, on a coarse mesh', async () => {
    const coarse = { 'mesh.nx': 12, 'mesh.ny': 24, dt: 0.04 };
    const { quantities } = await summaryOf('rising-bubble', 'incremental', coarse);
    within(quantities.riseVelocity.greatest, 0.2417, 0.02);
    within(quantities.centreOfMass.last, 1.0817, 0.03);
    within(quantities.circularity.least, 0.9013, 0.03);
    expect(Math.abs(quantities.volumeDrift.last)).toBeLessThan(0.02);
  });

  it('start van Keken’s instability at its speed and its rate, and reach its peak', async () => {
    const early = await summaryOf('rayleigh-taylor', 'loop', { 'loop.endTime': 10 });
    const { first, last } = early.quantities.vrms;
    within(first, 1.853e-4, 0.01);
    within(Math.log(last / first) / 10, 0.011, 0.05);
    const { quantities } = await summaryOf('rayleigh-taylor', 'loop', { 'mesh.n': 16, 'loop.endTime': 240 });
    within(quantities.vrms.greatest, 0.00309, 0.03);
    within(quantities.vrms.timeOfGreatest, 208.5, 0.03);
  });
});
