import type { Region } from '../../kernels/region.ts';
import type { Graph } from './graph.ts';

/** The role of that name in src/kernels/assembly/ordering/roles.ts. */
const DENSE = 2;

interface Placement {
  /** Zero for the vertices that have no place yet. */
  readonly roles: Uint8Array;
  /** How many those are. */
  readonly free: number;
}

/**
 * Puts last the vertices that touch much of the graph, such as the row of a mean-value constraint. They would end
 * there anyway, and meanwhile make minimum degree quadratic and hide every good separator.
 */
export function placeDenseVertices({ size, start }: Graph, order: Int32Array, region: Region): Placement {
  const roles = region.u8(size);
  const limit = 10 * Math.sqrt(size);
  let free = size;
  for (let vertex = size - 1; vertex >= 0; vertex--) {
    if (start[vertex + 1] - start[vertex] <= limit) continue;
    roles[vertex] = DENSE;
    order[--free] = vertex;
  }
  return { roles, free };
}
