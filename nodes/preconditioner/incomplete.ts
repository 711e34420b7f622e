import { incompleteRecipe } from '../../src/saddle/preconditioners/incomplete.ts';
import { defineNode } from '../define.ts';
import { ON_SCHUR, outputs, recipeResult } from './common.ts';

const shift = {
  kind: 'number',
  label: 'Shift s',
  help: 'The diagonal is increased by this fraction of itself. Try 0.05 if a pivot fails.',
  default: 0,
  min: 0,
  key: true,
} as const;

export const incompleteCholeskyNode = defineNode({
  type: 'preconditioner.ic',
  title: 'IC(0)',
  summary: 'Incomplete Cholesky: a factor with no more entries than the matrix.',
  help: `Of a matrix that is not symmetric, it factorizes the symmetric part.\n\n${ON_SCHUR}`,
  formula: String.raw`L\,D\,L^{\mathsf T}=M+s\operatorname{diag}M\quad\text{on the pattern of }M`,
  source: 'Meijerink and van der Vorst (1977).',
  keywords: ['incomplete Cholesky', 'ICC', 'ichol', 'factorization'],
  inputs: {},
  outputs,
  params: { shift },
  run: (_, params) => recipeResult(incompleteRecipe('ic', params.shift)),
});

export const incompleteLuNode = defineNode({
  type: 'preconditioner.ilu',
  title: 'ILU(0)',
  summary:
    'Incomplete LU, for a matrix that need not be symmetric: factors with no more entries than it has.',
  help: `It does not pivot, and takes the rows in their given order.\n\n${ON_SCHUR}`,
  formula: String.raw`L\,U=M+s\operatorname{diag}M\quad\text{on the pattern of }M`,
  source: 'Meijerink and van der Vorst (1977).',
  keywords: ['incomplete LU', 'nonsymmetric', 'factorization'],
  inputs: {},
  outputs,
  params: { shift },
  run: (_, params) => recipeResult(incompleteRecipe('ilu', params.shift)),
});
