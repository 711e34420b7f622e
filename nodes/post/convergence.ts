import { defineNode } from '../define.ts';
import { manySolutions } from './common.ts';
import { solveView } from './solve-view.ts';

export const convergence = defineNode({
  type: 'post.convergence',
  title: 'Convergence plot',
  summary: 'The true residual of each solve, on a logarithmic axis.',
  keywords: ['residual', 'history', 'chart', 'curve'],
  inputs: manySolutions,
  outputs: {},
  params: {
    against: {
      kind: 'choice',
      label: 'Against',
      default: 'iterations',
      options: { iterations: 'Iterations', work: 'Work', time: 'Time' },
      key: true,
    },
    blocks: { kind: 'boolean', label: 'Both block residuals', default: false },
  },
  run: ({ solutions }, { against, blocks }) => ({
    outputs: {},
    summary: {
      residuals: Object.fromEntries(
        solutions.map(({ id, value }) => [id, value.history.map(({ residual }) => residual)]),
      ),
    },
    view: () => ({ kind: 'convergence', solves: solutions.map(solveView), against, blocks }),
  }),
});
