import type { Point } from '../../src/fem/element.ts';
import { solutionFields } from '../../src/fem/field.ts';
import { columnsOf } from '../../src/fem/fields/named.ts';
import { probe } from '../../src/fem/probe.ts';
import type { RunContext } from '../../src/graph/definition.ts';
import { withScratch } from '../../src/kernels/region.ts';
import { boundsOf } from '../../src/mesh/geometry.ts';
import type { Mesh } from '../../src/mesh/mesh.ts';
import { brief, count } from '../../src/wording.ts';
import { defineNode } from '../define.ts';
import { oneSolution, warnIfUnfinished } from './common.ts';

export const probeNode = defineNode({
  type: 'post.probe',
  title: 'Probe',
  summary: 'Every field of a solution at points of your choice.',
  help: 'On a 3D mesh, a point with no z is taken halfway up the mesh.',
  keywords: ['point', 'sample', 'value', 'evaluate'],
  inputs: oneSolution,
  outputs: {},
  params: { points: { kind: 'points', label: 'Points', default: [[0.5, 0.5]], key: true } },
  run({ solution }, params, context) {
    warnIfUnfinished(solution, context);
    return withScratch((scratch) => {
      const all = solutionFields(solution, scratch);
      const { mesh } = all.nodes;
      const points = withHeights(params.points, mesh, context);
      const readings = probe(all, points);
      const axes = ['x', 'y', 'z'].slice(0, mesh.shape.dimension);
      const columns = [...axes, ...columnsOf(all)];
      return {
        outputs: {},
        summary: Object.fromEntries(
          Object.keys(all.fields).map((name) => [name, readings.map((reading) => reading[name])]),
        ),
        headline: count(points.length, 'point'),
        view: () => ({
          kind: 'table' as const,
          columns,
          rows: readings.map((reading, k) => [
            ...points[k].slice(0, axes.length),
            ...Object.values(reading).flat(),
          ]),
        }),
      };
    });
  },
});

/** Taking z = 0, as for a vector, would put the point on the floor of most meshes, where nothing moves. */
export function withHeights(points: readonly Point[], mesh: Mesh, context: RunContext): readonly Point[] {
  if (mesh.shape.dimension < 3 || !points.some(({ length }) => length === 2)) return points;
  const { low, high } = boundsOf(mesh);
  const middle = (low[2] + high[2]) / 2;
  context.warn(
    `Points with no z were taken at z = ${brief(middle, 6)}, halfway up ${mesh.name}. ` +
      'Give a third coordinate to choose.',
  );
  return points.map((point) => (point.length === 2 ? [...point, middle] : point));
}
