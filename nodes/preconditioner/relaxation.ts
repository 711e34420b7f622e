import { identity, jacobi, ssor } from '../../src/saddle/preconditioners/relaxation.ts';
import { defineNode } from '../define.ts';
import { ON_SCHUR, outputs, recipeResult } from './common.ts';

export const identityNode = defineNode({
  type: 'preconditioner.identity',
  title: 'Identity',
  summary: 'No preconditioning: the baseline to compare with.',
  formula: 'P=I',
  keywords: ['none'],
  inputs: {},
  outputs,
  params: {},
  run: () => recipeResult(identity),
});

export const jacobiNode = defineNode({
  type: 'preconditioner.jacobi',
  title: 'Jacobi',
  summary: 'Divides by the diagonal.',
  help: ON_SCHUR,
  formula: String.raw`P=\operatorname{diag}M`,
  keywords: ['diagonal'],
  inputs: {},
  outputs,
  params: {},
  run: () => recipeResult(jacobi),
});

export const ssorNode = defineNode({
  type: 'preconditioner.ssor',
  title: 'SSOR',
  summary: 'One forward and one backward sweep of over-relaxation.',
  help: `With ω = 1 it is symmetric Gauss-Seidel.\n\n${ON_SCHUR}`,
  formula: String.raw`P=\tfrac{\omega}{2-\omega}\left(\tfrac{D}{\omega}+L\right)D^{-1}\left(\tfrac{D}{\omega}+U\right)`,
  keywords: ['Gauss-Seidel', 'SOR', 'relaxation'],
  inputs: {},
  outputs,
  params: { omega: { kind: 'number', label: 'Relaxation ω', default: 1, above: 0, below: 2, key: true } },
  run: (_, { omega }) => recipeResult(ssor(omega)),
});
