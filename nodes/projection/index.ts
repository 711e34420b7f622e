import { zeroMeanNode } from './zero-mean.ts';

export const projectionNodes = [zeroMeanNode];
