import type { instantiate } from '../../kernels/generated/multigrid.d.ts';
import { loadKernels } from '../../kernels/load.ts';

export const kernels = loadKernels<typeof instantiate>('multigrid');
