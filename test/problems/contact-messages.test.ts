import { describe, expect, test } from 'vitest';
import { clamped, CUBE, moved, PUNCH, roller, solved, traction } from '../support/contact.ts';

describe('messages', () => {
  test.each([
    [
      { conditions: [roller('left'), traction('top', [0, 2])] },
      /Nothing holds the body: the load takes it off the obstacle, moving along \+y/,
    ],
    [
      { conditions: [traction('top', [0, -2])] },
      /Nothing stops the body from sliding along x, .* no friction/,
    ],
    [{ conditions: [roller('left')] }, /Nothing stops the body from moving along \+y, .* No load presses it/],
    [
      {
        boundaries: ['bottom', 'left'],
        obstacle: 'expression',
        distance: 'min(y, x + 0.01)',
        force: ['-0.1', '-1 + 100*(x - 0.5)'],
        conditions: [],
      },
      /Nothing holds the body: .* turning about/,
    ],
    [{ normal: [0, -1] }, /No part of 'bottom' faces the obstacle/],
    [{ normal: [0, 0] }, /normal is zero/],
    [{ normal: ['x', 1] }, /x component 'x' varies/],
    [{ boundaries: [] }, /No boundary is named for contact/],
    [{ boundaries: ['floor'] }, /Boundary 'floor' is not in the rectangle/],
    [{ conditions: [clamped('bottom')] }, /supports hold every node/],
    [{ obstacle: 'expression', distance: '1' }, /has no slope at/],
    [{ obstacle: 'ball', centre: [0, 0] }, /centre, \(0, 0\), is on the contact boundary/],
    [{ poisson: '0.4 + x' }, /above -1 and below 0.5/],
  ])('refuses %j', async (params, message) => {
    expect((await solved(params)).system.error).toMatch(message);
  });

  test('names the spin of a disc in its cavity, and the three free motions of a cube on a plane', async () => {
    const disc = await solved(
      { boundaries: ['rim'], obstacle: 'cavity', centre: [2, 3], radius: 1, force: [0, -1], conditions: [] },
      { mesh: { type: 'mesh.disc', params: { x: 2, y: 3, size: 0.4 } } },
    );
    expect(disc.system.error).toMatch(/Nothing stops the body from turning about \(2, 3\),/);
    const cube = await solved({ normal: [0, 0, 1], force: [0, 0, -1], conditions: [] }, { mesh: CUBE });
    expect(cube.system.error).toMatch(/sliding along x, sliding along y or turning about an axis along z/);
  });

  test.each(['projected-uzawa', 'accelerated-uzawa', 'inexact-uzawa'])(
    '%s says that it needs the inverse of A',
    async (strategy) => {
      expect((await solved({ conditions: PUNCH }, { strategy })).solver.error).toMatch(
        /A is singular.* Use Active set/,
      );
    },
  );

  test('so does a method inside the active set', async () => {
    const wiring = { nodes: { cg: { type: 'strategy.uzawa-cg' } }, inputs: { inner: 'cg' } };
    expect((await solved({ conditions: PUNCH }, wiring)).solver.error).toMatch(
      /A is singular.* no method wired/,
    );
    expect((await solved({}, wiring)).solver.summary.outcome).toBe('converged');
  });

  test('the augmented Lagrangian needs no inverse of A either', async () => {
    const { pressure } = await solved(
      { point: [0, -0.01], conditions: PUNCH },
      { strategy: 'augmented-lagrangian' },
    );
    expect(pressure.summary.peakPressure).toBeCloseTo(2, 7);
  });

  test.each(['active-set', 'proximal-lagrangian', 'accelerated-uzawa'])(
    '%s names the place where a support pushes the body into the obstacle',
    async (strategy) => {
      const { summary } = (await solved({ conditions: [moved('right', [0, -0.01])] }, { strategy })).solver;
      expect(summary.outcome).toBe('infeasible');
      expect(summary.message).toMatch(
        /at \(1, 0\), where a support holds the body inside it, which is off by 0.01.* Move the obstacle/,
      );
    },
  );
});
