// Fill-reducing orderings. Each keeps its state in this module between `begin` and the last `advance`.
export { contractNodes, mergeWithTranspose, transposePattern } from './adjacency';
export { advanceMinimumDegree, beginMinimumDegree } from './minimum-degree';
export { quotientGraphWords } from './quotient-graph';
export { advanceDissection, beginDissection, dissectionWords } from './dissection';
