import { flowField } from '../../src/fem/field.ts';
import { probe } from '../../src/fem/probe.ts';
import { withScratch } from '../../src/kernels/region.ts';
import { count } from '../../src/wording.ts';
import { defineNode } from '../define.ts';
import { oneSolution, warnIfUnfinished } from './common.ts';

export const probeNode = defineNode({
  type: 'post.probe',
  title: 'Probe',
  summary: 'The velocity and the pressure at points of your choice.',
  keywords: ['point', 'sample', 'value', 'evaluate'],
  inputs: oneSolution,
  outputs: {},
  params: { points: { kind: 'points', label: 'Points', default: [[0.5, 0.5]], key: true } },
  run({ solution }, { points }, context) {
    warnIfUnfinished(solution, context);
    return withScratch((scratch) => {
      const field = flowField(solution, scratch);
      const readings = probe(field, points);
      const axes = ['x', 'y', 'z'].slice(0, field.spaces.dimension);
      return {
        outputs: {},
        summary: {
          velocity: readings.map(({ velocity }) => velocity),
          pressure: readings.map(({ pressure }) => pressure),
        },
        headline: count(points.length, 'point'),
        view: () => ({
          kind: 'table' as const,
          columns: [...axes, ...axes.map((axis) => `u${axis}`), 'p'],
          rows: readings.map(({ velocity, pressure }, k) => [
            ...points[k].slice(0, axes.length),
            ...velocity,
            pressure,
          ]),
        }),
      };
    });
  },
});
