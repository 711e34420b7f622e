// Incomplete factorization with no fill. L and U are kept apart and by rows, so each sweep reads one stream.
export { countBelow, factorRows, splitTriangles } from './factor';
export { sweep } from './sweeps';
