import { withScratch, type Region } from '../../kernels/region.ts';
import type { Graph } from './graph.ts';

const NONE = -1;

/**
 * Mends an order for a matrix with zeros on its diagonal, such as a saddle-point matrix. Each such weak vertex gets a
 * strong neighbour of its own, whose elimination fills its diagonal, and waits for that if it has to. The analysis
 * then foresees nearly all that pivoting would otherwise delay.
 */
export function postponeWeakVertices(
  graph: Graph,
  weak: Uint8Array,
  order: Int32Array,
  region: Region,
): Int32Array {
  if (!weak.includes(1)) return order;
  const { size, start, index } = graph;
  const mended = region.i32(size);
  withScratch((scratch) => {
    const place = scratch.i32(size);
    const claimedBy = scratch.i32(size).fill(NONE);
    for (let step = 0; step < size; step++) place[order[step]] = step;
    for (let step = 0, next = 0; step < size; step++) {
      const vertex = order[step];
      let partner = NONE;
      for (let k = start[vertex]; weak[vertex] && k < start[vertex + 1]; k++) {
        const other = index[k];
        if (weak[other] || claimedBy[other] !== NONE) continue;
        if (partner === NONE || place[other] < place[partner]) partner = other;
      }
      if (partner !== NONE) claimedBy[partner] = vertex;
      if (partner !== NONE && place[partner] > step) continue;
      mended[next++] = vertex;
      if (claimedBy[vertex] !== NONE) mended[next++] = claimedBy[vertex];
    }
  });
  return mended;
}
