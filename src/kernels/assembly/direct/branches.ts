// The tree of fronts is cut into branches, which threads work on at once, and a trunk, whose rows come last.
// Branches meet only in the trunk's rows. So each but the first has its own copy of those, after the last real row,
// and no two threads ever write to the same place.
import { addF64, getF64, getI32, offsetF64, setF64, setI32 } from '../lib/access';
import { NONE } from './elimination-tree';
import { frontAt, rowsOf } from './supernodes';

// In floating-point operations: moving an entry of a front through memory, and handling a front at all.
const COST_PER_ENTRY = 60.0;
const COST_PER_FRONT = 3000.0;

/** Adds up the cost of the subtree that ends in each front, and its number of fronts. Both arrays start as zeros. */
export function weighSubtrees(count: i32, fronts: usize, costs: usize, spans: usize): void {
  for (let id = 0; id < count; id++) {
    const front = frontAt(fronts, id);
    const border = front.border as f64;
    const height = border + front.pivots;
    const arithmetic = (height * height * height - border * border * border) / 3;
    addF64(costs, id, arithmetic + (COST_PER_ENTRY * height * height) / 2 + COST_PER_FRONT);
    setI32(spans, id, getI32(spans, id) + 1);
    if (front.parent === NONE) continue;
    addF64(costs, front.parent, getF64(costs, id));
    setI32(spans, front.parent, getI32(spans, front.parent) + getI32(spans, id));
  }
}

/**
 * Renumbers fronts and rows so that each run is consecutive. `runOf` has each front's branch, or `branches` for the
 * trunk, and is overwritten. `next` has the first front of each run, and afterwards its end.
 */
export function groupFronts(
  count: i32,
  fronts: usize,
  order: usize,
  branches: i32,
  runOf: usize,
  next: usize,
  grouped: usize,
  groupedOrder: usize,
): void {
  for (let id = 0; id < count; id++) {
    const run = getI32(runOf, id);
    const newId = getI32(next, run);
    setI32(next, run, newId + 1);
    setI32(runOf, id, newId);
    const from = frontAt(fronts, id);
    const to = frontAt(grouped, newId);
    to.first = from.first;
    to.pivots = from.pivots;
    to.border = from.border;
    to.parent = from.parent;
    to.lastChild = NONE;
    to.copy = run < branches ? run : 0;
  }
  for (let id = 0, step = 0; id < count; id++) {
    const front = frontAt(grouped, id);
    for (let p = 0; p < front.pivots; p++) setI32(groupedOrder, step + p, getI32(order, front.first + p));
    front.first = step;
    step += front.pivots;
    if (front.parent !== NONE) front.parent = getI32(runOf, front.parent);
  }
}

/** How many pivots come before front `id`, which may be one past the last. */
export function pivotsBefore(id: i32, fronts: usize): i32 {
  return id === 0 ? 0 : frontAt(fronts, id - 1).first + frontAt(fronts, id - 1).pivots;
}

/** Points each border at its branch's copy of the trunk's rows. */
export function useCopies(count: i32, fronts: usize, allRows: usize, trunkStart: i32, trunkRows: i32): void {
  for (let id = 0; id < count; id++) {
    const front = frontAt(fronts, id);
    if (front.copy === 0) continue;
    const rows = rowsOf(front, allRows);
    for (let i = front.pivots, end = i + front.border; i < end; i++) {
      if (getI32(rows, i) >= trunkStart) setI32(rows, i, getI32(rows, i) + front.copy * trunkRows);
    }
  }
}

/** The `length` numbers at `trunk` are followed by `copies` of them. Adds those to it. */
export function sumCopies(trunk: usize, length: i32, copies: i32): void {
  for (let copy = 1; copy <= copies; copy++) {
    const from = offsetF64(trunk, copy * length);
    for (let i = 0; i < length; i++) addF64(trunk, i, getF64(from, i));
  }
}

/** Sets the copies to the trunk's numbers, or to zero. */
export function fillCopies(trunk: usize, length: i32, copies: i32, zero: bool): void {
  for (let copy = 1; copy <= copies; copy++) {
    const to = offsetF64(trunk, copy * length);
    for (let i = 0; i < length; i++) setF64(to, i, zero ? 0 : getF64(trunk, i));
  }
}
