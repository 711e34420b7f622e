import { coarseNode } from './coarse.ts';
import { zeroMeanNode } from './zero-mean.ts';

export const projectionNodes = [zeroMeanNode, coarseNode];
