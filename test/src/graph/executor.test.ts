import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Cancelled } from '../../../src/errors.ts';
import { node } from './fake-library.ts';
import { harness, statuses } from './harness.ts';

const comparison = (step = 2) => ({
  compare: node('sum', {}, { terms: ['first', 'second'] }),
  first: node('strategy', { step }, { system: 'system' }),
  second: node('strategy', { step: 5 }, { system: 'system' }),
  system: node('value', { value: 10 }),
  note: node('note'),
});

describe('evaluation', () => {
  test('goes from sources to consumers, and reports each node', async () => {
    const { run, executor, events } = harness();
    const report = await run(comparison());
    const order = ['system', 'first', 'second', 'compare'];
    expect(Object.keys(report.nodes)).toEqual(order);
    expect(events.map((event) => `${event.kind} ${event.node ?? event.nodes}`)).toEqual([
      `planned ${order}`,
      ...order.flatMap((id) => [`started ${id}`, `finished ${id}`]),
    ]);
    expect(report.ok).toBe(true);
    expect(report.nodes.compare).toMatchObject({
      summary: { value: 70, labels: ['Strategy (first)', 'Strategy (second)'] },
      flows: { out: 'some number' },
      hasView: true,
    });
    expect(executor.view(report.nodes.compare.key)).toEqual({ value: 70 });
  });

  test('can be kept to one node and what it needs', async () => {
    const { run } = harness();
    expect(Object.keys((await run(comparison(), { only: ['second'] })).nodes)).toEqual(['system', 'second']);
    await expect(run(comparison(), { only: ['frist'] })).rejects.toThrow("Did you mean 'first'?");
    expect((await run(comparison())).ok).toBe(true);
  });

  test('goes on after a solve that did not converge, but is not ok', async () => {
    const report = await harness().run(comparison(11));
    expect([report.ok, report.nodes.compare.status]).toEqual([false, 'done']);
  });

  test('takes any id', async () => {
    const { nodes } = await harness().run({
      ['__proto__']: node('value'),
      constructor: node('value', {}, { plus: '__proto__' }),
    });
    expect(Object.entries(nodes).map(([id, { summary }]) => `${id} ${summary.value}`)).toEqual([
      '__proto__ 1',
      'constructor 2',
    ]);
  });

  test('throttles progress, but sends every stage', async () => {
    const { run, hooks, events } = harness();
    vi.useFakeTimers({ toFake: ['performance'] });
    onTestFinished(() => vi.useRealTimers());
    hooks.run = ({ progress }) => {
      progress({ stage: 'set-up' });
      for (let iteration = 0; iteration < 120; iteration++) {
        progress({ stage: 'solve', iteration });
        vi.advanceTimersByTime(1);
      }
      return { outputs: {} };
    };
    await run({ a: node('hook') });
    const sent = events.filter((event) => event.kind === 'progress').map((event) => event.progress);
    expect(sent.map(({ stage, iteration }) => iteration ?? stage)).toEqual(['set-up', 0, 50, 100]);
  });
});

describe('the cache', () => {
  test("changing one strategy's parameter reruns it and its dependents only", async () => {
    const { run, calls } = harness();
    await run(comparison(2));
    const { nodes } = await run(comparison(3));
    expect(calls).toEqual(['solve', 'sum']);
    expect(Object.keys(nodes).filter((id) => !nodes[id].cached)).toEqual(['first', 'compare']);
    expect(nodes.compare.summary.value).toBe(80);
    await run(comparison(2));
    expect(calls).toEqual([]);
  });

  test('counts only the variables that a node uses, and replays its warnings', async () => {
    const { run, calls } = harness();
    const nodes = { a: node('value', { value: 'p' }), b: node('value', { value: 'q' }) };
    await run(nodes, { variables: { p: 1, q: 2 } });
    const report = await run(nodes, { variables: { p: 1, q: 3 } });
    expect(calls).toEqual(['value 3']);
    expect(report.nodes.a).toMatchObject({ cached: true, warnings: ['Adding 1.'] });
  });

  test('a label matters only to a many input, and a volatile node always reruns', async () => {
    const { run, calls } = harness();
    const nodes = { ...comparison(), save: node('export', {}, { value: 'system' }) };
    await run(nodes);
    nodes.system.label = nodes.first.label = 'Mine';
    expect((await run(nodes)).nodes.compare.summary.labels).toEqual(['Mine', 'Strategy']);
    expect(calls).toEqual(['sum', 'export']);
  });
});

describe('an output that does without an input', () => {
  const lending = (value, params = {}) => ({
    loop: node('loop', {}, { method: 'cg' }),
    cg: node('strategy', params, { system: 'system' }),
    system: node('value', { value }),
  });

  test('neither starts the solve nor waits for it', async () => {
    const { run, calls } = harness();
    expect(statuses(await run(lending(1), { only: ['loop'] }))).toEqual({ loop: 'done' });
    expect(calls).toEqual(['method', 'loop']);
    await run(lending(2));
    expect(calls).toEqual(['value 2', 'solve']);
  });

  test('does not fail with the solve, or with its input', async () => {
    const { run } = harness();
    expect(statuses(await run(lending(-1)))).toEqual({ loop: 'done', system: 'done', cg: 'failed' });
    expect(statuses(await run(lending('(')))).toEqual({ loop: 'done', system: 'failed', cg: 'skipped' });
    const unwired = { ...lending(1), cg: node('strategy'), system: node('sum', {}, { terms: 'cg' }) };
    expect(statuses(await run(unwired))).toEqual({ loop: 'done', cg: 'failed', system: 'skipped' });
  });

  test('is evaluated once if that input is not wired', async () => {
    const { run, calls } = harness();
    const report = await run({ cg: node('strategy'), loop: node('loop', {}, { method: 'cg' }) });
    expect([statuses(report), calls]).toEqual([{ cg: 'done', loop: 'done' }, ['method', 'loop']]);
  });

  test('has its own failure reported', async () => {
    const report = await harness().run(lending(1, { step: -1 }), { only: ['loop'] });
    expect(statuses(report)).toEqual({ cg: 'failed', loop: 'skipped' });
  });
});

describe('failure', () => {
  test('skips the dependents, names the cause, and lets other branches run', async () => {
    const { nodes } = await harness().run({
      ...comparison(-1),
      last: node('value', {}, { plus: 'compare' }),
    });
    expect(nodes.first).toMatchObject({ status: 'failed', error: 'Step must be above 0, but is -1.' });
    expect(nodes.last).toMatchObject({ status: 'skipped', reason: "It depends on 'first', which failed." });
    expect(nodes.second.status).toBe('done');
  });

  test('cycles and unknown types fail where they are', async () => {
    const report = await harness().run({
      a: node('sum', {}, { terms: ['b', 'c'] }),
      b: node('value', {}, { plus: 'a' }),
      c: node('value', {}, { plus: 'b' }),
      future: { type: 'later.node' },
      d: node('value', {}, { plus: 'future' }),
      e: node('value'),
    });
    expect(report.nodes.a.error).toContain('cycle');
    expect(statuses(report)).toMatchObject({ b: 'failed', future: 'failed', d: 'skipped', e: 'done' });
    expect(report.nodes.c.status).not.toBe('done');
  });

  test('a fault of ours is worded as one, frees its memory and is not cached', async () => {
    const { run, hooks, live } = harness();
    hooks.run = () => Promise.reject(new TypeError('x is undefined\n    at somewhere.ts:1'));
    const { error } = (await run({ a: node('hook') })).nodes.a;
    expect(error).toContain('a fault in Uzawa Studio, not in your project (x is undefined)');
    expect(live.size).toBe(0);
    hooks.run = () => ({ outputs: {} });
    expect((await run({ a: node('hook') })).ok).toBe(true);
  });

  test('only an optional input accepts nothing', async () => {
    const { nodes } = await harness().run({
      none: node('read'),
      optional: node('value', {}, { plus: 'none' }),
      required: node('strategy', {}, { system: 'none' }),
    });
    expect(nodes.optional.status).toBe('done');
    expect(nodes.required.error).toContain("No file is chosen in the Read node 'none'");
  });
});

describe('Stop', () => {
  const nodes = { before: node('value'), long: node('hook'), after: node('value', { value: 2 }) };

  test('a result that comes after it can be viewed, but is never reused', async () => {
    const { run, hooks, executor } = harness();
    let stop = false;
    hooks.run = () => {
      stop = true;
      return { outputs: {}, view: () => 'so far' };
    };
    const stopped = await run(nodes, { cancelled: () => stop });
    expect([stopped.ok, stopped.cancelled]).toEqual([false, true]);
    expect(statuses(stopped)).toEqual({ before: 'done', long: 'done', after: 'skipped' });
    expect(executor.view(stopped.nodes.long.key)).toBe('so far');
    const again = await run(nodes);
    expect([again.nodes.before.cached, again.nodes.long.cached]).toEqual([true, false]);
    expect(again.nodes.long.key).not.toBe(stopped.nodes.long.key);
  });

  test('a node that gives up is skipped, not failed', async () => {
    const { run, hooks, live } = harness();
    hooks.run = () => Promise.reject(new Cancelled());
    expect(statuses(await run(nodes))).toEqual({ before: 'done', long: 'skipped', after: 'skipped' });
    expect(live.size).toBe(1);
  });

  test('is heard between nodes, through the event loop', async () => {
    const { run, hooks } = harness();
    let stop = false;
    hooks.run = () => {
      setImmediate(() => (stop = true));
      return { outputs: {} };
    };
    expect((await run(nodes, { cancelled: () => stop })).nodes.after.reason).toBe('The run was stopped.');
  });
});
