import type { instantiate } from '../../kernels/generated/direct.d.ts';
import { loadKernels } from '../../kernels/load.ts';

export const kernels = loadKernels<typeof instantiate>('direct');
