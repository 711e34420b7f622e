import { describe, expect, test } from 'vitest';
import { clamped, moved, off, PUNCH, roller, solved, traction } from '../support/contact.ts';

const PRESSED = [clamped('left'), traction('top', [0, -1])];

describe('where gaps and normals at rest miss the obstacle', () => {
  test.each([
    { centre: [3, -1], radius: 0.5, conditions: PUNCH },
    { centre: [1.2, -0.5], radius: 0.1, conditions: [moved('top', [0, -0.6])] },
  ])('a force from a ball at $centre that the body passes draws a warning', async (params) => {
    const { solver } = await solved({ obstacle: 'ball', ...params });
    expect(solver.summary.message).toMatch(/forces may be wrong.*away from the obstacle/);
  });

  test('so does a ball that is smaller than a cell, and not one that the mesh resolves', async () => {
    const on = (radius) => solved({ obstacle: 'ball', centre: [0.54, -radius], radius, conditions: PRESSED });
    expect(JSON.stringify((await on(0.01)).system.warnings)).toMatch(/0.02 across.*Refine the mesh/);
    const { system, solver } = await on(20);
    expect([system.warnings, solver.warnings]).toEqual([[], []]);
  });

  test('a ledge pushes straight up, wherever its corner is', async () => {
    const on = (distance) => solved({ obstacle: 'expression', distance, conditions: PRESSED });
    const [atNode, beyond] = [await on('max(y, x - 0.5)'), await on('max(y, x - 0.51)')];
    const [x, y] = atNode.pressure.summary.resultant;
    expect(x).toBeCloseTo(0, 9);
    expect(y).toBeCloseTo(beyond.pressure.summary.resultant[1], 7);
    expect(atNode.solver.warnings).toEqual([]);
  });

  test('the tip of a lopsided wedge draws a warning', async () => {
    const distance = 'max(y + (x - 0.5), y - 3*(x - 0.5))';
    const { solver } = await solved({ obstacle: 'expression', distance, conditions: PRESSED });
    expect(solver.summary.message).toMatch(/\(0.5, 0\) touches a corner/);
  });
});

describe('a stiff body that starts from a gap', () => {
  const mesh = { type: 'mesh.rectangle', params: { n: 6, x1: 0.01, y1: 0.01 } };
  const steel = { young: 2e11, point: [0, -0.001] };

  test.each(['active-set', 'proximal-lagrangian'])('lands, and %s finds its weight', async (strategy) => {
    const params = { ...steel, force: [0, -77000], conditions: [roller('left')] };
    const { solver, pressure } = await solved(params, { mesh, strategy });
    expect(solver.summary.outcome).toBe('converged');
    expect(off(pressure.summary.resultant[1], 7.7)).toBeLessThan(1e-8);
    // Nearly all of the objective is the work of the weight over the gap.
    expect(off(solver.summary.objective, -7.7 * 0.001)).toBeLessThan(1e-6);
  });
});

test('the active set stops once it gains no more, and blames rounding', async () => {
  const nodes = {
    solver: { type: 'strategy.active-set', params: { tolerance: 1e-18 }, inputs: { system: 'system' } },
  };
  const { summary } = (await solved({ conditions: PRESSED }, { nodes })).solver;
  expect(summary.message).toMatch(/Rounding allows no more.*set the tolerance/);
  expect(summary.iterations).toBeLessThan(15);
});

test('under the paper’s rule, a step that is too long for momentum is named', async () => {
  const run = async (params) => {
    const solver = { type: 'strategy.accelerated-uzawa', params, inputs: { system: 'system' } };
    return (await solved({ conditions: PRESSED }, { nodes: { solver } })).solver.summary;
  };
  const { alpha } = await run({});
  for (const restart of [false, true]) {
    const { message } = await run({ alpha: 1.9 * alpha, restart, norm: 'paper', maxIterations: 300 });
    expect(message).toMatch(/α = .* is past the limit/);
  }
});
