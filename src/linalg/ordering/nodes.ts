/** Orders the nodes of a vector field rather than its unknowns, which is as good and several times quicker. */
import { at, withScratch, type Region } from '../../kernels/region.ts';
import type { Graph, Nodes } from './graph.ts';
import { kernels } from './kernels.ts';

export function graphOfNodes(graph: Graph, { count, width }: Nodes, region: Region): Graph {
  if (width === 1) return graph;
  const size = graph.size - count * (width - 1);
  const [start, index] = [region.i32(size + 1), region.i32(graph.index.length)];
  return withScratch((scratch) => {
    const given = [graph.size, at(graph.start), at(graph.index)] as const;
    const edges = kernels.contractNodes(...given, count, width, at(scratch.i32(size)), at(start), at(index));
    return { size, start, index: index.subarray(0, edges), nodes: { count, width } };
  });
}

/** From an order of the vertices of `graphOfNodes`. */
export function orderOfUnknowns(order: Int32Array, { count, width }: Nodes, region: Region): Int32Array {
  if (width === 1) return order;
  const unknowns = region.i32(order.length + count * (width - 1));
  for (let step = 0, next = 0; step < order.length; step++) {
    const vertex = order[step];
    if (vertex >= count) unknowns[next++] = vertex + count * (width - 1);
    else for (let k = 0; k < width; k++) unknowns[next++] = width * vertex + k;
  }
  return unknowns;
}
