import { at, withScratch, type Region } from '../../kernels/region.ts';
import type { Checkpoint, Graph } from './graph.ts';
import { kernels } from './kernels.ts';
import { placeDenseVertices, type PartialOrder } from './partial-order.ts';

/** List entries read between checkpoints: some ten milliseconds. */
const WORK_PER_STEP = 1e6;

/** The vertices in the order of approximate minimum degree. */
export function minimumDegree(graph: Graph, checkpoint: Checkpoint | undefined, region: Region): Int32Array {
  const order = region.i32(graph.size);
  withScratch((scratch) =>
    completeByMinimumDegree(graph, placeDenseVertices(graph, order, scratch), checkpoint),
  );
  return order;
}

/** Gives the free vertices their places. */
export function completeByMinimumDegree(
  graph: Graph,
  { order, roles }: PartialOrder,
  checkpoint?: Checkpoint,
): void {
  withScratch((scratch) => {
    const { size, start, index } = graph;
    const workspace = scratch.i32(kernels.quotientGraphWords(size, index.length));
    kernels.beginMinimumDegree(size, at(start), at(index), at(roles), at(workspace), at(order));
    do checkpoint?.();
    while (!kernels.advanceMinimumDegree(WORK_PER_STEP));
  });
}
