import { expect, test } from 'vitest';
import { node } from './fake-library.ts';
import { harness, statuses } from './harness.ts';

/** A node that holds ten bytes, and shows in `freed` as its value. */
const holding = (value, plus) => node('value', { value, bytes: 10 }, plus ? { plus } : {});

test('the least recently used result goes first', async () => {
  const { run, freed, executor } = harness({ budgetBytes: 20 });
  await run({ a: holding(1) });
  const { key } = (await run({ a: holding(2) })).nodes.a;
  await run({ a: holding(1) });
  await run({ a: holding(3) });
  expect(freed).toEqual([2]);
  expect(executor.view(key)).toBeUndefined();
});

test('a result goes only after those made from it', async () => {
  const { run, freed } = harness({ budgetBytes: 10 });
  await run({ a: holding(1), b: holding(2, 'a'), c: holding(3, 'b') });
  await run({ a: holding(4) });
  expect(freed).toEqual([3, 2, 1]);
});

test('the budget spares the current run, down to results that it has yet to reach', async () => {
  const { run, freed, calls } = harness({ budgetBytes: 0 });
  await run({ late: holding(1) });
  await run({ early: holding(2), late: holding(1) });
  expect([calls, freed]).toEqual([['value 2'], []]);
});

test('when memory runs out, all that is not needed goes, and the node is tried again', async () => {
  const { run, freed } = harness({ capacity: 40 });
  await run({ old: holding(1) });
  const report = await run({
    done: holding(2),
    a: holding(3),
    b: holding(4),
    c: holding(5, 'a'),
    d: holding(6, 'b'),
  });
  expect(freed).toEqual([1, 2]);
  expect([report.ok, report.nodes.c.warnings, report.nodes.d.summary.value]).toEqual([
    true,
    ['Adding 5.'],
    10,
  ]);
});

test('a node that still does not fit fails alone', async () => {
  const { run } = harness({ capacity: 15 });
  const report = await run({ a: holding(1), huge: node('value', { bytes: 99 }), b: holding(2) });
  expect(statuses(report)).toEqual({ a: 'done', huge: 'failed', b: 'done' });
  expect(report.nodes.huge.error).toBe('The memory is full.');
});

test('runs that overlap do not evict from each other', async () => {
  const { run } = harness({ budgetBytes: 0 });
  const chain = (value) => ({ a: holding(value), b: holding(0, 'a'), c: holding(0, 'b') });
  const reports = await Promise.all([run(chain(1)), run(chain(2))]);
  expect(reports.map((report) => report.nodes.c.summary.value)).toEqual([1, 2]);
});

test('dispose frees everything', async () => {
  const { run, executor, live } = harness();
  await run({ a: holding(1), b: holding(2, 'a') });
  executor.dispose();
  expect(live.size).toBe(0);
});
