import fc from 'fast-check';
import { expect, test } from 'vitest';
import { changed, example, reportOf, studio } from '../support/pipeline.ts';

const SQUARE = ['left', 'right', 'bottom', 'top'];
const given = (kind, boundaries, value) => ({ kind, boundaries: [boundaries].flat(), value });
const post = (type, params) => ({ type: `post.${type}`, params, inputs: { solution: 'solver' } });
const box = (n) => ({ type: 'mesh.box', params: { n } });
const channel = { type: 'mesh.file', params: { path: 'meshes/channel.msh' } };

async function run(settings, nodes, only = Object.keys(nodes), { run } = studio()) {
  const reports = await run(changed(example('darcy'), { 'solver.tolerance': 1e-12, ...settings }, nodes), {
    only,
  });
  expect(Object.values(reports).flatMap(({ error }) => error ?? [])).toEqual([]);
  return reports;
}

test("the example has Keller's outflow, and no warning", async () => {
  const reports = await studio().run(example('darcy'));
  expect(Object.values(reports).flatMap(({ warnings, error }) => error ?? warnings)).toEqual([]);
  const { left, right, top, bottom } = reports.outflow.summary.outflow;
  expect(Math.abs(right - 1)).toBeLessThan(0.002);
  expect(Math.abs(left + right) + Math.abs(top) + Math.abs(bottom)).toBeLessThan(1e-6);
});

// p = sin x eʸ cos z and k = 1 + x. In the plane z is 0, and the last term of the source is left out.
const SMOOTH = {
  pressure: 'sin(x)*exp(y)*cos(z)',
  velocity: ['-(1+x)*cos(x)*exp(y)*cos(z)', '-(1+x)*sin(x)*exp(y)*cos(z)', '(1+x)*sin(x)*exp(y)*sin(z)'],
};

test.each([
  ['triangles, with a pressure', 2, [8, 16], true],
  ['triangles, with fluxes only', 2, [8, 16], false],
  ['tetrahedra', 3, [3, 6], true],
])('on %s, flux, pressure and divergence are of first order', async (_, d, sizes, open) => {
  const { pressure } = SMOOTH;
  const velocity = SMOOTH.velocity.slice(0, d);
  const fluxes = [given('flux', 'left', `-(${velocity[0]})`), given('flux', 'right', velocity[0])];
  const others = open
    ? [given('pressure', ['bottom', 'top', ...(d === 3 ? ['front', 'back'] : [])], pressure)]
    : [given('flux', 'bottom', `-(${velocity[1]})`), given('flux', 'top', velocity[1])];
  const errors = [];
  for (const n of sizes) {
    const settings = {
      'mesh.n': n,
      'system.permeability': '1 + x',
      'system.source': `exp(y)*cos(z)*(-cos(x) + ${d - 2}*(1+x)*sin(x))`,
      'system.conditions': [...fluxes, ...others],
    };
    const nodes = { errors: post('errors', { velocity, pressure }), ...(d === 3 && { mesh: box(n) }) };
    errors.push((await run(settings, nodes)).errors.summary);
  }
  expect(Object.keys(errors[0])).toEqual(['fluxL2', 'pressureL2', 'pressureCentroids', 'divergenceL2']);
  expect(Math.log2(errors[0].pressureCentroids / errors[1].pressureCentroids)).toBeGreaterThan(1.7);
  for (const norm of ['fluxL2', 'pressureL2', 'divergenceL2'])
    expect(Math.log2(errors[0][norm] / errors[1][norm])).toBeCloseTo(1, 1);
});

test('a linear pressure gives its flux exactly, on any mesh and in any units', async () => {
  const slope = fc.integer({ min: 1, max: 9 });
  const shared = studio();
  const property = fc.asyncProperty(
    slope,
    slope,
    fc.integer({ min: -14, max: 3 }),
    fc.boolean(),
    async (a, b, power, solid) => {
      const k = 10 ** power;
      const pressure = `${a}*x - ${b}*y + z`;
      const sides = solid ? [...SQUARE, 'front', 'back'] : ['inlet', 'outlet', 'wall'];
      const settings = {
        'system.permeability': k,
        'system.conditions': [given('pressure', sides, pressure)],
      };
      const velocity = [-k * a, k * b, solid ? -k : 0];
      const nodes = { mesh: solid ? box(2) : channel, errors: post('errors', { velocity, pressure }) };
      expect((await run(settings, nodes, ['errors'], shared)).errors.summary.fluxL2 / k).toBeLessThan(1e-8);
    },
  );
  await fc.assert(property, { seed: 4, numRuns: 8 });
});

test('layers in series have their harmonic mean, and a cell has the pressure of its middle', async () => {
  const settings = { 'mesh.n': 4, 'system.permeability': 'x < 0.5 ? 1 : 1e-6' };
  const middle = [0.75 + 0.25 * (2 / 3), 0.25 / 3];
  const { outflow, probe } = await run(settings, { probe: post('probe', { points: [middle] }) }, [
    'outflow',
    'probe',
  ]);
  const rate = 1 / (0.5 + 0.5e6);
  expect(outflow.summary.outflow.right / rate).toBeCloseTo(1, 7);
  expect(probe.summary.pressure[0]).toBeCloseTo(1e6 * rate * (1 - middle[0]), 8);
  expect(probe.summary.permeability).toEqual([1e-6]);
});

test('what flows out of each cell is what its source adds', async () => {
  const n = 3;
  const triangles = Array.from({ length: 2 * n * n }, (_, k) => {
    const [i, j] = [(k >> 1) % n, Math.floor((k >> 1) / n)];
    const corners = k % 2 ? [[0, 0], [1, 0], [1, 1]] : [[0, 0], [1, 1], [0, 1]]; // prettier-ignore
    return corners.map(([x, y]) => [(i + x) / n, (j + y) / n]);
  });
  // Just outside each edge, so that the flux that is read is the neighbour's; on the boundary, just inside.
  const edges = triangles.flatMap((corners) =>
    corners.map(([x, y], k) => {
      const [toX, toY] = corners[(k + 1) % 3];
      const normal = [toY - y, x - toX];
      const point = [(x + toX) / 2, (y + toY) / 2].map((at, axis) =>
        Math.min(1, Math.max(0, at + 1e-7 * normal[axis])),
      );
      return { normal, point };
    }),
  );
  const settings = { 'mesh.n': n, 'system.source': '3*x - y' };
  const { flux } = (
    await run(settings, { probe: post('probe', { points: edges.map(({ point }) => point) }) })
  ).probe.summary;
  triangles.forEach((corners, cell) => {
    const out = [0, 1, 2]
      .map((k) => 3 * cell + k)
      .reduce((sum, e) => sum + flux[e][0] * edges[e].normal[0] + flux[e][1] * edges[e].normal[1], 0);
    const added = corners.reduce((sum, [x, y]) => sum + (3 * x - y) / 3, 0) / (2 * n * n);
    expect(out).toBeCloseTo(added, 6);
  });
});

test('the default preconditioner keeps its count within bounds that no mesh and no jump can move', async () => {
  // On right isosceles triangles, diag(A)⁻¹ A has its eigenvalues in [1/2, 3/2] cell by cell. With κ = 3, CG gains
  // a factor of 2 + √3 a step: 15 steps for 1e-8 in its own norm, and some more where the residual's differs.
  const count = async (n, jump) => {
    const permeability = `sin(4*pi*x)*sin(4*pi*y) > 0 ? ${jump} : 1`;
    const settings = { 'mesh.n': n, 'system.permeability': permeability, 'solver.tolerance': 1e-8 };
    const { outcome, iterations } = (await run(settings, {}, ['solver'])).solver.summary;
    expect(outcome).toBe('converged');
    return iterations;
  };
  for (const n of [16, 64]) {
    expect(await count(n, 1)).toBeLessThanOrEqual(15);
    expect(await count(n, 1e8)).toBeLessThanOrEqual(20);
  }
});

test.each([
  [{ 'system.permeability': 'x - 0.5' }, /Permeability 'x - 0.5' is -.* must be positive/],
  [{ 'system.conditions': [], 'system.source': 2 }, /source adds 2 and the boundary lets 0 out/],
  [{ 'system.conditions': [given('pressure', 'inlet', 1)] }, /'inlet' is not in the rectangle/],
  [{ 'system.conditions': [given('flux', [], 1)] }, /Condition 1 names no boundary/],
  [{ 'system.conditions': [given('pressure', 'left', '1/x')] }, /Condition 1: the pressure '1\/x' is/],
])('%j is refused', async (settings, message) => {
  expect((await reportOf('darcy', 'system', { 'mesh.n': 4, ...settings })).error).toMatch(message);
});
