// Multifrontal Cholesky. Each front gathers its rows of the matrix and its children's updates, eliminates its pivots
// a block at a time, and leaves its own update on the stack. The work is cut into short steps, and the state between
// them is kept here, so that the caller can stop at any time, even inside a large front.
import { getF64, getI32, setI32 } from '../lib/access';
import { NONE } from './elimination-tree';
import { eliminatePanel } from './panels';
import { beginPivots, failedColumn } from './pivots';
import { Front, frontAt, rowsOf } from './supernodes';
import {
  clearTiles,
  columnOrigin,
  copyRows,
  extendAdd,
  panelOrigin,
  ROW_BYTES,
  subtractProduct,
  TILE_BYTES,
  tilesFor,
  triangleTiles,
} from './tiles';

/** Panels eliminated before the rest of the front is updated: the depth of the products. */
const BLOCK_PANELS = 24;
/** Rows of tiles updated in one step. Their strips stay in the second-level cache. */
const BAND_TILES = 64;
/** Tiles cleared or moved in one step. */
const SLICE_TILES = 1 << 16;
/** Work is counted in products of a tile and one column. This many take as long as a tile takes through memory. */
const TILE_TRAFFIC = 16;

enum Stage {
  Clear,
  Gather,
  Eliminate,
  Update,
  Retire,
}

let matrixStart: usize = 0;
let matrixIndex: usize = 0;
let matrixValues: usize = 0;
let order: usize = 0;
let place: usize = 0;
let frontCount = 0;
let fronts: usize = 0;
let allRows: usize = 0;
let factor: usize = 0;
let stack: usize = 0;
let strips: usize = 0;
/** The row of the current front that each row of the matrix has. */
let local: usize = 0;
let targets: usize = 0;

let current = 0;
let stage = Stage.Clear;
/** How far the stage has come: a tile, a child or a row of tiles. */
let cursor = 0;
/** The first panel of the current block. */
let block = 0;
let work = 0;

/** The numbers that `beginCholesky` needs as its workspace, given the totals of `layOutFronts`. */
export function choleskyWorkspace(size: f64, stackTiles: f64, widest: f64): f64 {
  return 16 * (stackTiles + widest * BLOCK_PANELS) + 5 * size + ceil(size / 2) + 2 * widest;
}

export function beginCholesky(
  size: i32,
  start: usize,
  index: usize,
  values: usize,
  diagonalRoots: usize,
  semidefinite: bool,
  eliminationOrder: usize,
  placeInOrder: usize,
  count: i32,
  frontTable: usize,
  rows: usize,
  stackTiles: i32,
  widest: i32,
  workspace: usize,
  result: usize,
): void {
  matrixStart = start;
  matrixIndex = index;
  matrixValues = values;
  order = eliminationOrder;
  place = placeInOrder;
  frontCount = count;
  fronts = frontTable;
  allRows = rows;
  factor = result;
  stack = workspace;
  strips = tileAt(stack, stackTiles);
  const pivotWorkspace = tileAt(strips, widest * BLOCK_PANELS);
  local = pivotWorkspace + (size as usize) * 40;
  targets = local + (size as usize) * 4;
  beginPivots(size, order, diagonalRoots, semidefinite, pivotWorkspace);
  current = 0;
  enter(Stage.Clear, 0);
}

/** Factors for about `budget` units of work. True when all is done, or a pivot has failed. */
export function advanceCholesky(budget: i32): bool {
  for (work = 0; current < frontCount && failedColumn() < 0;) {
    if (work > budget) return false;
    const front = frontAt(fronts, current);
    const tiles = tileAt(stack, front.frontStart);
    const side = tilesFor(front.pivots) + tilesFor(front.border);
    if (stage === Stage.Clear) clearSlice(front, tiles, side);
    if (stage === Stage.Gather) gatherChild(tiles, side);
    if (stage === Stage.Eliminate) eliminateBlock(front, tiles, side);
    if (stage === Stage.Update) updateBand(front, tiles, side);
    if (stage === Stage.Retire) retireSlice(front, tiles, side);
  }
  return true;
}

function tileAt(base: usize, tile: i32): usize {
  return base + (tile as usize) * TILE_BYTES;
}

function enter(next: Stage, from: i32): void {
  stage = next;
  cursor = from;
}

function clearSlice(front: Front, tiles: usize, side: i32): void {
  const total = triangleTiles(side) as i32;
  const count = min(SLICE_TILES, total - cursor);
  clearTiles(tileAt(tiles, cursor), count);
  work += count * TILE_TRAFFIC;
  cursor += count;
  if (cursor < total) return;
  gatherEntries(front, tiles, side);
  block = 0;
  enter(Stage.Gather, front.lastChild);
}

function gatherEntries(front: Front, tiles: usize, side: i32): void {
  const localRow = local;
  const placeOf = place;
  const index = matrixIndex;
  const values = matrixValues;
  const rows = rowsOf(front, allRows);
  const pivots = front.pivots;
  const padding = -pivots & 3;
  for (let i = 0, end = pivots + front.border; i < end; i++) {
    setI32(localRow, getI32(rows, i), select(i, i + padding, i < pivots));
  }
  for (let p = 0; p < pivots; p++) {
    const j = front.first + p;
    const column = columnOrigin(tiles, side, p);
    const vertex = getI32(order, j);
    for (let k = getI32(matrixStart, vertex), end = getI32(matrixStart, vertex + 1); k < end; k++) {
      const i = getI32(placeOf, getI32(index, k));
      if (i >= j) store<f64>(column + (getI32(localRow, i) as usize) * ROW_BYTES, getF64(values, k));
    }
  }
}

function gatherChild(tiles: usize, side: i32): void {
  if (cursor !== NONE) {
    const child = frontAt(fronts, cursor);
    const rows = rowsOf(child, allRows);
    const childSide = tilesFor(child.border);
    const last = child.pivots + child.border - 1;
    for (let i = 0; i < 4 * childSide; i++) {
      setI32(targets, i, getI32(local, getI32(rows, min(child.pivots + i, last))));
    }
    extendAdd(tiles, side, tileAt(stack, child.updateStart), childSide, targets);
    work += (triangleTiles(childSide) as i32) * TILE_TRAFFIC;
    cursor = child.previousSibling;
  }
  if (cursor === NONE) enter(Stage.Eliminate, 0);
}

/** The pivots of the current block. */
function blockDepth(front: Front): i32 {
  return min(4 * BLOCK_PANELS, front.pivots - 4 * block);
}

function eliminateBlock(front: Front, tiles: usize, side: i32): void {
  const panels = tilesFor(blockDepth(front));
  const stride = (panels as usize) * TILE_BYTES;
  for (let done = 0; done < panels; done++) {
    const panel = block + done;
    const tile = tileAt(panelOrigin(tiles, side, panel), panel);
    const strip = strips + (panel as usize) * stride;
    if (done > 0) subtractProduct(tile, side - panel, strip, stride, strip, 4 * done);
    eliminatePanel(front, rowsOf(front, allRows), panel, tile, tileAt(strip + stride, done), stride, factor);
    work += (side - panel) * (4 * done + 4 * TILE_TRAFFIC);
  }
  enter(Stage.Update, block + panels);
}

function updateBand(front: Front, tiles: usize, side: i32): void {
  const depth = blockDepth(front);
  const stride = (tilesFor(depth) as usize) * TILE_BYTES;
  const next = block + tilesFor(depth);
  const end = min(side, cursor + BAND_TILES);
  for (let panel = next; panel < end; panel++) {
    const from = max(cursor, panel);
    const target = tileAt(panelOrigin(tiles, side, panel), from);
    const rowStrips = strips + (from as usize) * stride;
    subtractProduct(target, end - from, rowStrips, stride, strips + (panel as usize) * stride, depth);
  }
  work += (end - next) * (end - cursor) * (depth + 4);
  cursor = end;
  if (end < side) return;
  block = next;
  enter(4 * block < front.pivots ? Stage.Eliminate : Stage.Retire, 0);
}

/** Moves the update down the stack, over those of the children. */
function retireSlice(front: Front, tiles: usize, side: i32): void {
  const total = triangleTiles(tilesFor(front.border)) as i32;
  const count = min(SLICE_TILES, total - cursor);
  const update = tileAt(tiles, (triangleTiles(side) as i32) - total);
  copyRows(tileAt(stack, front.updateStart + cursor), tileAt(update, cursor), 4 * count);
  work += count * TILE_TRAFFIC;
  cursor += count;
  if (cursor < total) return;
  current++;
  enter(Stage.Clear, 0);
}
