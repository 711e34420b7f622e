import { describe, expect, test } from 'vitest';
import { example, studio } from '../support/pipeline.ts';
import { manufactured, quadraticFlow, taylorGreen, unsteady } from '../support/unsteady.ts';

const SPLIT = { projection: 'scheme' };
const QUADRILATERALS = { 'mesh.cells': 'quadrilaterals', 'space.pair': 'Q2-Q1' };
const SCHEMES = [
  ['lumped', 0],
  ['laplacian', 0],
  ['lumped', 1],
  ['laplacian', 1],
];

function scheme(variant, weight, inputs = {}) {
  const type = weight > 0 ? 'projection.penalty' : 'projection.incremental';
  return { scheme: { type, params: { variant, ...(weight > 0 && { weight }) }, inputs } };
}

async function run(project) {
  const reports = await studio().run(project);
  for (const { error } of Object.values(reports)) expect(error).toBeUndefined();
  expect(reports.loop.summary.message).toBeUndefined();
  return reports;
}

/** Q2's lumped mass is Simpson's rule, which is exact on this flow. So all of its error is the scheme's. */
function linearFlow(density = '1') {
  const [g, rate] = ['cos(3*t)', '(-3*sin(3*t))'];
  return {
    velocity: [`${g}*y`, `${g}*x`],
    pressure: `${g}*(x - y)`,
    force: [`(${density})*(${rate}*y + ${g}^2*x) + ${g}`, `(${density})*(${rate}*x + ${g}^2*y) - ${g}`],
  };
}

async function errorsOf(nodes, params, settings = {}) {
  const all = { ...QUADRILATERALS, ...settings };
  return (await run(manufactured(linearFlow(params.density), params, all, nodes, SPLIT))).errors.summary;
}

describe.each(SCHEMES)('%s with r = %d', (variant, weight) => {
  test.each([
    ['euler', '1', 1],
    ['bdf2', '1', 2],
    ['bdf2', '2 + sin(t)', 2],
  ])('has at least the order of %s in time, at density %s', async (name, density, order) => {
    const at = (step) => errorsOf(scheme(variant, weight), { scheme: name, density, step, endTime: 0.4 });
    const [coarse, fine] = [await at(0.02), await at(0.01)];
    expect(Math.log2(coarse.velocityL2 / fine.velocityL2)).toBeGreaterThan(order - 0.2);
    expect(Math.log2(coarse.pressureL2 / fine.pressureL2)).toBeGreaterThan(0.8);
  });

  test.each(['P2-P1', 'MINI', 'P1-P1', 'P1isoP2-P1'])(
    'meets the constraint only if lumped, on %s',
    async (pair) => {
      const params = { endTime: 0.08, density: '1 + 9*x*y' };
      const project = manufactured(
        quadraticFlow(params.density),
        params,
        { 'space.pair': pair },
        scheme(variant, weight),
        SPLIT,
      );
      const { quantities, residual } = (await run(project)).loop.summary;
      if (variant === 'lumped') expect(quantities.constraint.greatest).toBeLessThan(1e-13);
      else expect(quantities.constraint.last).toBeGreaterThan(1e-9);
      expect(quantities.constraint.first).toBeNull();
      expect(residual).toBeGreaterThan(1e-9);
    },
  );

  test('follows the Taylor-Green vortex between free-slip walls', async () => {
    const conditions = [{ boundaries: ['left', 'right', 'top', 'bottom'], kind: 'free-slip' }];
    const settings = { 'mesh.n': 8, 'A.viscosity': 0.1, 'boundary.conditions': conditions };
    const project = manufactured(
      taylorGreen(0.1),
      { endTime: 0.1, step: 0.01 },
      settings,
      scheme(variant, weight),
      SPLIT,
    );
    expect((await run(project)).errors.summary.velocityL2).toBeLessThan(5e-3);
  });

  test('settles to Poiseuille flow through an outlet', async () => {
    const flow = { velocity: ['4*y*(1 - y)', 0], pressure: '0.8*(1 - x)', force: [0, 0] };
    const conditions = [
      { boundaries: ['left', 'top', 'bottom'], kind: 'velocity', value: flow.velocity },
      { boundaries: ['right'], kind: 'natural' },
    ];
    const params = { initial: ['4*y*(1 - y)*(1 - 0.01*sin(pi*x))', 0], endTime: 4, step: 0.1 };
    const settings = { 'A.viscosity': 0.1, 'boundary.conditions': conditions };
    const { velocityL2 } = (await run(manufactured(flow, params, settings, scheme(variant, weight), SPLIT)))
      .errors.summary;
    // IPL never changes the pressure on an outlet, and so keeps the error of its first step.
    expect(velocityL2).toBeLessThan(variant === 'laplacian' && weight === 0 ? 2e-3 : 1e-5);
  });
});

test.each(['lumped', 'laplacian'])('the distance from AL falls as r grows: %s', async (variant) => {
  const params = { endTime: 0.4, step: 0.05 };
  const distances = [];
  for (const weight of [0, 1, 10, 100]) {
    const project = manufactured(
      linearFlow(),
      params,
      QUADRILATERALS,
      {
        ...scheme(variant, weight),
        method: { type: 'strategy.augmented-lagrangian', params: { tolerance: 1e-12 } },
        compare: { type: 'post.compare', inputs: { solutions: ['loop', 'reference'] } },
      },
      SPLIT,
    );
    project.nodes.reference = {
      ...project.nodes.loop,
      inputs: { system: 'system', method: 'method.method' },
    };
    distances.push((await run(project)).compare.summary.distances.loop.u);
  }
  for (let k = 1; k < 4; k++) expect(distances[k]).toBeLessThan(distances[k - 1]);
  expect(distances[3]).toBeLessThan(distances[2] / 5);
});

test.each([
  ['explicit', 'amg'],
  ['implicit', 'jacobi'],
])('wired preconditioners give the same flow, with %s convection and %s', async (convection, type) => {
  const params = { endTime: 0.1, convection };
  const nodes = {
    ...scheme('lumped', 0, { forVelocity: 'inner', forPressure: 'inner' }),
    inner: { type: `preconditioner.${type}` },
  };
  const wired = (await run(unsteady(params, {}, nodes, SPLIT))).loop.summary;
  const direct = (await run(unsteady(params, {}, scheme('lumped', 0), SPLIT))).loop.summary;
  expect(wired.settings.join()).toContain(convection === 'explicit' ? 'velocity: CG' : 'velocity: GCR');
  expect(wired.normU).toBeCloseTo(direct.normU, 8);
  expect(wired.normP).toBeCloseTo(direct.normP, 6);
});

test('AL takes few iterations in a time step, however much inertia prevails', async () => {
  const method = { type: 'strategy.augmented-lagrangian' };
  const settings = { 'mesh.nx': 200, 'mesh.ny': 2, 'mesh.x1': 50, 'A.viscosity': 1e-3 };
  const params = { endTime: 0.004, step: 0.001, convection: 'explicit', gravity: ['1 + 1e3*t', 0] };
  const { summary } = (await run(unsteady(params, settings, { method }, { method: 'method.method' }))).loop;
  expect(summary.quantities.iterations.greatest).toBeLessThanOrEqual(3);
  expect(summary.stepsReusingAll).toBe(2);
});

test('what a scheme can’t serve is refused, with the cure', async () => {
  const { run: attempt } = studio();
  const solver = { type: 'strategy.uzawa-cg', inputs: { system: 'system', ...SPLIT } };
  const short = { endTime: 0.06 };
  const misplaced = await attempt(unsteady(short, {}, { ...scheme('lumped', 0), solver }));
  expect(misplaced.solver.error).toMatch(/IPMl is a splitting scheme.*Time stepping/);
  const jumping = await attempt(unsteady(short, { 'space.pair': 'Q1-P0' }, scheme('laplacian', 0), SPLIT));
  expect(jumping.loop.error).toMatch(/no Laplacian.*lumped/);
  const weightless = await attempt(unsteady({ ...short, density: 0 }, {}, scheme('lumped', 0), SPLIT));
  expect(weightless.loop.summary.message).toMatch(/divides by the density/);
});

test('in the example, the penalty brings each variant ten times nearer to AL', async () => {
  const reports = await studio().run(example('splitting'));
  const { ipml, ipl, ppml, ppl } = reports.compare.summary.distances;
  expect(Math.max(ipml.u, ipl.u)).toBeLessThan(0.02);
  expect(Math.min(ipml.u / ppml.u, ipl.u / ppl.u)).toBeGreaterThan(10);
});
