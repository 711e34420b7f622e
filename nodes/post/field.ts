import { flowField } from '../../src/fem/field.ts';
import { rangeOfValues } from '../../src/linalg/vector.ts';
import { withScratch } from '../../src/kernels/region.ts';
import { defineNode } from '../define.ts';
import { oneSolution, warnIfUnfinished } from './common.ts';
import { fieldsViewer, QUANTITIES } from './fields-view.ts';

export const field = defineNode({
  type: 'post.field',
  title: 'Field view',
  summary: 'A picture of the flow: speed, components, pressure, divergence or vorticity, with streamlines.',
  help:
    'These settings are what it opens with. The viewer can change them all without a run.\n\n' +
    'A 3D flow is shown on a slice that you can move, with the streamlines of the velocity within that slice.',
  keywords: ['plot', 'picture', 'contours', 'streamlines', 'visualize', 'slice', 'velocity', 'pressure'],
  inputs: oneSolution,
  outputs: {},
  params: {
    quantity: { kind: 'choice', label: 'Quantity', default: 'speed', options: QUANTITIES, key: true },
    streamlines: { kind: 'boolean', label: 'Streamlines', default: true },
    contours: { kind: 'boolean', label: 'Contours', default: false },
    arrows: { kind: 'boolean', label: 'Arrows', default: false },
    mesh: { kind: 'boolean', label: 'Mesh', default: false },
  },
  run({ solution }, { quantity, ...overlays }, context) {
    warnIfUnfinished(solution, context);
    const greatestSpeed = withScratch((scratch) => {
      const { velocity, spaces } = flowField(solution, scratch);
      let greatest = 0;
      for (let first = 0; first < velocity.length; first += spaces.dimension) {
        let square = 0;
        for (let k = 0; k < spaces.dimension; k++) square += velocity[first + k] ** 2;
        greatest = Math.max(greatest, square);
      }
      return Math.sqrt(greatest);
    });
    return {
      outputs: {},
      summary: { greatestSpeed, pressureRange: rangeOfValues(solution.p) },
      pictorial: true,
      view: () => ({ kind: 'field', fields: fieldsViewer()(solution), quantity, overlays }),
    };
  },
});
