// Moves a finished LU front into the factors. L and Uᵀ each take the form of a Cholesky factor, with its own lists of
// rows, so that the same triangular solves serve.
import { getF64, getI32, offsetF64, setF64, setI32 } from '../lib/access';
import { NONE } from './elimination-tree';
import { entryOf, LuTask, panelOf, swapColumns, swapRows } from './lu-task';
import { storeRows, storeTriangle } from './panels';
import { Front, frontAt, rowsOf, storedEntries } from './supernodes';
import { enter, SLICE_TILES, Stage, TILE_TRAFFIC, tileAt } from './tasks';
import { copyRows, ROW_BYTES, TILE_BYTES, tilesFor, transposeTiles } from './tiles';

export function listBytes(height: i32): usize {
  return (((height + 1) >> 1) as usize) << 3;
}

/** Whether row or column k is zero up to rounding in what is left of the front. */
function isNegligible(task: LuTask, k: i32, asRow: bool): bool {
  for (let i = task.done; i < task.height; i++) {
    if (abs(load<f64>(asRow ? entryOf(task, k, i) : entryOf(task, i, k))) > task.negligible) return false;
  }
  return true;
}

/**
 * An equation that follows from others and an unknown that nothing determines make a pivot of zero, which leaves that
 * unknown at zero in every solve. All that is left at a root is of this kind.
 */
function dropNegligible(task: LuTask, isRoot: bool): void {
  for (let row = task.done, column = row; ; row++, column++) {
    while (column < task.summed && !isRoot && !isNegligible(task, column, false)) column++;
    if (column === task.summed) return;
    while (row < task.summed && !isRoot && !isNegligible(task, row, true)) row++;
    if (row === task.summed) return;
    const k = task.done++;
    swapRows(task, k, row);
    swapColumns(task, k, column);
    for (let i = k; i < task.height; i++) {
      store<f64>(entryOf(task, k, i), 0);
      store<f64>(entryOf(task, i, k), 0);
    }
    task.dropped++;
  }
}

function record(task: LuTask, table: usize, front: Front, room: usize): void {
  const made = frontAt(table, task.current);
  made.pivots = task.done;
  made.border = task.height - task.done;
  made.copy = front.copy;
  made.rowStart = (room >> 2) as i32;
  made.factorStart = ((room + listBytes(task.height)) >> 3) as i32;
}

/** Stores panel number `cursor` of each factor. */
export function storePanel(task: LuTask, front: Front): void {
  if (task.cursor === 0) dropNegligible(task, front.parent === NONE);
  const panel = task.cursor++;
  const before = 4 * panel;
  const columns = min(4, task.done - before);
  if (columns > 0) {
    const to = offsetF64(
      task.room + listBytes(task.height),
      storedEntries(before, task.height - before) as i32,
    );
    const tile = tileAt(panelOf(task, panel), panel);
    const flipped = task.trial;
    transposeTiles(flipped, TILE_BYTES, tile, (task.side as usize) * TILE_BYTES, task.side - panel);
    for (let j = 0; j < columns; j++) {
      const pivot = getF64(tile, 5 * j);
      setF64(flipped, 5 * j, pivot === 0 ? 0 : 1 / pivot);
      setF64(tile, 5 * j, 1);
    }
    const below = task.height - before - columns;
    const skipped = (columns as usize) * ROW_BYTES;
    storeRows(storeTriangle(to, tile, columns), tile + skipped, below, columns);
    storeRows(storeTriangle(to + task.upperOffset, flipped, columns), flipped + skipped, below, columns);
    task.work += 2 * (task.side - panel) * TILE_TRAFFIC;
  }
  if (before + 4 >= task.done) close(task, front);
}

function close(task: LuTask, front: Front): void {
  record(task, task.lower, front, task.room);
  record(task, task.upper, front, task.room + task.upperOffset);
  task.room += listBytes(task.height) + ((storedEntries(task.done, task.height - task.done) as usize) << 3);
  for (let column = task.done & ~3; column < task.done; column++) {
    for (let row = task.done; row < task.height; row++) store<f64>(entryOf(task, row, column), 0);
  }
  for (let id = front.lastChild; id !== NONE; id = frontAt(task.fronts, id).previousSibling) {
    const update = (frontAt(task.lower, id).updateStart as usize) * ROW_BYTES;
    if (update >= task.stackStart && update < task.stackTop) task.stackTop = update;
  }
  frontAt(task.lower, task.current).updateStart = (task.stackTop / ROW_BYTES) as i32;
  enter(task, Stage.Retire, task.done >> 2);
}

/** Moves the update down the stack, over those of the children. */
export function retireSlice(task: LuTask): void {
  const rows = task.height - task.done;
  const end = min(task.side, task.cursor + 1 + SLICE_TILES / task.side);
  task.work += (end - task.cursor) * tilesFor(rows) * TILE_TRAFFIC;
  for (; task.cursor < end; task.cursor++) {
    copyRows(task.stackTop, panelOf(task, task.cursor) + (task.done as usize) * ROW_BYTES, rows);
    task.stackTop += (rows as usize) * ROW_BYTES;
  }
  if (end < task.side) return;
  task.current++;
  enter(task, Stage.Open, 0);
}

/**
 * Once all fronts are done, relabels those of L or of Uᵀ by the steps at which their rows really were eliminated.
 * `finalOrder` gets the row or column of the matrix at each step, and `stepOf` is workspace. Returns the entries.
 */
export function numberPivots(count: i32, fronts: usize, order: usize, stepOf: usize, finalOrder: usize): f64 {
  let entries: i64 = 0;
  for (let id = 0, step = 0; id < count; id++) {
    const front = frontAt(fronts, id);
    front.first = step;
    entries += storedEntries(front.pivots, front.border);
    for (let p = 0; p < front.pivots; p++, step++) {
      const label = getI32(rowsOf(front, 0), p);
      setI32(stepOf, label, step);
      setI32(finalOrder, step, getI32(order, label));
    }
  }
  for (let id = 0; id < count; id++) {
    const front = frontAt(fronts, id);
    const rows = rowsOf(front, 0);
    for (let i = 0, end = front.pivots + front.border; i < end; i++)
      setI32(rows, i, getI32(stepOf, getI32(rows, i)));
  }
  return entries as f64;
}
