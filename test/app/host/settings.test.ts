import { expect, onTestFinished, test, vi } from 'vitest';
import { projectWith, step, studio } from './studio.ts';

test("the user's settings outlast a restart, and reach the engine ahead of the environment's", async () => {
  vi.stubEnv('UZAWA_THREADS', '7').stubEnv('UZAWA_PYTHON', 'inherited-python');
  onTestFinished(() => void vi.unstubAllEnvs());
  const before = await studio();
  await before.ask('writeSettings', { threads: '3', launcher: 'srun -n {ranks}', python: '' });
  await expect(before.ask('writeSettings', { threads: '0' })).rejects.toThrow(/whole number/);

  const { ask } = await before.restart();
  expect((await ask('readSettings')).stored).toEqual({ threads: '3', launcher: 'srun -n {ranks}' });
  const document = (await ask('newProject')).document.id;
  const { nodes } = await ask('run', { document, project: projectWith({ a: step() }) });
  expect(JSON.parse(nodes.a.headline)).toEqual({
    threads: 3,
    launcher: ['srun', '-n', '{ranks}'],
    python: 'inherited-python',
  });
});
