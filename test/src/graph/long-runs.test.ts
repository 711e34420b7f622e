import { expect, test } from 'vitest';
import { ProgressBar } from '../../../app/cli/progress-bar.ts';
import { rationed } from '../../../src/graph/preview.ts';
import { timeLeft } from '../../../src/graph/time-left.ts';

/** Steps of 10 ms and pictures of 80 ms, on a clock of our own. */
function watch(isWanted: boolean) {
  let clock = 0;
  const sent: unknown[] = [];
  const preview = rationed(
    () => isWanted,
    (view) => sent.push(view),
    () => clock,
  );
  for (let step = 0; step < 6000; step++) {
    clock += 10;
    preview(() => (clock += 80));
  }
  return { sent, overhead: clock / 60_000 - 1 };
}

test('pictures take under a twentieth of a run, and none is made unasked', () => {
  const { sent, overhead } = watch(true);
  expect(sent.length).toBeGreaterThan(20);
  expect(overhead).toBeLessThan(0.05);
  expect(watch(false)).toEqual({ sent: [undefined], overhead: 0 });
});

test('a picture that fails is the last, and does not end the run', () => {
  let [clock, attempts] = [0, 0];
  const preview = rationed(
    () => true,
    () => undefined,
    () => (clock += 1000),
  );
  const failing = () => {
    throw new RangeError(`Attempt ${++attempts} ran out of memory.`);
  };
  for (let step = 0; step < 3; step++) preview(failing);
  expect(attempts).toBe(1);
});

test('the time left follows a change of pace', () => {
  let clock = 0;
  const left = timeLeft(() => clock);
  const estimates = Array.from({ length: 1000 }, (_, step) => {
    clock += step < 200 ? 10 : 50;
    return left(step / 1000);
  });
  expect(estimates[1]).toBeUndefined();
  expect(estimates[100]).toBeCloseTo(9, 6);
  expect(estimates[600]).toBeCloseTo(20, 6);
});

test('the terminal shows the step, the time and the time left', () => {
  let written = '';
  const bar = new ProgressBar({ isTTY: true, columns: 100, write: (text: string) => (written += text) });
  bar.draw(0, 1, 'loop', { fraction: 0.5, step: 1200, time: 1.5, secondsLeft: 4000 });
  expect(written).toContain('loop, step 1,200, t = 1.5, 1 h 7 min left');
});
