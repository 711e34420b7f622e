import { eigenfunctionsNode } from './eigenfunctions.ts';
import { stokes } from './stokes.ts';
import { transferNode } from './transfer.ts';

export const discretizationNodes = [stokes, eigenfunctionsNode, transferNode];
