import { stopParams } from './common.ts';

const { norm } = stopParams;

/** For a strategy that can stop by its paper's own rule. */
export const stopOrPaperParams = {
  ...stopParams,
  norm: { ...norm, options: { ...norm.options, paper: 'The paper’s' } },
} as const;
