// Threshold pivoting in an LU front, a panel at a time. A panel is tried on a copy, so that a column with no safe
// pivot can be exchanged for a later one, which has not had the updates of the current block.
import { getF64, offsetF64 } from '../lib/access';
import { LuTask, panelOf, swapColumns, swapNumbers, swapRows, swapRowsOfPanel } from './lu-task';
import { BLOCK_PANELS, enter, Stage, TILE_TRAFFIC, tileAt } from './tasks';
import {
  copyRows,
  lessMultiple,
  ROW_BYTES,
  subtractProduct,
  tilesFor,
  transposeTiles,
  TILE_BYTES,
} from './tiles';

/** A pivot is at least this fraction of the largest entry in its column. */
const THRESHOLD = 0.01;

export function stripOf(task: LuTask, tile: i32): usize {
  return task.strips + (tile as usize) * task.stride;
}

/** The columns of the next panel, or 0 if the front is done. Only the last panel may be narrow. */
export function columnsToTry(task: LuTask): i32 {
  if ((task.done & 3) !== 0) return 0;
  // Each pivot changes the rejected columns, so they are tried again for as long as that gains any.
  if (task.candidates - task.done < 4 && task.done > task.retriedAt) {
    task.candidates = task.summed;
    task.retriedAt = task.done;
  }
  return min(4, task.candidates - task.done);
}

/** Takes a step towards the next block of pivots, whose first panel is `block`. */
export function tryPanel(task: LuTask): void {
  const columns = columnsToTry(task);
  const panel = task.done >> 2;
  if (columns === 0 || panel - task.block === BLOCK_PANELS) {
    enter(task, task.done > 4 * task.block ? Stage.Update : Stage.Store, 0);
    return;
  }
  const own = tileAt(panelOf(task, panel), task.block);
  const trial = tileAt(task.trial, task.block);
  const rows = 4 * (task.side - task.block);
  const depth = task.done - 4 * task.block;
  copyRows(trial, own, rows);
  if (depth > 0) {
    solveBlockRows(task, task.trial);
    subtractProduct(
      tileAt(task.trial, panel),
      task.side - panel,
      stripOf(task, panel),
      task.stride,
      trial,
      depth,
    );
  }
  task.work += (task.side - panel) * (depth + 8 * TILE_TRAFFIC);

  let smallest = task.smallestPivot;
  let largest = largestInFirstColumn(tileAt(task.trial, panel), task.height - task.done);
  for (let j = 0; j < columns; j++) {
    const k = task.done + j;
    const row = choosePivot(task, k, largest);
    if (row < 0) {
      reject(task, k);
      return;
    }
    if (row !== k) {
      exchangeRows(task, k, row);
      swapRowsOfPanel(task.trial, k, row);
    }
    const pivotRow = task.trial + (k as usize) * ROW_BYTES;
    smallest = min(smallest, abs(getF64(pivotRow, j)));
    largest = eliminateColumn(pivotRow, j, task.height - k - 1);
  }
  copyRows(own, trial, rows);
  const strip = tileAt(stripOf(task, panel), panel - task.block);
  transposeTiles(strip, task.stride, tileAt(task.trial, panel), TILE_BYTES, task.side - panel);
  task.smallestPivot = smallest;
  task.done += columns;
}

/** Turns the rows of a later panel that lie beside the block's pivots into rows of U. */
export function solveBlockRows(task: LuTask, panel: usize): void {
  const top = tileAt(panel, task.block);
  for (let tile = task.block, end = tilesFor(task.done); tile < end; tile++) {
    const before = tile - task.block;
    const x = tileAt(panel, tile);
    if (before > 0) subtractProduct(x, 1, stripOf(task, tile), 0, top, 4 * before);
    const l = tileAt(stripOf(task, tile), before);
    const pivots = task.done - 4 * tile;
    inline.always(solveHalfTile(x, l, pivots));
    inline.always(solveHalfTile(x + 16, l, pivots));
  }
}

/** Two columns of X = L⁻¹ X. The tile L has a unit diagonal, is stored by columns, and has only so many `pivots`. */
function solveHalfTile(x: usize, l: usize, pivots: i32): void {
  const x0 = v128.load(x);
  const x1 = lessMultiple(v128.load(x, 32), x0, l + 8);
  let x2 = lessMultiple(v128.load(x, 64), x0, l + 16);
  let x3 = lessMultiple(v128.load(x, 96), x0, l + 24);
  if (pivots > 1) {
    x2 = lessMultiple(x2, x1, l + 48);
    x3 = lessMultiple(x3, x1, l + 56);
  }
  if (pivots > 2) x3 = lessMultiple(x3, x2, l + 88);
  v128.store(x, x1, 32);
  v128.store(x, x2, 64);
  v128.store(x, x3, 96);
}

function largestInFirstColumn(rows: usize, count: i32): f64 {
  let largest = f64x2.splat(0);
  for (const end = rows + (count as usize) * ROW_BYTES; rows < end; rows += ROW_BYTES) {
    largest = f64x2.pmax(largest, f64x2.abs(v128.load(rows)));
  }
  return f64x2.extract_lane(largest, 0);
}

/** The row to pivot on in column k, or -1. The diagonal has first call, since the analysis planned for it. */
function choosePivot(task: LuTask, k: i32, largest: f64): i32 {
  if (!(largest > task.negligible)) return -1;
  const column = offsetF64(task.trial, k & 3);
  let best = k;
  let size = abs(getF64(column, 4 * k));
  if (size >= THRESHOLD * largest) return k;
  for (let row = k + 1; row < task.summed; row++) {
    if (!(abs(getF64(column, 4 * row)) > size)) continue;
    size = abs(getF64(column, 4 * row));
    best = row;
  }
  return size >= THRESHOLD * largest ? best : -1;
}

/** Puts column k behind the candidates, and its row with it. */
function reject(task: LuTask, k: i32): void {
  const last = --task.candidates;
  if (last === k) return;
  swapColumns(task, k, last);
  exchangeRows(task, k, last);
}

function exchangeRows(task: LuTask, a: i32, b: i32): void {
  swapRows(task, a, b);
  const inStripA = offsetF64(stripOf(task, a >> 2), a & 3);
  swapNumbers(inStripA, offsetF64(stripOf(task, b >> 2), b & 3), task.done - 4 * task.block, ROW_BYTES);
}

/** Eliminates column j of a panel from the `count` rows after the pivot's. Returns the largest in the next column. */
function eliminateColumn(pivotRow: usize, j: i32, count: i32): f64 {
  // One formula, row ← (row and keep) − rowⱼ × factors, spares the earlier columns and makes rowⱼ the multiplier.
  const inverse = 1 / getF64(pivotRow, j);
  const lowLanes = f64x2(0, 1);
  const highLanes = f64x2(2, 3);
  const own = f64x2.splat(j);
  const keepLow = f64x2.ne(lowLanes, own);
  const keepHigh = f64x2.ne(highLanes, own);
  const low = factorsFor(v128.load(pivotRow), keepLow, f64x2.ge(lowLanes, own), inverse);
  const high = factorsFor(v128.load(pivotRow, 16), keepHigh, f64x2.ge(highLanes, own), inverse);
  let largestLow = f64x2.splat(0);
  let largestHigh = largestLow;
  for (
    let row = pivotRow + ROW_BYTES, end = row + (count as usize) * ROW_BYTES;
    row < end;
    row += ROW_BYTES
  ) {
    const entry = v128.load64_splat(offsetF64(row, j));
    const newLow = f64x2.sub(v128.and(v128.load(row), keepLow), f64x2.mul(entry, low));
    const newHigh = f64x2.sub(v128.and(v128.load(row, 16), keepHigh), f64x2.mul(entry, high));
    v128.store(row, newLow);
    v128.store(row, newHigh, 16);
    largestLow = f64x2.pmax(largestLow, f64x2.abs(newLow));
    largestHigh = f64x2.pmax(largestHigh, f64x2.abs(newHigh));
  }
  if (j === 0) return f64x2.extract_lane(largestLow, 1);
  return j === 1 ? f64x2.extract_lane(largestHigh, 0) : f64x2.extract_lane(largestHigh, 1);
}

function factorsFor(pivotRow: v128, others: v128, reached: v128, inverse: f64): v128 {
  return v128.and(
    f64x2.mul(v128.bitselect(pivotRow, f64x2.splat(-1), others), f64x2.splat(inverse)),
    reached,
  );
}
