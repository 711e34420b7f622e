import { stokes } from './stokes.ts';

export const discretizationNodes = [stokes];
