import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { changed, example, scratchFolder, studio } from '../support/pipeline.ts';

async function run(lines?: string[], nodes = {}) {
  const path = join(scratchFolder(), 'mine.qps');
  if (lines) writeFileSync(path, `${lines.join('\n')}\nENDATA\n`);
  const { run: execute, view, out } = studio();
  const reports = await execute(
    changed(example('quadratic-program'), lines ? { 'problem.path': path } : {}, nodes),
  );
  return { ...reports, out, rows: () => view(reports.listing).rows };
}

const near = (row: unknown[]) =>
  row.map((cell) => (typeof cell === 'number' ? expect.closeTo(cell, 4) : cell));
const ONE_ROW = (kind: string) => [
  'ROWS',
  ' N obj',
  ` ${kind} sum`,
  'COLUMNS',
  ' x obj 4 sum 1',
  ' y obj 2 sum 1',
  'RHS',
  ' r sum 1 obj -10',
];

// The figures meet the optimality conditions exactly: gas sets the second price, 30 + 0.2 × 150, and so on.
test('the example finds the dispatch and its prices', async () => {
  const { solver, listing, rows } = await run();
  expect(solver.summary.outcome).toBe('converged');
  for (const { summary } of [solver, listing]) expect(summary.objective / 20116.5).toBeCloseTo(1, 7);
  expect(rows()).toEqual(
    [
      ['unknown', 'COAL1', 220, 100, 400, 0, null],
      ['unknown', 'COAL2', 270, 100, 400, 0, null],
      ['unknown', 'GAS1', 0, 0, null, 25.5, 'lower'],
      ['unknown', 'GAS2', 150, 0, null, 0, null],
      ['unknown', 'HYDRO1', 20, 0, 80, 0, null],
      ['unknown', 'HYDRO2', 80, 0, 80, -54.9, 'upper'],
      ['unknown', 'WIND1', 60, 0, 60, -4.5, 'upper'],
      ['unknown', 'WIND2', 20, 20, 20, -60, 'equal'],
      ['constraint', 'DEMAND1', 300, 300, 300, 4.5, 'equal'],
      ['constraint', 'DEMAND2', 520, 520, 520, 60, 'equal'],
      ['constraint', 'RAMP', 50, -50, 50, -26.5, 'upper'],
      ['constraint', 'WATER', 100, null, 100, -4.3, 'upper'],
    ].map(near),
  );
});

test('a maximum keeps the signs of its objective and its prices', async () => {
  const { solver, listing, rows } = await run(['OBJSENSE MAX', ...ONE_ROW('L'), 'QUADOBJ', ' x x -1']);
  for (const { summary } of [solver, listing]) expect(summary.objective).toBeCloseTo(13.5, 6);
  expect(rows().at(-1)).toEqual(near(['constraint', 'sum', 1, null, 1, 3, 'upper']));
});

test('a programme with no rows and no bounds is solved', async () => {
  const { solver, rows } = await run([
    'ROWS',
    ' N obj',
    'COLUMNS',
    ' x obj 4',
    'BOUNDS',
    ' FR b x',
    'QUADOBJ',
    ' x x 2',
  ]);
  expect(solver.summary).toMatchObject({ outcome: 'converged', objective: expect.closeTo(-4, 7) });
  expect(rows()).toEqual([near(['unknown', 'x', -2, null, null, 0, null])]);
});

test('one with only equations may go to any strategy', async () => {
  const solver = { type: 'strategy.uzawa-cg', inputs: { system: 'problem' } };
  const { listing } = await run(
    [...ONE_ROW('E'), 'BOUNDS', ' FR b x', ' FR b y', 'QUADOBJ', ' x x 2', ' y y 2'],
    { solver },
  );
  expect(listing.summary.objective).toBeCloseTo(13, 7);
});

test('bounds that cross are infeasible, by name', async () => {
  const { solver } = await run([...ONE_ROW('G'), 'BOUNDS', ' LO b x 3', ' UP b x 2']);
  expect(solver.summary).toMatchObject({
    outcome: 'infeasible',
    conflict: ["the lower bound on 'x'", "the upper bound on 'x'"],
  });
});

test('one that is not convex says so', async () => {
  const { problem } = await run([...ONE_ROW('L'), 'QUADOBJ', ' x x 1', ' x y 2', ' y y 1']);
  expect(problem.error).toMatch(/not convex.*involves '[xy]'/);
});

test('names stay text in the export', async () => {
  const { out } = await run(['ROWS', ' N obj', ' G a,b', 'COLUMNS', ' =1+1 obj 1 a,b 1', 'RHS', ' r a,b 1']);
  const [heading, unknown, constraint] = readFileSync(join(out, 'solution.csv'), 'utf8').split('\r\n');
  expect(heading).toBe('kind,name,value,lower,upper,multiplier,binds');
  expect(unknown).toMatch(/^unknown,'=1\+1,/);
  expect(constraint).toMatch(/^constraint,"a,b",.*,lower$/);
});
