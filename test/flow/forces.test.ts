import { expect, test } from 'vitest';
import { gap } from '../support/dense.ts';
import { changed, example, reportOf, studio } from '../support/pipeline.ts';
import { manufactured, quadraticFlow } from '../support/unsteady.ts';

const forcesOf = (solution, params = {}) => ({ type: 'post.forces', params, inputs: { solution } });

async function measured(project) {
  const reports = await studio().run(project, { only: ['forces'] });
  expect(Object.values(reports).flatMap(({ error }) => error ?? [])).toEqual([]);
  return reports.forces.summary;
}

function loaded(force, settings, nodes = {}) {
  const f = { type: 'operator.load', params: { force }, inputs: { space: 'space' } };
  const project = changed(
    example('navier-stokes-cavity'),
    { 'mesh.n': 4, 'A.viscosity': 0.1, 'solver.tolerance': 1e-13, ...settings },
    { f, forces: forcesOf('solver'), ...nodes },
  );
  project.nodes.system.inputs.f = 'f';
  return project;
}

test('a coarse cylinder is near Schäfer and Turek’s figures', async () => {
  const size = 'min(0.06, 0.004 + 0.25*abs(sqrt((x - 0.2)^2 + (y - 0.2)^2) - 0.05))';
  const { forces, probe } = await studio().run(changed(example('cylinder'), { 'mesh.size': size }));
  const [front, back] = probe.summary.pressure;
  expect(Math.abs(forces.summary.dragCoefficient / 5.57953523384 - 1)).toBeLessThan(0.003);
  expect(Math.abs(forces.summary.liftCoefficient / 0.010618948146 - 1)).toBeLessThan(0.03);
  expect(Math.abs((front - back) / 0.11752016697 - 1)).toBeLessThan(0.01);
});

test.each(['loop.navier-stokes', 'strategy.direct'])(
  'each side of half a Poiseuille flow gets its exact force, the free-slip one too, by %s',
  async (type) => {
    // u = 1 − y², and p = 0.2 (1 − x).
    const conditions = [
      { boundaries: ['left'], kind: 'velocity', value: ['1 - y^2', 0] },
      { boundaries: ['right'], kind: 'natural' },
      { boundaries: ['bottom'], kind: 'free-slip' },
    ];
    const solver = { type, inputs: { system: 'system' } };
    const { byBoundary } = await measured(loaded([0, 0], { 'boundary.conditions': conditions }, { solver }));
    const exact = { left: [-0.2, 0], right: [0, 0], bottom: [0, -0.1], top: [0.2, 0.1] };
    for (const [name, force] of Object.entries(exact))
      force.forEach((component, k) => expect(byBoundary[name][k]).toBeCloseTo(component, 11));
  },
);

test.each(['P2-P1', 'MINI', 'P1-P1', 'P1isoP2-P1', 'Q2-Q1', 'Q1-P0'])(
  'with %s, the walls of a closed box carry all of the load',
  async (pair) => {
    const settings = { 'space.pair': pair, 'boundary.conditions': [], 'A.form': 'symmetric-gradient' };
    const solver = { type: 'strategy.direct', inputs: { system: 'system' } };
    const { force, byBoundary } = await measured(loaded(['4*y', -3], settings, { solver }));
    const sum = [0, 1].map((k) => Object.values(byBoundary).reduce((total, each) => total + each[k], 0));
    expect(gap(force, [2, -3])).toBeLessThan(1e-12);
    expect(gap(sum, force)).toBeLessThan(1e-12);
  },
);

test('a sliding lid in 3D feels the shear of Couette’s flow, in an Oseen wind', async () => {
  const boundaries = ['left', 'right', 'bottom', 'top', 'front', 'back'];
  const settings = {
    'mesh.n': 2,
    'A.wind': [0, 0, 2],
    'boundary.conditions': [{ boundaries, kind: 'velocity', value: ['z', 0, 0] }],
  };
  const nodes = {
    mesh: { type: 'mesh.box' },
    solver: { type: 'strategy.direct', inputs: { system: 'system' } },
    forces: forcesOf('solver', { boundaries: ['top'], speed: 2, length: 0.5, density: 4 }),
  };
  const { force, dragCoefficient } = await measured(loaded([2, 0, 0], settings, nodes));
  expect(gap(force, [-0.1, 0, 0])).toBeLessThan(1e-10);
  expect(dragCoefficient).toBeCloseTo(-0.025, 10);
});

test('a time step’s force has the inertia in it', async () => {
  const nodes = { forces: forcesOf('loop', { boundaries: ['top'] }) };
  const { force } = await measured(manufactured(quadraticFlow(), { endTime: 0.2, step: 0.005 }, {}, nodes));
  // On y = 1, ∂u/∂y is 2 g, and p is g (x − 1).
  expect(gap(force, [-2 * Math.cos(0.6), -0.5 * Math.cos(0.6)])).toBeLessThan(2e-4);
});

test('a boundary that is not there, and a system with no mesh, are refused', async () => {
  const forces = forcesOf('cg', { boundaries: ['lid'] });
  expect((await reportOf('cavity', 'forces', { 'mesh.n': 2 }, { forces })).error).toMatch(
    /'lid' is not in the rectangle/,
  );
  expect((await reportOf('matrix-blocks', 'forces', {}, { forces: forcesOf('solver') })).error).toMatch(
    /no mesh/,
  );
});
