import { afterAll, expect, test } from 'vitest';
import { memoryUse, OutOfMemory, requireMemory } from '../../../src/kernels/heap.ts';
import { at, withScratch } from '../../../src/kernels/region.ts';
import {
  partsTakenByWorkers,
  setThreadCount,
  splitEvenly,
  splitRows,
  spread,
} from '../../../src/kernels/threads.ts';
import { kernels } from '../../../src/linalg/kernels.ts';
import { axpy, dot, fillWithNoise, sum } from '../../../src/linalg/vector.ts';
import { gap, testRegion } from '../../support/dense.ts';
import { flow, solved } from '../../support/flows.ts';

afterAll(() => setThreadCount());

test('small jobs are not split, and large ones are split by their entries', () => {
  setThreadCount(4);
  expect(splitEvenly(1000).bounds).toEqual([0, 1000]);
  expect(splitEvenly(1e6).bounds).toEqual([0, 25e4, 5e5, 75e4, 1e6]);
  setThreadCount(2);
  expect(splitRows({ rows: 4, start: Int32Array.of(0, 9e5, 9e5, 9e5, 18e5) }).bounds).toEqual([0, 2, 4]);
});

test.each([2, 3, 7])('%i threads lose no part of any job, while the memory grows', (threads) => {
  setThreadCount(threads);
  const region = testRegion();
  for (let round = 1; round <= 6; round++) {
    const size = 250_001 * round;
    const [ones, total] = [region.f64(size).fill(1), region.f64(size)];
    for (let k = 0; k < 200; k++) axpy(1, ones, total);
    expect(dot(ones, total)).toBe(200 * size);
  }
});

test('workers take parts, and use no processor once there is nothing to do', async () => {
  setThreadCount(2);
  const x = testRegion().f64(2e6).fill(1);
  for (let k = 0; k < 50_000 && partsTakenByWorkers() < 10; k++) sum(x);
  expect(partsTakenByWorkers()).toBeGreaterThanOrEqual(10);
  // One that never slept would use a whole core; a sleeping one uses none, however loaded the machine is.
  const shareOfACore = async () => {
    const before = process.cpuUsage();
    await new Promise((resolve) => setTimeout(resolve, 200));
    return process.cpuUsage(before).user / 200_000;
  };
  await expect.poll(shareOfACore, { timeout: 60_000 }).toBeLessThan(0.1);
});

test('results repeat to the bit for a thread count, and agree across counts', () => {
  const solveOn = (threads) =>
    withScratch((region) => {
      setThreadCount(threads);
      return solved(flow({ pair: 'MINI', n: 150, reaction: 10 }, region), region).u.slice();
    });
  const [one, three, again] = [1, 3, 3].map(solveOn);
  expect(gap(three, again)).toBe(0);
  expect(gap(three, one)).toBeLessThan(1e-9);
});

test('a fault on any thread is thrown, and the pool goes on working', () => {
  setThreadCount(2);
  const x = testRegion().f64(1e6).fill(1);
  for (let k = 0; k < 100; k++) {
    expect(() => spread(splitEvenly(x.length), kernels.sum, [at(x), 4.2e9])).toThrow();
    expect(sum(x)).toBe(1e6);
  }
});

test('freed memory is used again, and comes back as zeros', () => {
  withScratch((region) => fillWithNoise(region.f64(3e6)));
  const { inUse, peak } = memoryUse();
  withScratch((region) => expect(region.f64(3e6).every((entry) => entry === 0)).toBe(true));
  expect(memoryUse()).toMatchObject({ inUse, peak });
  expect(() => requireMemory(5e9, 'This', 'Do less.')).toThrow(OutOfMemory);
});
