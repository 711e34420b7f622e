import { expect, it } from 'vitest';
import { reportOf, summaryOf } from '../support/pipeline.ts';

const polygon = (params) => ({ mesh: { type: 'mesh.polygon', params } });
const corners = (...rows) => rows.map(([x, y, boundary]) => ({ x, y, boundary }));

it("converges at second order to Stokes's flow past a cylinder in a channel", async () => {
  // The stream function y (ln(r²/a²) − 1 + a²/r²) has no slip at r = a = 0.2. The pressure is −4x/r².
  const r2 = '(x^2 + y^2)';
  const slope = `2*(1/${r2} - 0.04/${r2}^2)`;
  const value = [`log(${r2}/0.04) - 1 + 0.04/${r2} + y^2*${slope}`, `-x*y*${slope}`];
  const nodes = {
    coarse: {
      type: 'mesh.polygon',
      params: {
        outline: corners([-1, -0.6, 'wall'], [2, -0.6, 'ends'], [2, 0.6, 'wall'], [-1, 0.6, 'ends']),
        holes: [{ boundary: 'cylinder', x: 0, y: 0, radius: 0.2 }],
        size: `0.25*sqrt${r2}`,
      },
    },
    mesh: { type: 'mesh.refine', inputs: { mesh: 'coarse' } },
  };
  const settings = {
    'boundary.conditions': [{ boundaries: ['ends', 'wall'], kind: 'velocity', value }],
    'probe.points': [
      [0, 0.4],
      [-0.4, 0],
      [0.4, 0],
    ],
  };
  const errors = [];
  for (const levels of [1, 2]) {
    const { velocity, pressure } = await summaryOf(
      'channel',
      'probe',
      { ...settings, 'mesh.levels': levels },
      nodes,
    );
    errors.push([velocity[0][0] / (Math.log(4) + 0.75) - 1, (pressure[1] - pressure[2]) / 20 - 1]);
  }
  for (const k of [0, 1]) {
    expect(Math.abs(errors[1][k])).toBeLessThan(3e-3);
    expect(Math.abs(errors[0][k] / errors[1][k])).toBeGreaterThan(3);
  }
});

it('warns of a sharp corner, and names its place', async () => {
  const outline = corners([0, 0, 'wall'], [1, 0, 'wall'], [1, 0.1, 'wall']);
  const { warnings, summary } = await reportOf('channel', 'mesh', {}, polygon({ outline, size: 1 }));
  expect(warnings.join()).toMatch(/Sharp corners leave .* under 28°. The least is [\d.]+°, at \(/);
  expect(summary.leastAngle).toBeLessThan(5.72);
  expect(summary.measure).toBeCloseTo(0.05, 14);
});

it('cuts a polygonal hole, but not one with a z', async () => {
  const withHole = (hole) =>
    reportOf('channel', 'mesh', {}, polygon({ holes: [{ shape: 'polygon', ...hole }] }));
  const { summary } = await withHole({});
  expect(summary.measure).toBeCloseTo(0.96, 13);
  expect(summary.boundaries).toEqual({ bottom: 20, right: 20, top: 20, left: 20, hole: 16 });
  expect((await withHole({ corners: [[0.1, 0.1, 1]] })).error).toMatch(/hole 1 has a z component/);
});

it.each([{ size: 0.1 }, { method: 'hexagon' }])('meshes a disc with %o', async (params) => {
  const mesh = { type: 'mesh.disc', params: { radius: 2, x: 5, ...params } };
  const { measure, boundaries } = await summaryOf('channel', 'mesh', {}, { mesh });
  expect(measure).toBeCloseTo(2 * boundaries.rim * Math.sin((2 * Math.PI) / boundaries.rim), 11);
});
