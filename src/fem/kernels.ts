import type { instantiate } from '../kernels/generated/fem.d.ts';
import { loadKernels } from '../kernels/load.ts';

export const kernels = loadKernels<typeof instantiate>('fem');
