import type { instantiate } from '../kernels/generated/linalg.d.ts';
import { loadKernels } from '../kernels/load.ts';

export const kernels = loadKernels<typeof instantiate>('linalg');
