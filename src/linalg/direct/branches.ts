/** Cuts the tree of fronts into branches of equal cost, one for each thread, and the trunk that joins them. */
import { at, withScratch, type Region } from '../../kernels/region.ts';
import { kernels } from './kernels.ts';

/** Each branch takes a stack and lengthens the trunk, so more gain nothing. */
const MOST_BRANCHES = 16;
/** In floating-point operations: a millisecond or so. */
const LEAST_COST = 2e7;
/** Subtrees below this share of a branch are too small to be worth cutting, and only even out the branches. */
const GRAIN = 0.01;
const MOST_CUTS = 1000;

interface Tree {
  /** Of the subtree that ends in each front: its cost, and its number of fronts. */
  readonly costs: Float64Array;
  readonly spans: Int32Array;
}

export interface Branches {
  /** The branch of each front, or `count` if it is in the trunk. */
  readonly runOf: Int32Array;
  /** None, if all the work is best left to the trunk. */
  readonly count: number;
}

/** The fronts are in postorder. */
export function cutBranches(
  frontCount: number,
  fronts: Int32Array,
  threads: number,
  region: Region,
): Branches {
  const runOf = region.i32(frontCount);
  return withScratch((scratch) => {
    const tree = { costs: scratch.f64(frontCount), spans: scratch.i32(frontCount) };
    kernels.weighSubtrees(frontCount, at(fronts), at(tree.costs), at(tree.spans));
    const roots = subtreesOf(tree, 0, frontCount);
    const total = roots.reduce((sum, root) => sum + tree.costs[root], 0);
    const count = Math.min(threads, MOST_BRANCHES, Math.floor(total / LEAST_COST));
    const subtrees = count > 1 ? bestCut(tree, roots, total, count) : [];
    if (subtrees.length < 2) return { runOf, count: 0 };
    runOf.fill(count);
    deal(tree, subtrees, count, (top, branch) => runOf.fill(branch, top + 1 - tree.spans[top], top + 1));
    return { runOf, count };
  });
}

/** The tops of the subtrees that make up a run of fronts. */
function subtreesOf({ spans }: Tree, from: number, to: number): number[] {
  const tops: number[] = [];
  for (let top = to - 1; top >= from; top -= spans[top]) tops.push(top);
  return tops;
}

/** Keeps moving the top of the dearest subtree into the trunk, and gives the subtrees that took the least time. */
function bestCut(tree: Tree, roots: readonly number[], total: number, count: number): number[] {
  const { costs, spans } = tree;
  const large: number[] = [];
  const small: number[] = [];
  let inBranches = 0;
  const admit = (top: number): void => {
    (costs[top] < (GRAIN * total) / count ? small : large).push(top);
    inBranches += costs[top];
  };
  roots.forEach(admit);
  let best = { time: total, large: [] as number[], smallCount: 0 };
  for (let cuts = 0; cuts < MOST_CUTS; cuts++) {
    const trunk = total - inBranches;
    const ifEven = trunk + inBranches / count;
    if (ifEven >= best.time) break;
    const time = Math.max(trunk + deal(tree, large, count), ifEven);
    if (time < best.time) best = { time, large: [...large], smallCount: small.length };
    const top = large.shift();
    if (top === undefined) break;
    inBranches -= costs[top];
    subtreesOf(tree, top + 1 - spans[top], top).forEach(admit);
  }
  return best.large.concat(small.slice(0, best.smallCount));
}

/** Sorts the subtrees, dearest first, and gives each to the cheapest branch. Returns the cost of the dearest branch. */
function deal(
  { costs }: Tree,
  subtrees: number[],
  count: number,
  give?: (top: number, branch: number) => void,
): number {
  const loads = new Array<number>(count).fill(0);
  for (const top of subtrees.sort((a, b) => costs[b] - costs[a])) {
    const branch = loads.indexOf(Math.min(...loads));
    loads[branch] += costs[top];
    give?.(top, branch);
  }
  return Math.max(...loads);
}
