import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { setThreadCount, threadCount } from '../../src/kernels/threads.ts';
import { parseLauncher, parseSettings, settingsInEnvironment, whyNotSetting } from '../../src/settings.ts';
import { example, studio } from '../support/pipeline.ts';

test('each setting comes from the first source in which it is not blank', () => {
  const settings = parseSettings(
    { threads: ' 3 ', launcher: ' ' },
    { threads: '5', launcher: 'srun  -n {ranks}' },
  );
  expect(settings).toStrictEqual({ threads: 3, launcher: ['srun', '-n', '{ranks}'] });
});

test('a launcher is split at spaces outside quotes, and nothing else is special', () => {
  expect(parseLauncher(String.raw`"C:\MS MPI\mpiexec" --x='a b' $HOME;* ""`)).toEqual([
    String.raw`C:\MS MPI\mpiexec`,
    '--x=a b',
    '$HOME;*',
    '',
  ]);
  const words = fc.array(fc.stringMatching(/^[a-z '$\\]{1,6}$/), { minLength: 1 });
  fc.assert(
    fc.property(words, (given) => {
      expect(parseLauncher(given.map((word) => `"${word}"`).join(' '))).toEqual(given);
    }),
    { seed: 1 },
  );
});

test.each([
  ...['0', '-1', '1.5', 'all', '65', '1e1'].map((text) => ['threads', text, /whole number .* 1 to 64/]),
  ['launcher', 'mpiexec "-n', /quote is not closed/],
  ['launcher', 'mpiexec -n {n}', /\{n\} stands for nothing/],
  ['launcher', '"" -n', /start with a program/],
  ['python', 'a\nb', /line break/],
])('%s = %j is refused', (name, text, message) => {
  expect(whyNotSetting(name, text)).toMatch(message);
});

test('a faulty environment variable is named', () => {
  expect(() => settingsInEnvironment({ UZAWA_THREADS: 'many' })).toThrow(/UZAWA_THREADS is 'many'/);
});

test('the thread count reaches the kernels, and a change of it reuses no result', async () => {
  onTestFinished(() => setThreadCount());
  const { run } = studio();
  const meshWith = async (threads) =>
    (await run(example('cavity'), { only: ['mesh'], settings: { threads } })).mesh;
  await meshWith(3);
  expect(threadCount()).toBe(3);
  expect((await meshWith(3)).cached).toBe(true);
  expect((await meshWith(1)).cached).toBe(false);
  expect(threadCount()).toBe(1);
});
