import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { changed, example, reportOf, studio, summaryOf } from '../support/pipeline.ts';

const complaints = (reports) => Object.values(reports).flatMap(({ warnings, error }) => error ?? warnings);

describe('solcx', () => {
  test('gives the exact vrms within 0.1%, in a count that does not grow with the mesh', async () => {
    const counts = [];
    for (const n of [16, 32, 64]) {
      const reports = await studio().run(changed(example('solcx'), { 'mesh.n': n }));
      expect(complaints(reports)).toEqual([]);
      expect(Math.abs(reports.integrals.summary.vrms / 1.261888636e-3 - 1)).toBeLessThan(1e-3);
      const { velocity } = reports.probe.summary;
      expect(velocity[0][0] / -1.584869041e-3).toBeCloseTo(1, 2);
      expect(velocity[1][1] / 3.547507336e-3).toBeCloseTo(1, 2);
      counts.push(reports.solver.summary.iterations);
    }
    expect(Math.max(...counts)).toBeLessThanOrEqual(counts[0]);
  });
});

describe('oseen', () => {
  test("every strategy gives the solution of FreeFEM's direct solver, and nothing warns", async () => {
    const probe = { type: 'post.probe', params: { points: [[0.3, 0.8]] }, inputs: { solution: 'pcd' } };
    const reports = await studio().run(changed(example('oseen'), {}, { probe }));
    expect(complaints(reports)).toEqual([]);
    for (const id of ['nsum', 'rrm', 'lsc', 'pcd']) {
      expect(reports[id].summary.outcome).toBe('converged');
      expect(reports.compare.summary.distances[id].u).toBeLessThan(1e-5);
    }
    const { velocity, pressure } = reports.probe.summary;
    [...velocity[0], pressure[0]].forEach((value, k) =>
      expect(value).toBeCloseTo([0.01320182131, 0.1274167629, -0.03830171711][k], 6),
    );
  });

  /** A second problem on a finer mesh, with the first's solution for its wind and its start. */
  const onSpace = (type, params = {}, inputs = {}) => ({
    type,
    params,
    inputs: { space: 'space2', ...inputs },
  });
  const secondLevel = (pair) => ({
    mesh2: { type: 'mesh.rectangle', params: { n: 13 } },
    space2: { type: 'discretization.stokes', params: { pair }, inputs: { mesh: 'mesh2' } },
    A2: onSpace('operator.A', { viscosity: 0.01 }, { windFrom: 'pcd' }),
    B2: onSpace('operator.B'),
    boundary2: onSpace('operator.boundary', example('oseen').nodes.boundary.params),
    system2: { type: 'operator.system', inputs: { A: 'A2', B: 'B2', boundary: 'boundary2' } },
    start: { type: 'discretization.transfer', inputs: { solution: 'pcd', system: 'system2' } },
    second: { type: 'strategy.fgmres', inputs: { system: 'system2', start: 'start' } },
    picture: { type: 'post.field', inputs: { solution: 'second' } },
    export: { type: 'post.export', params: { format: 'csv' }, inputs: { solution: 'second' } },
  });

  test.each(['P1isoP2-P1', 'P1isoP2-P0'])(
    'is the wind and the start of %s, which is drawn and exported',
    async (pair) => {
      const { run, out, view } = studio();
      const project = changed(example('oseen'), { 'mesh.n': 10 }, secondLevel(pair));
      const reports = await run(project, { only: ['picture', 'export'] });
      expect(complaints(reports)).toEqual([]);
      expect(reports.system2.summary.symmetric).toBe(false);
      expect(reports.second.summary.outcome).toBe('converged');
      const { pressure } = (await view(reports.picture)).fields.scalars;
      expect(pressure.values).toHaveLength(pair.endsWith('P0') ? 2 * 26 ** 2 : 27 ** 2);
      expect(readFileSync(join(out, 'solution.csv'), 'utf8').trim().split('\n')).toHaveLength(1 + 27 ** 2);
    },
  );

  test('warns of a mesh too coarse for its wind, and refuses a wind that is not finite', async () => {
    const { warnings } = await reportOf('oseen', 'A', { 'A.viscosity': 1e-4 });
    expect(warnings).toEqual([expect.stringContaining('streamline diffusion')]);
    await expect(summaryOf('oseen', 'A', { 'A.wind': ['1/x', 0] })).rejects.toThrow(/Wind's x component/);
  });
});
