// Groups the columns of the factor into supernodes, each the pivots of one dense front, and lays the fronts out.
import { getF64, getI32, setF64, setI32 } from '../lib/access';
import { NONE } from './elimination-tree';
import { tilesFor, triangleTiles } from './tiles';

@unmanaged
export class Front {
  /** Its pivots are the columns from `first` on. */
  first: i32;
  pivots: i32;
  /** How many rows it has below its pivots. They make up the update that it passes to its parent. */
  border: i32;
  /** Where its rows, pivots first, start in the list of all fronts' rows. */
  rowStart: i32;
  /** Where its columns start in the factor. */
  factorStart: i32;
  parent: i32;
  lastChild: i32;
  previousSibling: i32;
  /** In tiles from the bottom of the stack: where it is factored, and where its update then waits. */
  frontStart: i32;
  updateStart: i32;
  /** Which copy of the trunk's rows its border refers to: see branches.ts. */
  copy: i32;
}

export function frontWords(): i32 {
  return (offsetof<Front>() >> 2) as i32;
}

export function frontAt(fronts: usize, id: i32): Front {
  return changetype<Front>(fronts + (id as usize) * offsetof<Front>());
}

/** Where the rows of a front are listed. */
export function rowsOf(front: Front, rows: usize): usize {
  return rows + ((front.rowStart as usize) << 2);
}

/** The entries in the columns of so many pivots. */
export function storedEntries(pivots: i32, border: i32): i64 {
  return triangleTiles(pivots) + (pivots as i64) * border;
}

/**
 * The stored zeros that it is worth to spare a front with this border. A front costs a fixed amount and the passing
 * on of its update, once; a zero is read again in every solve.
 */
function zerosAllowed(border: f64): f64 {
  return 16 + min((border * border) / 64, 2 * border);
}

/**
 * Joins columns to their parents' supernodes. Afterwards `pivots` is the size of the supernode at its last column,
 * and 0 at the others. Returns the number of supernodes. The workspace has 2 `size` words.
 */
export function amalgamate(size: i32, parent: usize, counts: usize, pivots: usize, workspace: usize): i32 {
  const lastChild = workspace;
  const sibling = workspace + ((size as usize) << 2);
  memory.fill(lastChild, 0xff, (size as usize) << 2);
  let supernodes = size;
  for (let j = 0; j < size; j++) {
    let joined = 1;
    for (let child = getI32(lastChild, j); child !== NONE; child = getI32(sibling, child)) {
      const border = getI32(counts, child) - 1;
      const newRows = joined + getI32(counts, j) - 1 - border;
      if ((getI32(pivots, child) as f64) * newRows > zerosAllowed(border)) continue;
      joined += getI32(pivots, child);
      setI32(pivots, child, 0);
      supernodes--;
    }
    setI32(pivots, j, joined);

    const above = getI32(parent, j);
    if (above === NONE) continue;
    // The child with the longest column goes first, since it is the one that may join without any zeros.
    const head = getI32(lastChild, above);
    const leads = head === NONE || getI32(counts, j) >= getI32(counts, head);
    setI32(sibling, j, leads ? head : getI32(sibling, head));
    if (leads) setI32(lastChild, above, j);
    else setI32(sibling, head, j);
  }
  return supernodes;
}

/** Makes the tree of fronts, and the final order, in which the pivots of each are consecutive. */
export function numberSupernodes(
  size: i32,
  count: i32,
  order: usize,
  parent: usize,
  counts: usize,
  pivots: usize,
  fronts: usize,
  finalOrder: usize,
  frontOf: usize,
): void {
  for (let j = size - 1, id = count, end = size; j >= 0; j--) {
    const above = getI32(parent, j);
    const frontAbove = above === NONE ? NONE : getI32(frontOf, above);
    const isLast = getI32(pivots, j) > 0;
    if (isLast) {
      const opened = frontAt(fronts, --id);
      opened.first = end;
      opened.pivots = getI32(pivots, j);
      opened.border = getI32(counts, j) - 1;
      opened.parent = frontAbove;
      end -= opened.pivots;
    }
    setI32(frontOf, j, isLast ? id : frontAbove);
    const front = frontAt(fronts, getI32(frontOf, j));
    setI32(finalOrder, --front.first, getI32(order, j));
  }
}

/**
 * Gives a run of fronts their places, with a stack of its own. `totals` has the rows listed, the entries stored and
 * the tiles of the stacks before the run, and gets those after it and the tiles along the side of its largest front.
 * They are exact even where the places overflow, so check them first.
 */
export function layOutFronts(from: i32, to: i32, fronts: usize, totals: usize): void {
  let rows = getF64(totals, 0) as i64;
  let entries = getF64(totals, 1) as i64;
  let top = getF64(totals, 2) as i64;
  let peak = top;
  let widest = 0;
  for (let id = from; id < to; id++) {
    const front = frontAt(fronts, id);
    front.rowStart = rows as i32;
    front.factorStart = entries as i32;
    rows += front.pivots + front.border;
    entries += storedEntries(front.pivots, front.border);

    const side = tilesFor(front.pivots) + tilesFor(front.border);
    widest = max(widest, side);
    front.frontStart = top as i32;
    peak = max(peak, top + triangleTiles(side));
    for (let child = front.lastChild; child >= from; child = frontAt(fronts, child).previousSibling) {
      top -= triangleTiles(tilesFor(frontAt(fronts, child).border));
    }
    front.updateStart = top as i32;
    top += triangleTiles(tilesFor(front.border));

    if (front.parent === NONE) continue;
    front.previousSibling = frontAt(fronts, front.parent).lastChild;
    frontAt(fronts, front.parent).lastChild = id;
  }
  setF64(totals, 0, rows as f64);
  setF64(totals, 1, entries as f64);
  setF64(totals, 2, peak as f64);
  setF64(totals, 3, widest);
}

/**
 * Lists the rows of every front. Row i belongs to the fronts on the paths from its entries up to its own, so taking
 * the rows in turn leaves each list sorted. The workspace has `size + count` words.
 */
export function listRows(
  size: i32,
  count: i32,
  start: usize,
  index: usize,
  order: usize,
  place: usize,
  fronts: usize,
  rows: usize,
  workspace: usize,
): void {
  const frontOf = workspace;
  const lastListed = workspace + ((size as usize) << 2);
  for (let id = 0; id < count; id++) {
    const front = frontAt(fronts, id);
    const first = front.first;
    for (let p = 0; p < front.pivots; p++) {
      setI32(frontOf, first + p, id);
      setI32(rows, front.rowStart + p, first + p);
    }
    setI32(lastListed, id, front.rowStart + front.pivots - 1);

    for (let i = first, last = first + front.pivots; i < last; i++) {
      const vertex = getI32(order, i);
      for (let k = getI32(start, vertex), end = getI32(start, vertex + 1); k < end; k++) {
        const j = getI32(place, getI32(index, k));
        if (j >= first) continue;
        for (let below = getI32(frontOf, j); below !== id; below = frontAt(fronts, below).parent) {
          const slot = getI32(lastListed, below);
          if (getI32(rows, slot) === i) break;
          setI32(rows, slot + 1, i);
          setI32(lastListed, below, slot + 1);
        }
      }
    }
  }
}
