// Sparse direct solvers: the symbolic analysis, the multifrontal factorization and the triangular solves.
export { countColumns, countOperations, findParents, invert, postorder } from './elimination-tree';
export { copySignificant, findDiagonalRoots } from './entries';
export { advanceCholesky, beginCholesky, choleskyWorkspace } from './multifrontal';
export { droppedPivots, failedColumn, failureIsNegative } from './pivots';
export { permute, solveOne, solveThree, solveTwo } from './solve';
export { amalgamate, frontWords, layOutFronts, listRows, numberSupernodes } from './supernodes';
