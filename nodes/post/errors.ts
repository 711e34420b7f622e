import { errorNorms } from '../../src/fem/error-norms.ts';
import { flowField } from '../../src/fem/field.ts';
import { withScratch } from '../../src/kernels/region.ts';
import { brief } from '../../src/wording.ts';
import { checkpointOf } from '../checkpoint.ts';
import { defineNode } from '../define.ts';
import { oneSolution, warnIfUnfinished } from './common.ts';

export const errors = defineNode({
  type: 'post.errors',
  title: 'Error norms',
  summary: 'The distance from a known solution, in L² and H¹.',
  help:
    'The H¹ figure is the seminorm. Where the pressure is free by a constant, both pressures are compared without ' +
    "their means. Of the MINI element's velocity, the linear part is measured.",
  formula: String.raw`\|u-u_h\|_0,\quad\|\nabla(u-u_h)\|_0,\quad\|p-p_h\|_0`,
  keywords: ['exact', 'manufactured', 'order', 'verification', 'L2', 'H1'],
  inputs: oneSolution,
  outputs: {},
  params: {
    velocity: { kind: 'vector', label: 'Exact velocity', default: [0, 0] },
    pressure: { kind: 'coefficient', label: 'Exact pressure', default: 0 },
  },
  run({ solution }, exact, context) {
    warnIfUnfinished(solution, context);
    const norms = withScratch((scratch) =>
      errorNorms(flowField(solution, scratch), exact, checkpointOf(context)),
    );
    const rows = [
      ['Velocity, L²', norms.velocityL2],
      ['Velocity, H¹ seminorm', norms.velocityH1],
      ['Pressure, L²', norms.pressureL2],
      ['Divergence, L²', norms.divergenceL2],
    ];
    return {
      outputs: {},
      summary: { ...norms },
      headline: `u ${brief(norms.velocityL2, 2)}, p ${brief(norms.pressureL2, 2)}`,
      view: () => ({ kind: 'table', columns: ['Norm', 'Error'], rows }),
    };
  },
});
