import { huZouPreconditioners, huZouSystem } from '../../src/saddle/hu-zou-system.ts';
import { defineNode } from '../define.ts';
import { systemResult } from './system-result.ts';

const size = { kind: 'number', integer: true, min: 1, key: true } as const;

export const huZouSystemNode = defineNode({
  type: 'operator.hu-zou',
  title: 'Hu-Zou system',
  summary: "Hu and Zou's algebraic test system, with their two diagonal preconditioners.",
  help: 'Its solution is all ones. The paper stops at a Euclidean residual of 10⁻⁵.',
  formula: String.raw`\begin{aligned}
    A&=\operatorname{tridiag}(1,\,i+1,\,1),&\hat A&=\operatorname{diag}(i+2)\\
    B_{j,\,j+n-m}&=j,&\hat S&=k\operatorname{diag}(j^2+3)
  \end{aligned}`,
  source: 'Hu and Zou (2001).',
  keywords: ['test', 'benchmark', 'algebraic', 'source', 'gallery'],
  inputs: {},
  outputs: {
    system: { type: 'system', label: 'System' },
    forA: { type: 'preconditioner', label: 'For A' },
    forSchur: { type: 'preconditioner', label: 'For Schur' },
  },
  params: {
    n: { ...size, label: 'Unknowns n', default: 200 },
    m: { ...size, label: 'Constraints m', default: 150 },
    k: { kind: 'number', label: 'Scale k of Ŝ', default: 1, above: 0 },
  },
  run(_, { n, m, k }, { region }) {
    const result = systemResult(huZouSystem(n, m, region));
    return { ...result, outputs: { ...result.outputs, ...huZouPreconditioners(n, m, k) } };
  },
});
