import type { Region } from '../../kernels/region.ts';
import type { Checkpoint, Graph } from '../ordering/graph.ts';
import { minimumDegree } from '../ordering/minimum-degree.ts';
import { eliminationTree, type EliminationTree } from './elimination-tree.ts';

export const ORDERINGS = ['automatic', 'minimum-degree', 'nested-dissection', 'natural'] as const;
export type Ordering = (typeof ORDERINGS)[number];

export interface OrderedTree extends EliminationTree {
  readonly ordering: Exclude<Ordering, 'automatic'>;
}

export function chooseOrdering(
  graph: Graph,
  ordering: Ordering,
  checkpoint: Checkpoint | undefined,
  region: Region,
): OrderedTree {
  const natural = ordering === 'natural';
  const order = natural ? region.i32(graph.size) : minimumDegree(graph, checkpoint, region);
  if (natural) for (let i = 0; i < graph.size; i++) order[i] = i;
  return { ...eliminationTree(graph, order, region), ordering: natural ? 'natural' : 'minimum-degree' };
}
