import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { library } from '../../nodes/library.ts';
import { Executor } from '../../src/graph/executor.ts';
import { volume } from '../src/mesh/support.ts';
import { gap } from '../support/dense.ts';
import { readWithMeshio } from '../support/meshio.ts';
import { changed, example, reportOf, root, scratchFolder, studio, summaryOf } from '../support/pipeline.ts';

/** At (0.5, 0.5, 0.5), on the saved mesh. */
const CENTRE_SPEED = { 'P2-P1': -0.221008351386, MINI: -0.243042033186 };
const exporting = (format) => ({
  export: { type: 'post.export', params: { format }, inputs: { solution: 'cg' } },
});

test("P2-P1 gives the solution of FreeFEM 4.9's direct solver, with both strategies and no warning", async () => {
  const reports = await studio().run(example('cavity-3d'));
  expect(Object.values(reports).flatMap(({ warnings, error }) => error ?? warnings)).toEqual([]);
  const { velocity, pressure } = reports.probe.summary;
  const theirs = [CENTRE_SPEED['P2-P1'], -0.0371622963607, -0.015510784967, 0.146192802948];
  expect(gap([velocity[0][0], ...velocity[1]], theirs)).toBeLessThan(1e-6);
  expect(pressure[1]).toBeCloseTo(-3.47028391628, 4);
  expect(reports.compare.summary.distances.minres.u).toBeLessThan(1e-6);
});

test('MINI gives the solution that NumPy finds from the closed-form element', async () => {
  const { velocity } = await summaryOf('cavity-3d', 'probe', { 'space.pair': 'MINI' });
  expect(gap(velocity[0], [CENTRE_SPEED.MINI, -0.000659477985, 0.021493679168])).toBeLessThan(1e-6);
});

test('the plane cavity becomes the 3D one when a box replaces its rectangle', async () => {
  const nodes = {
    mesh: { type: 'mesh.box', params: { n: 8 } },
    probe: { type: 'post.probe', inputs: { solution: 'cg' } },
  };
  const { summary, warnings } = await reportOf('cavity', 'probe', {}, nodes);
  expect(summary.velocity[0][0]).toBeCloseTo(CENTRE_SPEED['P2-P1'], 6);
  expect(warnings).toEqual([expect.stringContaining('taken at z = 0.5')]);
});

test.for([
  ['P2-P1', 'tetra10'],
  ['MINI', 'tetra'],
])('meshio reads the flow of %s from its VTU file', async ([pair, cellType], context) => {
  const { run, out } = studio();
  await run(changed(example('cavity-3d'), { 'space.pair': pair }, exporting('vtu')), { only: ['export'] });
  const { points, cells, pointData } = readWithMeshio(readFileSync(join(out, 'solution.vtu')), context);
  const solids = cells[cellType].map((cell) => cell.map((node) => points[node]));
  expect(new Set(solids.map(volume))).toEqual(new Set([1 / 3072]));
  // VTK's order of the nodes on the edges.
  ['01', '12', '02', '03', '13', '23'].slice(0, solids[0].length - 4).forEach(([a, b], edge) => {
    const middles = solids.map((nodes) => nodes[a].map((position, axis) => (position + nodes[b][axis]) / 2));
    expect(solids.map((nodes) => nodes[4 + edge])).toEqual(middles);
  });
  const centre = points.findIndex((point) => point.every((position) => position === 0.5));
  expect(pointData.velocity[centre][0]).toBeCloseTo(CENTRE_SPEED[pair], 6);
});

test('the CSV export has three coordinates and three components', async () => {
  const { run, out } = studio();
  await run(changed(example('cavity-3d'), { 'space.pair': 'MINI' }, exporting('csv')), { only: ['export'] });
  const [heading, ...rows] = readFileSync(join(out, 'solution.csv'), 'utf8').trim().split('\r\n');
  expect([heading, rows.length]).toEqual(['x,y,z,ux,uy,uz,p', 9 ** 3]);
  const centre = rows.find((row) => row.startsWith('0.5,0.5,0.5,')).split(',');
  expect(Number(centre[3])).toBeCloseTo(CENTRE_SPEED.MINI, 6);
});

test('a reader of text gets the tables, and no picture is made for it', async ({ onTestFinished }) => {
  const executor = new Executor(library, { budgetBytes: 2e8 });
  onTestFinished(() => executor.dispose());
  const { nodes } = await executor.run(changed(example('cavity-3d'), { 'mesh.n': 3 }), {
    directory: root,
    outDirectory: scratchFolder(),
  });
  const kinds = ['probe', 'field', 'compare'].map((id) => executor.textView(nodes[id].key)?.kind);
  expect(kinds).toEqual(['table', undefined, undefined]);
});
