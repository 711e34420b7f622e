import { stokes } from './stokes.ts';
import { transferNode } from './transfer.ts';

export const discretizationNodes = [stokes, transferNode];
