import type { ObstacleView } from '../../../../nodes/views.ts';
import { IN_PLANE, type Plane } from './slice.ts';

/** The obstacle's section by a plane, which is empty beyond its box. */
export function obstacleOn({ axis, position }: Plane, obstacle: ObstacleView): ObstacleView {
  const { low, high, samples, levels } = obstacle;
  const depth = ((samples - 1) * (position - low[axis])) / (high[axis] - low[axis]);
  const layer = Math.min(Math.floor(depth), samples - 2);
  const [across, up, through] = [...IN_PLANE[axis], axis].map((each) => samples ** each);
  const section = new Float32Array(samples ** 2).map((_, k) => {
    if (!(depth >= 0 && depth <= samples - 1)) return 1;
    const first = (k % samples) * across + Math.floor(k / samples) * up + layer * through;
    return levels[first] + (depth - layer) * (levels[first + through] - levels[first]);
  });
  return { ...obstacle, low: low.toSpliced(axis, 1), high: high.toSpliced(axis, 1), levels: section };
}
