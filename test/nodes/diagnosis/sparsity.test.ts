import { expect, test } from 'vitest';
import { table, testRegion, wholeMatrix } from '../../support/dense.ts';
import { flow } from '../../support/flows.ts';
import { changed, studio } from '../../support/pipeline.ts';
import { cavity } from './projects.ts';

async function viewOf(settings, params = {}) {
  const { run, view } = studio();
  const sparsity = { type: 'post.sparsity', params, inputs: { system: 'system' } };
  const reports = await run(changed(cavity('direct', {}, settings), {}, { sparsity }), {
    only: ['sparsity'],
  });
  return reports.sparsity.error ?? view(reports.sparsity);
}

const total = ({ blocks }, of) => blocks.reduce((sum, { cells }) => sum + of(cells), 0);

test('a small system is shown entry by entry', async () => {
  const region = testRegion();
  const K = wholeMatrix(flow({ pair: 'MINI', n: 3 }, region), region);
  const { cell, size, blocks } = await viewOf({ 'mesh.n': 3, 'space.pair': 'MINI' });
  expect([cell, ...blocks.map(({ name }) => name)]).toEqual([1, 'A', 'Bᵀ', 'B', '−C']);
  const shown = table(size, size, () => 0);
  for (const { cells } of blocks)
    cells.value.forEach((value, k) => (shown[cells.row[k]][cells.column[k]] = value));
  K.forEach((row, i) => row.forEach((value, j) => expect(shown[i][j]).toBeCloseTo(value, 6)));
});

test('a large one is bounded, and a window of it has the entries', async () => {
  const view = await viewOf({ 'mesh.n': 100 });
  expect(view.cell).toBeGreaterThan(1);
  expect(total(view, ({ row }) => row.length)).toBeLessThanOrEqual(250_000);
  expect(total(view, ({ count }) => count.reduce((a, b) => a + b, 0))).toBeGreaterThan(1e6);

  const part = await viewOf({ 'mesh.n': 100 }, { firstRow: 1001, firstColumn: 1001, span: 50 });
  const { row, column, value } = part.blocks[0].cells;
  expect([part.cell, Math.min(...row), Math.max(...column)]).toEqual([1, 1000, 1049]);
  expect(value.filter((entry, k) => row[k] === column[k] && entry > 0)).toHaveLength(50);
});

test('a window beyond the system is refused', async () => {
  expect(await viewOf({}, { firstRow: 1e6 })).toContain('The window starts beyond');
});
