import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { main } from '../../../app/cli/program.ts';
import { fakeLibrary, node, projectText, temporaryFolder } from '../../src/graph/fake-library.ts';

async function run(flags, variables = {}) {
  const cwd = temporaryFolder();
  writeFileSync(join(cwd, 'p.uzawa.json'), projectText({ a: node('hook') }));
  const { library, hooks } = fakeLibrary();
  hooks.run = ({ settings }) => ({ outputs: { out: 0 }, summary: settings });
  let text = '';
  const status = await main(['run', 'p.uzawa.json', '--json', ...flags], {
    stdout: { write: (piece) => (text += piece) },
    stderr: { write() {} },
    cwd,
    variables,
    loadLibrary: async () => library,
  });
  return { status, ...JSON.parse(text) };
}

test('flags come before environment variables', async () => {
  const { nodes } = await run(['--threads', '3', '--launcher', 'srun -n {ranks}'], {
    UZAWA_THREADS: '5',
    UZAWA_PYTHON: 'py',
  });
  expect(nodes.a.summary).toEqual({ threads: 3, launcher: ['srun', '-n', '{ranks}'], python: 'py' });
});

test('a faulty setting is bad usage', async () => {
  expect(await run(['--threads', '0'])).toMatchObject({
    status: 2,
    error: expect.stringMatching(/--threads.*1 to 64/),
  });
  expect(await run([], { UZAWA_THREADS: 'x' })).toMatchObject({
    status: 2,
    error: expect.stringMatching(/UZAWA_THREADS/),
  });
});
