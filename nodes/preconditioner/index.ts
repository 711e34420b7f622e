import { cholesky } from './cholesky.ts';
import { innerIteration, scale } from './nested.ts';
import { identityNode, jacobiNode, ssorNode } from './relaxation.ts';
import { cahouetChabardNode, pressureMassNode, schurDiagonalNode } from './schur.ts';

export const preconditionerNodes = [
  cholesky,
  jacobiNode,
  ssorNode,
  identityNode,
  innerIteration,
  scale,
  pressureMassNode,
  cahouetChabardNode,
  schurDiagonalNode,
];
