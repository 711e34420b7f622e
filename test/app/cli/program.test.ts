import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { main } from '../../../app/cli/program.ts';
import manifest from '../../../package.json' with { type: 'json' };
import { fakeLibrary, node, projectText, temporaryFolder } from '../../src/graph/fake-library.ts';

const FILE = 'projects/p.uzawa.json';
const NODES = {
  system: node('value', { value: 'nu' }),
  cg: node('strategy', {}, { system: 'system' }),
  data: node('read'),
  save: node('export', {}, { value: 'cg' }),
  note: node('note'),
};

/** A working folder with one project in it. */
function setUp(nodes = NODES, { variables = { nu: 3 }, isTTY = false } = {}) {
  const cwd = temporaryFolder();
  mkdirSync(join(cwd, 'projects'));
  writeFileSync(join(cwd, FILE), projectText(nodes, variables));
  const uzawa = async (...argv) => {
    const result = { stdout: '', stderr: '', opened: [] };
    const stream = (name) => ({ write: (text) => (result[name] += text), isTTY });
    const status = await main(argv, {
      stdout: stream('stdout'),
      stderr: stream('stderr'),
      cwd,
      loadLibrary: async () => fakeLibrary().library,
      openEditor: async (options) => void result.opened.push(options),
    });
    return { status, ...result, json: argv.includes('--json') ? JSON.parse(result.stdout) : undefined };
  };
  return { cwd, uzawa, run: (...argv) => uzawa('run', FILE, '--json', ...argv) };
}

describe('run --json', () => {
  test('prints exactly the promised fields', async () => {
    const { status, json, stderr } = await setUp().run('--only', 'system');
    const system = {
      type: 'test.value',
      status: 'done',
      seconds: expect.any(Number),
      warnings: ['Adding 3.'],
      summary: { value: 3 },
    };
    expect([status, json, stderr]).toEqual([0, { ok: true, nodes: { system } }, '']);
  });

  test('exits with 1 if a node failed', async () => {
    const { status, json } = await setUp().run('--set', 'nu=-1');
    expect([status, json.ok, json.nodes.cg.error]).toEqual([1, false, 'The system is negative.']);
    expect(Object.keys(json.nodes.save)).toEqual([
      'type',
      'status',
      'seconds',
      'reason',
      'warnings',
      'summary',
    ]);
  });

  test('exits with 3 if a solve did not converge, unless a node also failed', async () => {
    const { run } = setUp();
    expect(await run('--set', 'cg.step=20')).toMatchObject({ status: 3, json: { ok: false } });
    expect((await run('--set', 'cg.step=20', '--set', 'data.path=absent')).status).toBe(1);
  });

  test('exits with 2 for an invalid project, and lists the problems', async () => {
    const { status, json, stderr } = await setUp().run('--set', 'cg.step=-nu');
    const message = 'Step must be above 0, but is "-nu", which comes to -3.';
    expect(status).toBe(2);
    expect(json).toEqual({
      ok: false,
      error: `${FILE} has 1 problem.`,
      problems: [{ node: 'cg', param: 'step', message }],
      nodes: {},
    });
    expect(stderr).toContain(`cg.step: ${message}`);
  });

  test.each([
    [['--set', 'cg.stpe=1'], "--set cg.stpe=1: There is no parameter 'stpe'. Did you mean 'step'?"],
    [['--set', 'sytem.value=1'], "Did you mean 'system'?"],
    [['--set', 'mu=1'], "There is no variable 'mu'. Did you mean 'nu'?"],
    [['--set', 'step=1'], "Did you mean 'cg.step'?"],
    [['--set', '__proto__.value=1'], "There is no node '__proto__'."],
    [['--set', 'nu=[1]'], 'must be a number or an expression'],
    [['--set', 'nu'], 'Write NODE.PARAM=VALUE'],
    [['--only', 'gc'], "Did you mean 'cg'?"],
    [['--only', 'note'], 'computes nothing'],
    [['--out', FILE], '--out takes a folder'],
    [['--onyl', 'cg'], "Unknown option '--onyl'. Did you mean --only?"],
    [['extra'], 'Too many arguments'],
  ])('exits with 2 for %j', async (argv, message) => {
    const { status, json } = await setUp().run(...argv);
    expect([status, json]).toEqual([
      2,
      { ok: false, error: expect.stringContaining(message), problems: [], nodes: {} },
    ]);
  });

  test('with --only, minds only the problems of the nodes that are needed', async () => {
    const { run } = setUp(
      { ...NODES, broken: node('value', { value: 'bad' }) },
      { variables: { nu: 1, bad: '1/0' } },
    );
    expect((await run('--only', 'cg')).status).toBe(0);
    const { status, json } = await run('--only', 'broken');
    expect([status, json.problems.map((problem) => problem.variable ?? problem.node)]).toEqual([
      2,
      ['bad', 'broken'],
    ]);
  });

  test('warns of a --set that has no effect', async () => {
    const { status, json, stderr } = await setUp().run('--set', 'cg.step=5', '--set', 'cg.rule=2');
    const warning = "--set cg.step has no effect: it applies only when rule is 'fixed'.";
    expect([status, json.nodes.cg.warnings, stderr]).toEqual([0, [warning], `uzawa: warning: ${warning}\n`]);
  });

  test("a path is relative to the project's file, but after --set and --out to the working folder", async () => {
    const { cwd, run } = setUp({ ...NODES, data: node('read', { path: '123' }) });
    writeFileSync(join(cwd, 'projects', '123'), '1');
    writeFileSync(join(cwd, '123'), '2');
    expect((await run()).json.nodes.data.summary.value).toBe(1);
    expect(readFileSync(join(cwd, 'out.txt'), 'utf8')).toBe('6');
    const { json } = await run('--set', 'data.path=123', '--set', 'save.name=1.50', '--out', 'results');
    expect([json.nodes.data.summary.value, json.nodes.save.summary.path]).toEqual([
      2,
      join(cwd, 'results', '1.50'),
    ]);
    expect((await run('--set', 'data.path=')).json.nodes.data.summary).toEqual({});
  });
});

describe('run, for people', () => {
  test('shows headlines, warnings, tables and a comparison', async () => {
    const { uzawa } = setUp({ ...NODES, wild: node('strategy', { step: 20 }, { system: 'system' }) });
    const { stdout, stderr } = await uzawa('run', FILE);
    expect(stdout).toMatch(/✓ system .* is 3\n/);
    expect(stdout).toMatch(/file +value\n +out.txt +6\n/);
    expect(stdout).toMatch(/\ncg +converged +- +1,200 +- +- +2.5e-9 +- +250 ms\nwild +diverged/);
    expect(stdout).toMatch(/wild: Take a smaller step.\n\n5 nodes done in .*; 1 did not converge.\n$/);
    expect(stderr).toBe('  node system: warning: Adding 3.\n');
  });

  test('draws a progress bar on a terminal, and erases it', async () => {
    const { stderr } = await setUp(NODES, { isTTY: true }).uzawa('run', FILE);
    expect(stderr).toMatch(/█+░+ 2\/4 {2}cg/);
    expect(stderr.endsWith('\r\x1b[K')).toBe(true);
  });

  test("lets no control character of the user's through", async () => {
    const id = 'a\x1b[2J\x9b\r\u202e';
    const { uzawa, run } = setUp({ [id]: node('value'), save: node('export', { name: id }, { value: id }) });
    const results = [
      await uzawa('run', FILE),
      await run(),
      await run(`--${id}`),
      await run('--set', id),
      await uzawa(id),
    ];
    for (const { stdout, stderr } of results)
      expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
    expect(Object.keys(results[1].json.nodes)).toContain(id);
  });
});

describe('check', () => {
  test('passes a sound project', async () => {
    expect(await setUp().uzawa('check', FILE)).toMatchObject({
      status: 0,
      stdout: `${FILE}: no problems found in 5 nodes.\n`,
    });
  });

  test('reports every problem, missing files too', async () => {
    const { status, stderr } = await setUp({
      data: node('read', { path: 'absent.txt' }),
      cg: node('strategy'),
    }).uzawa('check', FILE);
    expect(status).toBe(2);
    expect(stderr).toMatch(
      /2 problems.\n {2}data.path: There is no file .*absent.txt.*\n {2}cg: Input 'system' needs/,
    );
  });

  test('names the file, line and column of malformed JSON', async () => {
    const { cwd, uzawa } = setUp();
    writeFileSync(join(cwd, FILE), '{\n  oops');
    expect(await uzawa('check', FILE)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('p.uzawa.json: Line 2, column 3'),
    });
  });
});

describe('nodes', () => {
  test('lists all types, or describes one', async () => {
    const { uzawa } = setUp();
    expect((await uzawa('nodes')).stdout).toMatch(/^Test nodes\n {2}test.value +The value node.\n/);
    expect((await uzawa('nodes', 'test.strategy')).stdout).toContain(
      "step = 2  (Step; a number; above 0; only when rule is 'fixed')",
    );
    expect((await uzawa('nodes', '--json')).json.nodes['test.sum'].inputs.terms.many).toBe(true);
    expect((await uzawa('nodes', 'test.sum', '--json')).json.type).toBe('test.sum');
    expect(await uzawa('nodes', 'test.smu')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("'test.sum'?"),
    });
  });
});

describe('without a command', () => {
  test('opens the editor', async () => {
    const { cwd, uzawa } = setUp();
    expect((await uzawa()).opened).toEqual([{ browser: false, open: true }]);
    const { opened } = await uzawa(FILE, '--browser', '--port', '0', '--no-open');
    expect(opened).toEqual([{ file: join(cwd, FILE), browser: true, port: 0, open: false }]);
  });

  test.each([
    [['rnu', FILE, '--set', 'a=1'], "'rnu' is neither a command nor a file. Did you mean 'run'?"],
    [['--browser', 'chek'], "Did you mean 'check'?"],
    [['projects/q.uzawa.json'], "Did you mean 'p.uzawa.json'?"],
    [['--port', '70000'], 'up to 65535'],
    [['run'], 'Missing required argument'],
  ])('refuses %j', async (argv, message) => {
    expect(await setUp().uzawa(...argv)).toMatchObject({
      status: 2,
      opened: [],
      stderr: expect.stringContaining(message),
    });
  });

  test('prints its version and its help', async () => {
    const { uzawa } = setUp();
    expect(await uzawa('--version')).toMatchObject({ status: 0, stdout: `${manifest.version}\n` });
    expect(await uzawa('help', 'run')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('--only <node>'),
    });
  });
});
