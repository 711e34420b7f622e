import { memoryUse } from '../../src/kernels/heap.ts';
import type { Figure } from '../harness.ts';
import { runOurs, withSystem } from '../ours.ts';
import { speedExample } from './speed.ts';

export async function memory(): Promise<Figure[]> {
  const job = speedExample(3, 64);
  const { peakBytes } = runOurs(job);
  await withSystem(job, () => undefined, 'solver');
  return [
    { what: 'speed-3d, n = 64: peak memory', ours: peakBytes / 1e9, unit: 'GB', atMost: 1.2 },
    { what: 'of which WebAssembly memory', ours: memoryUse().peak / 1e9, unit: 'GB', atMost: 1 },
  ];
}
