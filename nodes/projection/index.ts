import { coarseNode } from './coarse.ts';
import { incrementalNode, penaltyNode } from './splitting.ts';
import { zeroMeanNode } from './zero-mean.ts';
import { boxNode, nonNegativeNode, nonPositiveNode, perRowNode } from './inequalities.ts';

export const projectionNodes = [
  zeroMeanNode,
  coarseNode,
  nonNegativeNode,
  nonPositiveNode,
  boxNode,
  perRowNode,
  incrementalNode,
  penaltyNode,
];
