import { augmentedNode } from './augmented.ts';
import { cholesky } from './cholesky.ts';
import { convectionDiffusionNode, leastSquaresCommutatorNode } from './commutators.ts';
import { incompleteCholeskyNode, incompleteLuNode } from './incomplete.ts';
import { lu } from './lu.ts';
import { matrixNode } from './matrix.ts';
import { multigrid } from './multigrid.ts';
import { chebyshevNode, innerIteration, scale } from './nested.ts';
import { identityNode, jacobiNode, ssorNode } from './relaxation.ts';
import { cahouetChabardNode, exactSchurNode, pressureMassNode, schurDiagonalNode } from './schur.ts';

export const preconditionerNodes = [
  multigrid,
  cholesky,
  lu,
  incompleteCholeskyNode,
  incompleteLuNode,
  jacobiNode,
  ssorNode,
  identityNode,
  chebyshevNode,
  innerIteration,
  scale,
  matrixNode,
  augmentedNode,
  pressureMassNode,
  cahouetChabardNode,
  convectionDiffusionNode,
  leastSquaresCommutatorNode,
  schurDiagonalNode,
  exactSchurNode,
];
