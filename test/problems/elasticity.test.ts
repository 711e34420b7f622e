import { describe, expect, test } from 'vitest';
import { changed, example, reportOf, studio, summaryOf } from '../support/pipeline.ts';

const PAIRS = ['P2-P1', 'MINI', 'P1-P1', 'Q2-Q1', 'Q1-P0'];
const given = (kind, boundaries, value = [0, 0]) => ({ kind, boundaries: [boundaries].flat(), value });
const post = (type, params) => ({ type: `post.${type}`, params, inputs: { solution: 'solver' } });
const square = (n, pair = 'P') => ({
  type: 'mesh.rectangle',
  params: { n, cells: pair[0] === 'Q' ? 'quadrilaterals' : 'triangles' },
});
const off = (value, reference) => Math.abs(value / reference - 1);

describe("Cook's membrane", () => {
  test('the example has the published tip deflection in plane strain, and no warning', async () => {
    const reports = await studio().run(example('elasticity'));
    expect(Object.values(reports).flatMap(({ warnings, error }) => error ?? warnings)).toEqual([]);
    expect(off(reports.probe.summary.displacement[0][1], 7.77)).toBeLessThan(1e-3);
  });

  test('and in plane stress', async () => {
    const { displacement } = await summaryOf('elasticity', 'probe', {
      'system.young': 1,
      'system.poisson': '1/3',
      'system.plane': 'stress',
      'system.conditions': [given('clamped', 'left'), given('traction', 'right', [0, '1/16'])],
      'probe.points': [[48, 52]],
    });
    expect(off(displacement[0][1], 23.96)).toBeLessThan(1e-3);
  });
});

// u = curl(sin²πx sin²πy)/π + (sin πx sin πy, sin πx sin πy)/λ with μ = 1, so p = −π sin π(x + y) for every λ.
function manufactured(nu) {
  const c = (1 - 2 * nu) / (2 * nu);
  const part = (x, y, sign) => ({
    u: `${sign}*sin(pi*${x})^2*sin(2*pi*${y}) + ${c}*sin(pi*x)*sin(pi*y)`,
    f:
      `${sign}*pi^2*sin(2*pi*${y})*(2 - 4*cos(2*pi*${x})) + ${c}*2*pi^2*sin(pi*x)*sin(pi*y)` +
      ` - (1 + ${c})*pi^2*cos(pi*(x + y))`,
  });
  const parts = [part('x', 'y', 1), part('y', 'x', -1)];
  return { young: 2 * (1 + nu), velocity: parts.map(({ u }) => u), force: parts.map(({ f }) => f) };
}

test.each(PAIRS)('%s does not lock: its errors, orders and iterations hold up to ν = 1/2', async (pair) => {
  const { run } = studio();
  const solved = async (nu, n) => {
    const { young, velocity, force } = manufactured(nu);
    const system = { type: 'problem.mixed-elasticity', inputs: { mesh: 'mesh' } };
    const nodes = {
      mesh: square(n, pair),
      system: {
        ...system,
        params: { young, poisson: nu, pair, force, conditions: [], otherwise: 'clamped' },
      },
      errors: post('errors', { velocity, pressure: '-pi*sin(pi*(x + y))' }),
    };
    const { errors, solver } = await run(changed(example('elasticity'), {}, nodes), { only: ['errors'] });
    return { ...errors.summary, iterations: solver.summary.iterations };
  };
  const soft = await solved(0.3, 16);
  const order = pair[1] === '2' ? 2 : 1;
  for (const nu of [0.49, 0.4999999, 0.5]) {
    const [coarse, fine] = [await solved(nu, 8), await solved(nu, 16)];
    expect(Math.log2(coarse.displacementL2 / fine.displacementL2)).toBeGreaterThan(order + 0.8);
    expect(Math.log2(coarse.displacementH1 / fine.displacementH1)).toBeGreaterThan(order - 0.1);
    expect(Math.log2(coarse.pressureL2 / fine.pressureL2)).toBeGreaterThan(order - 0.1);
    expect(fine.displacementH1).toBeLessThan(1.1 * soft.displacementH1);
    expect(fine.iterations).toBeLessThan(50);
  }
});

describe('a bar on rollers, pulled by 6 with E = 200', () => {
  const pulled = (mesh, rollers, nu, plane) =>
    summaryOf(
      'elasticity',
      'probe',
      {
        'system.young': 200,
        'system.poisson': nu,
        'system.plane': plane,
        'system.conditions': [given('roller', rollers), given('traction', 'right', [6, 0])],
        'probe.points': [[1, 1, rollers.length - 2]],
        'solver.tolerance': 1e-12,
      },
      { mesh },
    );
  const near = (values) => values.map((value) => expect.closeTo(value, 8));

  test.each([0.25, 0.5])("follows Hooke's law at ν = %d", async (nu) => {
    const strain = await pulled(square(2), ['left', 'bottom'], nu, 'strain');
    expect(strain.displacement[0]).toEqual(near([0.03 * (1 - nu * nu), -0.03 * nu * (1 + nu)]));
    expect(strain.stress[0]).toEqual(near([6, 0, 6 * nu, 0]));
    expect(strain.vonMises).toEqual(near([6 * Math.sqrt(1 - nu + nu * nu)]));

    const stress = await pulled(square(2), ['left', 'bottom'], nu, 'stress');
    expect(stress.displacement[0]).toEqual(near([0.03, -0.03 * nu]));
    expect(stress.stress[0]).toEqual(near([6, 0, 0, 0]));

    const solid = await pulled(
      { type: 'mesh.box', params: { n: 2 } },
      ['left', 'front', 'bottom'],
      nu,
      'strain',
    );
    expect(solid.displacement[0]).toEqual(near([0.03, -0.03 * nu, -0.03 * nu]));
    expect(solid.vonMises).toEqual(near([6]));
  });
});

test('shear stresses come in the order xy, yz, xz, and are continuous across two materials', async () => {
  const sides = ['left', 'right', 'front', 'back', 'bottom', 'top'];
  const settings = { 'system.poisson': 0.25, 'solver.tolerance': 1e-12, 'probe.points': [[0.3, 0.4, 0.6]] };
  const sheared = {
    'system.young': 2.5,
    'system.conditions': [given('displacement', sides, ['y', '2*z', '3*x'])],
  };
  const solid = await summaryOf(
    'elasticity',
    'probe',
    { ...settings, ...sheared },
    { mesh: { type: 'mesh.box', params: { n: 2 } } },
  );
  expect(solid.stress[0]).toEqual([0, 0, 0, 1, 2, 3].map((value) => expect.closeTo(value, 8)));

  const layered = {
    'system.young': 'y < 0.5 ? 2.5 : 25',
    'system.conditions': [
      given('displacement', ['left', 'right', 'bottom', 'top'], ['y < 0.5 ? y : 0.45 + y/10', 0]),
    ],
  };
  const { vonMisesRange } = await summaryOf(
    'elasticity',
    'field',
    { ...settings, ...layered },
    { mesh: square(4) },
  );
  expect(vonMisesRange).toEqual([expect.closeTo(Math.sqrt(3), 8), expect.closeTo(Math.sqrt(3), 8)]);
});

test.each([
  [{ 'system.conditions': [given('roller', 'left')] }, /Nothing stops the body from sliding/],
  [{ 'system.conditions': [] }, /Nothing stops the body/],
  [{ 'system.poisson': 0.51 }, /Poisson's ratio must be above 0 and at most 0.5/],
  [{ 'system.poisson': '0.3 + x' }, /Poisson's ratio '0.3 \+ x' is .* at most 0.5 everywhere/],
  [{ 'system.young': 'x - 0.5' }, /Young's modulus 'x - 0.5' is -.* must be positive/],
  [{ 'system.conditions': [given('displacement', 'left', [0, 0, 1])] }, /the displacement has 3 components/],
  [
    {
      'system.poisson': 0.5,
      'system.otherwise': 'roller',
      'system.conditions': [given('displacement', 'top', [0, -0.1])],
    },
    /changes the body's volume by -0.1, which a Poisson's ratio of 0.5 does not allow/,
  ],
])('%j is refused', async (settings, message) => {
  expect((await reportOf('elasticity', 'system', settings, { mesh: square(2) })).error).toMatch(message);
});
