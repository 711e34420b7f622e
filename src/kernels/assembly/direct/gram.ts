// B A⁻¹ Bᵀ as Yᵀ Y, where Y = L⁻¹ P Bᵀ. A column of Y is zero but in the fronts on the paths from its entries up to the
// root. Columns go in groups of four, and what a group leaves in a front that it visits is one strip: see tiles.ts.
import { getF64, getI32, setF64, setI32 } from '../lib/access';
import { fillCopies, sumCopies } from './branches';
import { forwardFour } from './solve';
import { frontAt } from './supernodes';
import { tileAt } from './tasks';
import { copyRows, panelOrigin, ROW_BYTES, subtractProduct, tilesFor } from './tiles';

/** So many pivots of all the strips of a front stay in the cache while they are multiplied with one another. */
const DEPTH = 96;

/** The front of each step, and the parent and the number of pivots of each front. */
export function describeFronts(
  count: i32,
  fronts: usize,
  frontOf: usize,
  parents: usize,
  pivots: usize,
): void {
  for (let id = 0; id < count; id++) {
    const front = frontAt(fronts, id);
    setI32(parents, id, front.parent);
    setI32(pivots, id, front.pivots);
    for (let p = 0; p < front.pivots; p++) setI32(frontOf, front.first + p, id);
  }
}

@unmanaged
class Gram {
  fronts: usize;
  rows: usize;
  factor: usize;
  trunkStart: i32;
  trunkRows: i32;
  copies: i32;
  /** The entries of each group, and where each goes among four interleaved vectors. */
  entryStart: usize;
  targets: usize;
  /** The fronts that each group visits, ascending, and the row of `strips` at which each visit's strip starts. */
  pathStart: usize;
  paths: usize;
  places: usize;
  strips: usize;
}

export function gramBytes(): i32 {
  return offsetof<Gram>() as i32;
}

export function beginGram(
  address: usize,
  fronts: usize,
  rows: usize,
  factor: usize,
  trunkStart: i32,
  trunkRows: i32,
  copies: i32,
  entryStart: usize,
  targets: usize,
  pathStart: usize,
  paths: usize,
  places: usize,
  strips: usize,
): void {
  const gram = changetype<Gram>(address);
  gram.fronts = fronts;
  gram.rows = rows;
  gram.factor = factor;
  gram.trunkStart = trunkStart;
  gram.trunkRows = trunkRows;
  gram.copies = copies;
  gram.entryStart = entryStart;
  gram.targets = targets;
  gram.pathStart = pathStart;
  gram.paths = paths;
  gram.places = places;
  gram.strips = strips;
}

/** The groups from `first` up to `end` are dealt in turn to some `lanes`. `x` has four zeros a slot, and is left so. */
export function solveGroups(
  from: i32,
  to: i32,
  lanes: i32,
  first: i32,
  end: i32,
  address: usize,
  values: usize,
  x: usize,
): void {
  const gram = changetype<Gram>(address);
  for (let lane = from; lane < to; lane++) {
    for (let group = first + lane; group < end; group += lanes) solveGroup(gram, group, values, x);
  }
}

function solveGroup(gram: Gram, group: i32, values: usize, x: usize): void {
  for (let k = getI32(gram.entryStart, group); k < getI32(gram.entryStart, group + 1); k++)
    setF64(x, getI32(gram.targets, k), getF64(values, k));
  let inTrunk = false;
  for (let visit = getI32(gram.pathStart, group); visit < getI32(gram.pathStart, group + 1); visit++) {
    const id = getI32(gram.paths, visit);
    const front = frontAt(gram.fronts, id);
    if (!inTrunk && front.first >= gram.trunkStart) {
      const trunk = x + (gram.trunkStart as usize) * ROW_BYTES;
      sumCopies(trunk, 4 * gram.trunkRows, gram.copies);
      fillCopies(trunk, 4 * gram.trunkRows, gram.copies, true);
      inTrunk = true;
    }
    forwardFour(id, id + 1, gram.fronts, gram.rows, gram.factor, x);
    const own = x + (front.first as usize) * ROW_BYTES;
    copyRows(gram.strips + (getI32(gram.places, visit) as usize) * ROW_BYTES, own, front.pivots);
    for (let i = 0; i < 4 * front.pivots; i++) setF64(own, i, 0);
  }
}

/**
 * Takes Yᵀ Y from the panels from `first` up to `end` of a symmetric front with `side` tiles along its side, which are
 * dealt to the lanes. `visitors` lists each front's groups, ascending; its strips follow one another in that order.
 */
export function multiplyGroups(
  from: i32,
  to: i32,
  lanes: i32,
  first: i32,
  end: i32,
  address: usize,
  frontCount: i32,
  visitorStart: usize,
  visitors: usize,
  tiles: usize,
  side: i32,
): void {
  const gram = changetype<Gram>(address);
  for (let id = 0, strips = gram.strips; id < frontCount; id++) {
    const pivots = frontAt(gram.fronts, id).pivots;
    const stride = (pivots as usize) * ROW_BYTES;
    const start = getI32(visitorStart, id);
    const count = getI32(visitorStart, id + 1) - start;
    for (let done = 0; done < pivots && count > 0; done += DEPTH) {
      const slice = strips + (done as usize) * ROW_BYTES;
      for (let j = 0; j < count; j++) {
        const panel = getI32(visitors, start + j);
        if (panel < first || panel >= end || panel % lanes < from || panel % lanes >= to) continue;
        const origin = panelOrigin(tiles, side, panel);
        const right = slice + (j as usize) * stride;
        for (let i = j, left = right; i < count; i++, left += stride)
          subtractProduct(
            tileAt(origin, getI32(visitors, start + i)),
            1,
            left,
            0,
            right,
            min(DEPTH, pivots - done),
          );
      }
    }
    strips += (count as usize) * stride;
  }
}

/** Takes the symmetric front from a full square matrix, in which its row i is row `order[i]`. */
export function subtractTiles(size: i32, tiles: usize, order: usize, full: usize): void {
  for (let j = 0; j < size; j++) {
    const origin = panelOrigin(tiles, tilesFor(size), j >> 2);
    const column = getI32(order, j);
    for (let i = j; i < size; i++) {
      const row = getI32(order, i);
      const value = getF64(full, column * size + row) - getF64(origin, 4 * i + (j & 3));
      setF64(full, column * size + row, value);
      setF64(full, row * size + column, value);
    }
  }
}
