import type { instantiate } from '../../kernels/generated/ordering.d.ts';
import { loadKernels } from '../../kernels/load.ts';

export const kernels = loadKernels<typeof instantiate>('ordering');
