import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { heated, held, SIDES, summaries } from '../support/heat.ts';
import { studio } from '../support/pipeline.ts';

const SWIRL = ['1 + y', '0.5 - x'];
/** Steps so long that each is a steady solve. */
const STEADY = { endTime: 4e6, step: 1e6 };

const errorOf = async (parts) => (await summaries(heated(parts))).errors.temperatureL2;
const orderOf = async (error, coarse) => Math.log2((await error(coarse)) / (await error(2 * coarse)));

describe('a manufactured temperature', () => {
  const wave = (k, pair, n) => {
    const exact = 'sin(2*x + y)';
    const source = `2*(2*(1 + y) + 0.5 - x)*cos(2*x + y) + 5*${k}*${exact}`;
    const heat = { capacity: 2, conductivity: k, source, conditions: [held(SIDES, exact)] };
    const settings = { 'mesh.n': n, 'space.pair': pair };
    return errorOf({ velocity: SWIRL, heat, exact, loop: { endTime: 2e9, step: 1e9 }, settings });
  };

  it.each([
    ['P2-P1', 3],
    ['Q2-Q1', 3],
    ['MINI', 2],
    ['P1-P1', 2],
    ['P1isoP2-P1', 2],
    ['P1isoP2-P0', 2],
    ['Q1-P0', 2],
  ])('on %s falls at order %i, whether conducted or carried', async (pair, order) => {
    expect(await orderOf((n) => wave(1, pair, n), 4)).toBeCloseTo(order, 0.5);
    // Half an order is all that streamline upwinding may lose.
    expect(await orderOf((n) => wave(1e-4, pair, n), 4)).toBeGreaterThan(order - 0.5);
  });

  it.each([
    ['P2-P1', SWIRL],
    ['Q2-Q1', SWIRL],
    ['P2-P1', [...SWIRL, 1]],
  ])('is exact if quadratic, on %s in the wind %j: the upwinding is consistent', async (pair, velocity) => {
    const exact = '(1 + t)*(x^2 + x*y + 2*y^2 + z^2 + x*z)';
    const [slope, laplacian] = velocity.length === 3 ? ['2*z + x', 8] : [0, 6];
    const carried = `(1 + y)*(2*x + y + z) + (0.5 - x)*(x + 4*y) + ${slope}`;
    const source = `${exact}/(1 + t) + (1 + t)*(${carried} - 0.01*${laplacian})`;
    const boundaries = velocity.length === 3 ? [...SIDES, 'front', 'back'] : SIDES;
    const heat = { conductivity: 0.01, source, initial: exact, conditions: [held(boundaries, exact)] };
    const settings = { 'mesh.n': 3, 'space.pair': pair };
    const loop = { step: 0.5, tolerance: 1e-12 };
    expect(await errorOf({ velocity, heat, exact, settings, loop })).toBeLessThan(1e-8);
  });

  it('is exact if linear, on twisted quadrilaterals with a conductivity that varies', async () => {
    const exact = '1 + x + 2*y';
    const source = '(1 + y) + 2*(0.5 - x) - 0.005';
    const heat = {
      conductivity: '0.001*(T + 2)',
      source,
      initial: exact,
      conditions: [held(['rim'], exact)],
    };
    const nodes = { mesh: { type: 'mesh.disc', params: { size: 0.5 } } };
    const project = heated({ velocity: SWIRL, heat, exact, nodes, loop: { step: 0.5, tolerance: 1e-12 } });
    delete project.nodes.mesh.params.n;
    project.nodes.boundary.params.conditions[0].boundaries = ['rim'];
    expect((await summaries(project)).errors.temperatureL2).toBeLessThan(1e-8);
    // There the conductivity's gradient is that of a fitted plane.
    project.nodes.space.params.pair = 'Q2-Q1';
    expect((await summaries(project)).errors.temperatureL2).toBeLessThan(1e-4);
  });

  it('is of second order in time, with a wind, a capacity and a conductivity that all change', async () => {
    const [g, rate] = ['(2 + sin(3*t))', '3*cos(3*t)'];
    const exact = `${g}*(1 + x)`;
    const source = `(1 + ${exact})*(${rate}*(1 + x) + cos(2*t)*${g}) - 0.1*${g}^2`;
    const heat = { capacity: '1 + T', conductivity: '0.1*T', source, initial: exact };
    const error = (steps) =>
      errorOf({
        velocity: ['cos(2*t)', 0],
        heat: { ...heat, conditions: [held(['left', 'right'], exact)] },
        loop: { step: 1 / steps },
        settings: { 'mesh.n': 2 },
        exact,
      });
    expect(await orderOf(error, 40)).toBeCloseTo(2, 0.5);
  });
});

it('conducts through two phases in series, each with its own law', async () => {
  const heat = { conductivity: 'if(phase > 0.5, 4, 1)', measured: ['top'] };
  const layer = { type: 'physics.interface', params: { shape: 'y - 0.25' } };
  const project = heated({ heat, loop: STEADY, nodes: { layer } });
  project.nodes.loop.inputs.physics.push('layer');
  expect((await summaries(project))['heatFlow:top'].last).toBeCloseTo(1 / (0.25 / 4 + 0.75), 7);
});

describe('Couette flow with viscous heating', () => {
  const couette = (heat, exact) =>
    summaries(heated({ velocity: ['2*y', 0], heat, exact, loop: STEADY, settings: { 'A.viscosity': 3 } }));

  it('has the parabola η U² y (1 − y)/2k, and sheds its heat through both walls', async () => {
    const conditions = [held(['bottom'], 0), held(['top'], 1)];
    const heat = { viscousHeating: 1, conductivity: 2, conditions, measured: ['top', 'bottom'] };
    const result = await couette(heat, 'y + 3*y*(1 - y)');
    expect(result.errors.temperatureL2).toBeLessThan(1e-7);
    expect(result.viscousHeating.last).toBeCloseTo(12, 6);
    expect(result['heatFlow:top'].last).toBeCloseTo(4, 6);
    expect(result['heatFlow:bottom'].last).toBeCloseTo(8, 6);
    expect(result.meanTemperature.last).toBeCloseTo(1, 6);
  });

  it('has the exact profile of a viscosity that falls as exp(−T)', async () => {
    // With a shear stress of 1: T″ = −exp(T) and u′ = exp(T).
    const [exact, speed] = ['log(2/cosh(y)^2)', '2*tanh(y)'];
    const heat = {
      viscousHeating: 1,
      viscosityFactor: 'exp(-T)',
      conditions: [held(['top'], exact)],
    };
    const settings = { 'mesh.n': 6, 'A.form': 'symmetric-gradient' };
    const loop = { endTime: 8, step: 0.25 };
    const { errors } = await summaries(heated({ velocity: [speed, 0], heat, exact, settings, loop }));
    expect(errors.temperatureL2).toBeLessThan(1e-4);
    expect(errors.velocityL2).toBeLessThan(2e-4);
  });
});

describe('a boundary layer that the mesh can’t resolve', () => {
  const layer = (pair, cells) => {
    const heat = { conductivity: 1e-4, conditions: [held(['left'], 0), held(['right'], 1)] };
    const points = Array.from({ length: 17 }, (_, k) => [k / 16, 0.5]);
    const probe = { type: 'post.probe', params: { points }, inputs: { solution: 'loop' } };
    const settings = { 'mesh.n': 8, 'mesh.cells': cells, 'space.pair': pair };
    return summaries(heated({ velocity: [1, 0], heat, settings, loop: STEADY, nodes: { probe } }));
  };

  it.each(['Q2-Q1', 'Q1-P0'])('rises without a ripple on %s', async (pair) => {
    const { probe, leastTemperature } = await layer(pair, 'quadrilaterals');
    expect(leastTemperature.least).toBeGreaterThan(-1e-7);
    probe.temperature
      .slice(1)
      .forEach((value, k) => expect(value).toBeGreaterThan(probe.temperature[k] - 1e-7));
  });

  it.each(['P2-P1', 'MINI'])('sends none upstream on %s', async (pair) => {
    const { temperature } = (await layer(pair, 'triangles')).probe;
    expect(Math.min(...temperature)).toBeGreaterThan(-1e-3);
    expect(Math.max(...temperature.slice(0, 9))).toBeLessThan(3e-3);
  });

  it('is warned of where it overshoots, and the laws are spared that', async () => {
    const heat = {
      viscosityFactor: '1 + sqrt(T)',
      conductivity: 1e-4,
      conditions: [held(['left'], 0), held(['right'], 1)],
    };
    const settings = { 'space.pair': 'MINI' };
    const { loop } = await studio().run(heated({ velocity: [1, 0], heat, settings, loop: STEADY }));
    expect(loop.summary.outcome).toBe('converged');
    expect(loop.warnings).toEqual([
      expect.stringMatching(/temperature reaches -0\.\d+ at .* Refine the mesh/),
    ]);
  });
});

describe('the heat flows', () => {
  it('add up to the source and the stored heat, whatever the conditions', async () => {
    const size = fc.double({ min: -3, max: 3, noNaN: true });
    const property = fc.asyncProperty(
      size,
      size,
      fc.constantFrom('P2-P1', 'MINI', 'Q1-P0'),
      async (q, flux, pair) => {
        const conditions = [
          held(['left', 'bottom'], 'x + y*t'),
          { boundaries: ['top'], kind: 'flux', value: `${flux}*2*x` },
        ];
        const heat = { capacity: 3, source: `${q}*2*y*t`, initial: 'x*y', conditions, measured: SIDES };
        const loop = { endTime: 0.5, step: 0.5 };
        const result = await summaries(heated({ heat, loop, settings: { 'space.pair': pair } }));
        const leaving = SIDES.reduce((total, side) => total + result[`heatFlow:${side}`].last, 0);
        const { first, last } = result.meanTemperature;
        expect(leaving + (3 * (last - first)) / 0.5).toBeCloseTo(q * 0.5, 6);
        expect(result['heatFlow:top'].last).toBeCloseTo(-flux, 10);
        expect(result['heatFlow:right'].last).toBe(0);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 6 });
  });

  it.each([2, 3])('are told apart where held walls meet, in %iD', async (dimension) => {
    const walls = dimension === 3 ? [...SIDES, 'front', 'back'] : SIDES;
    const exact = `x + 3*${dimension === 3 ? 'z' : 'y'}^2`;
    const heat = { conductivity: 2, conditions: [held(walls, exact)], source: -12, measured: SIDES };
    const velocity = Array(dimension).fill(0);
    const result = await summaries(heated({ velocity, heat, loop: STEADY, settings: { 'mesh.n': 3 } }));
    const flows = SIDES.map((side) => result[`heatFlow:${side}`].last);
    expect(flows).toEqual([2, -2, 0, -12].map((flow) => expect.closeTo(flow, 6)));
  });
});

describe('a run with heat', () => {
  it('is not steady while the temperature still changes, though the velocity is', async () => {
    const heat = { initial: 1000, conditions: [held(['bottom'], 1001), held(['top'], 1000)] };
    for (const velocity of [
      [1, 0],
      [0, 0],
    ]) {
      const loop = { endTime: 10, step: 0.05, steadyTolerance: 1e-3 };
      const result = await summaries(heated({ velocity, heat, loop, settings: { 'mesh.n': 2 } }));
      expect(result.meanTemperature.last).toBeCloseTo(1000.5, 3);
      expect(result.loop.iterations).toBeLessThan(40);
    }
  });

  it('takes the temperature of its start, from another mesh', async () => {
    const heat = { initial: 'x*y', conditions: [] };
    const project = heated({ heat, loop: { endTime: 1e-9, step: 1 } });
    const again = heated({
      heat: { conditions: [] },
      loop: { endTime: 1e-9 },
      settings: { 'mesh.n': 3 },
      exact: 'x*y',
    });
    for (const [id, node] of Object.entries(again.nodes)) {
      const inputs = Object.entries(node.inputs).map(([name, from]) => [
        name,
        Array.isArray(from) ? from.map((each) => `${each}2`) : `${from}2`,
      ]);
      project.nodes[`${id}2`] = { ...node, inputs: Object.fromEntries(inputs) };
    }
    project.nodes.loop2.inputs.start = 'loop';
    expect((await summaries(project)).errors2.temperatureL2).toBeLessThan(1e-7);
  });

  it('keeps its last good state when a law fails on the way', async () => {
    const heat = { conductivity: '1 - T', source: 1, conditions: [] };
    const { loop } = await studio().run(heated({ heat, loop: { endTime: 2, step: 0.3 } }));
    expect(loop.summary.outcome).toBe('diverged');
    expect(JSON.stringify(loop)).toMatch(
      /Step 4.* Conductivity '1 - T' is -0.143 at .*, where T = 1.143 and phase = 0/,
    );
    expect(loop.summary.quantities.meanTemperature.last).toBeCloseTo(6 / 7, 8);
  });

  it.each([
    [{ viscosityFactor: 'exp(1/T)' }, /Viscosity factor 'exp\(1\/T\)' is .* where T = 0 .* must be finite/],
    [{ capacity: 'phase' }, /Heat capacity 'phase' is 0 .* must be positive/],
    [{ conductivity: 0 }, /Conductivity/],
    [{ conductivity: '1 + x' }, /Conductivity.*x/],
    [{ initial: 'log(x)' }, /Initial temperature 'log\(x\)'/],
    [{ conditions: [held([], 1)] }, /condition 1 names no boundary/],
    [{ conditions: [held(['lid'], 1)] }, /Boundary 'lid' is not in the rectangle/],
    [{ measured: ['lid'] }, /Boundary 'lid' is not in the rectangle/],
    [{ conductedFlow: 1 }, /Nusselt number needs a boundary/],
  ])('refuses %j', async (heat, message) => {
    const reports = await studio().run(heated({ heat }));
    expect(reports.heat.error ?? reports.loop.error).toMatch(message);
  });
});
