// Sparse direct solvers: the symbolic analysis, the multifrontal factorizations and the triangular solves.
export { fillCopies, groupFronts, pivotsBefore, sumCopies, useCopies, weighSubtrees } from './branches';
export { advanceCholesky, beginCholesky, choleskyWorkspace, updateCholeskyLanes } from './cholesky';
export { countColumns, countOperations, findParents, invert, postorder } from './elimination-tree';
export { copySignificant, findDiagonalRoots, largestScaled } from './entries';
export { beginGram, describeFronts, gramBytes, multiplyGroups, solveGroups, subtractTiles } from './gram';
export { advanceLu, beginLu, updateLuLanes } from './lu';
export { luWorkspace } from './lu-gather';
export { numberPivots } from './lu-store';
export { droppedPairs, giveRoom, giveStack, roomWanted, smallestPivot, stackWanted } from './lu-task';
export { droppedPivots, failedColumn, failureIsNegative, seedProbes } from './pivots';
export {
  backwardOne,
  backwardThree,
  backwardTwo,
  forwardOne,
  forwardThree,
  forwardTwo,
  permute,
} from './solve';
export { amalgamate, frontWords, layOutFronts, listRows, numberSupernodes } from './supernodes';
export { beginTask, taskBytes, waitingBand } from './tasks';
