/** The symbolic half of a direct solver: all that follows from where the entries are, whatever their values. */
import { InputError } from '../../errors.ts';
import { requireMemory } from '../../kernels/heap.ts';
import { at, withScratch, type Region } from '../../kernels/region.ts';
import { count, whole } from '../../wording.ts';
import type { Pattern } from '../csr.ts';
import { graphOf, type Checkpoint, type Graph } from '../ordering/graph.ts';
import { allOrNothing } from './all-or-nothing.ts';
import { chooseOrdering, type OrderedTree, type Ordering } from './choose-ordering.ts';
import { kernels } from './kernels.ts';

export interface AnalysisOptions {
  /** 'automatic' unless given. */
  readonly ordering?: Ordering;
  readonly checkpoint?: Checkpoint;
}

/** The sizes that a factorization needs. */
export interface Layout {
  /** Entries of the triangular factor as stored, with the zeros that make its supernodes larger. */
  readonly storedEntries: number;
  /** In tiles of 4 x 4: the stack of fronts at its highest, and the side of the largest front. */
  readonly stackTiles: number;
  readonly widestFront: number;
}

/** Serves any number of factorizations of matrices with this pattern, and must outlive them. */
export interface Analysis extends Layout, Pick<OrderedTree, 'ordering' | 'nonzeros' | 'operations'> {
  /** Not copied, so it too must outlive the last call that factors with this analysis. */
  readonly pattern: Pattern;
  /** The row of the matrix that is eliminated at each step, and the step at which each row is. */
  readonly order: Int32Array;
  readonly place: Int32Array;
  readonly frontCount: number;
  /** A record for each supernode, children before parents: `Front` in src/kernels/assembly/direct/supernodes.ts. */
  readonly fronts: Int32Array;
  /** The rows of each front in turn, as steps. */
  readonly rows: Int32Array;
}

/** Orders a square pattern and lays out its factor. Refuses one that can't fit, before any large allocation. */
export function analyse(pattern: Pattern, options: AnalysisOptions, region: Region): Analysis {
  requireSquare(pattern);
  const { ordering = 'automatic', checkpoint } = options;
  return allOrNothing(region, (kept, scratch) => {
    const graph = graphOf(pattern, checkpoint, scratch);
    const tree = chooseOrdering(graph, ordering, checkpoint, scratch);
    return { pattern, ...layOut(graph, tree, checkpoint, kept) };
  });
}

export function requireSquare({ rows, columns }: Pattern): void {
  if (rows === columns) return;
  throw new InputError(
    `Only a square matrix can be factored, and this one has ${count(rows, 'row')} and ` +
      `${count(columns, 'column')}. Check that it is the intended block.`,
  );
}

/** The most bytes that a Cholesky factorization holds at once. */
export function choleskyBytes(size: number, { storedEntries, stackTiles, widestFront }: Layout): number {
  return 8 * (storedEntries + 4 * size + kernels.choleskyWorkspace(size, stackTiles, widestFront));
}

export function requireRoomForFactor(size: number, ordering: OrderedTree['ordering'], bytes: number): void {
  const cure = 'an iterative preconditioner such as inner CG, or a smaller problem.';
  requireMemory(
    bytes,
    `The Cholesky factor of this matrix of ${whole(size)} rows`,
    ordering === 'natural' ? `Use the automatic ordering, ${cure}` : `Use ${cure}`,
  );
}

function layOut(
  graph: Graph,
  tree: OrderedTree,
  checkpoint: Checkpoint | undefined,
  region: Region,
): Omit<Analysis, 'pattern'> {
  return withScratch((scratch) => {
    const { size } = graph;
    const { ordering, nonzeros, operations } = tree;
    const [pivots, workspace] = [at(scratch.i32(size)), at(scratch.i32(2 * size))];
    const columns = [at(tree.parent), at(tree.counts), pivots] as const;
    checkpoint?.();
    const frontCount = kernels.amalgamate(size, ...columns, workspace);
    const fronts = region.i32(frontCount * kernels.frontWords());
    const [order, place] = [region.i32(size), region.i32(size)];
    kernels.numberSupernodes(size, frontCount, at(tree.order), ...columns, at(fronts), at(order), workspace);
    kernels.invert(size, at(order), at(place));

    const totals = scratch.f64(4);
    kernels.layOutFronts(frontCount, at(fronts), at(totals));
    const [listedRows, storedEntries, stackTiles, widestFront] = totals;
    const layout = { storedEntries, stackTiles, widestFront };
    requireRoomForFactor(size, ordering, 4 * listedRows + choleskyBytes(size, layout));

    checkpoint?.();
    const rows = region.i32(listedRows);
    const edges = [at(graph.start), at(graph.index)] as const;
    kernels.listRows(size, frontCount, ...edges, at(order), at(place), at(fronts), at(rows), workspace);
    return { ...layout, ordering, nonzeros, operations, order, place, frontCount, fronts, rows };
  });
}
