// Sizes an LU front and adds up its entries. Rows and columns are labelled by their steps in the analysis.
import { getF64, getI32, setI32 } from '../lib/access';
import { NONE } from './elimination-tree';
import { columnOf, entryOf, LuTask } from './lu-task';
import { listBytes } from './lu-store';
import { Front, frontAt, rowsOf, storedEntries } from './supernodes';
import { BLOCK_PANELS, enter, findTargets, placeRows, Stage, TILE_TRAFFIC, tileAt } from './tasks';
import { addRows, ROW_BYTES, TILE_BYTES, tilesFor } from './tiles';

/** The tiles beside a front of that side: its strips, the trial panel and the targets. */
export function luWorkspace(side: f64): f64 {
  return side * (BLOCK_PANELS + 2) + 1;
}

function delayedBy(task: LuTask, id: i32): i32 {
  return frontAt(task.lower, id).border - frontAt(task.fronts, id).border;
}

/** Places the front, unless it has to wait for memory. */
export function open(task: LuTask, front: Front): void {
  let summed = front.pivots;
  for (let id = front.lastChild; id !== NONE; id = frontAt(task.fronts, id).previousSibling) {
    summed += delayedBy(task, id);
  }
  const height = summed + front.border;
  const side = tilesFor(height);
  const room = (listBytes(height) as f64) + 8 * (storedEntries(summed, front.border) as f64);
  const stack = ((side as f64) * side + luWorkspace(side)) * (TILE_BYTES as f64);
  if (room > ((task.roomEnd - task.room) as f64)) task.roomWanted = room;
  if (stack > ((task.stackEnd - task.stackTop) as f64)) task.stackWanted = stack;
  if (task.roomWanted > 0 || task.stackWanted > 0) return;

  const blockPanels = min(BLOCK_PANELS, tilesFor(summed));
  task.tiles = task.stackTop;
  task.side = side;
  task.stride = (blockPanels as usize) * TILE_BYTES;
  task.strips = tileAt(task.tiles, side * side);
  task.trial = tileAt(task.strips, side * blockPanels);
  task.targets = tileAt(task.trial, side);
  task.height = height;
  task.summed = task.candidates = summed;
  task.done = task.retriedAt = task.block = 0;
  task.delayedAt = front.pivots;
  enter(task, Stage.Clear, 0);
}

export function gatherEntries(task: LuTask, front: Front): void {
  const gap = task.summed - front.pivots;
  const shift = front.copy * task.trunkRows;
  const trunkStart = task.trunkStart;
  const local = task.local;
  const place = task.place;
  placeRows(task, front, gap);
  const rows = rowsOf(front, task.rows);
  for (let i = 0, end = front.pivots + front.border; i < end; i++) {
    const label = select(getI32(rows, i), getI32(rows, i) - shift, getI32(rows, i) < trunkStart);
    const row = select(i, i + gap, i < front.pivots);
    setI32(task.room, row, label);
    setI32(task.room + task.upperOffset, row, label);
  }

  for (let p = 0; p < front.pivots; p++) {
    const step = front.first + p;
    const vertex = getI32(task.order, step);
    const rowScale = getF64(task.rowScale, vertex);
    for (let k = getI32(task.start, vertex), end = getI32(task.start, vertex + 1); k < end; k++) {
      const other = getI32(task.index, k);
      const j = getI32(place, other);
      if (j < step) continue;
      const entry = inline.always(entryOf(task, p, getI32(local, select(j, j + shift, j < trunkStart))));
      store<f64>(entry, getF64(task.values, k) * rowScale * getF64(task.columnScale, other));
    }
    const column = columnOf(task, p);
    const columnScale = getF64(task.columnScale, vertex);
    for (
      let k = getI32(task.flippedStart, vertex), end = getI32(task.flippedStart, vertex + 1);
      k < end;
      k++
    ) {
      const other = getI32(task.flippedIndex, k);
      const i = getI32(place, other);
      if (i <= step) continue;
      const entry = column + (getI32(local, select(i, i + shift, i < trunkStart)) as usize) * ROW_BYTES;
      store<f64>(entry, getF64(task.flippedValues, k) * getF64(task.rowScale, other) * columnScale);
    }
  }
  enter(task, Stage.Gather, front.lastChild);
}

export function gatherChild(task: LuTask, front: Front): void {
  if (task.cursor !== NONE) {
    addUpdate(task, front, task.cursor);
    task.cursor = frontAt(task.fronts, task.cursor).previousSibling;
  }
  if (task.cursor === NONE) enter(task, Stage.Eliminate, 0);
}

function addUpdate(task: LuTask, front: Front, id: i32): void {
  const lower = frontAt(task.lower, id);
  const delayed = delayedBy(task, id);
  // The update keeps the panels that it had in its front. Their columns before and after it are zero, and go anywhere.
  const skew = lower.pivots & 3;
  const targets = task.targets + ((skew as usize) << 2);
  const end = targets + ((lower.border as usize) << 2);
  v128.store(task.targets, i32x4.splat(0));
  v128.store(end, i32x4.splat(0));
  for (let i = 0; i < delayed; i++) {
    const row = task.delayedAt++;
    setI32(targets, i, row);
    setI32(task.room, row, getI32(rowsOf(lower, 0), lower.pivots + i));
    setI32(task.room + task.upperOffset, row, getI32(rowsOf(frontAt(task.upper, id), 0), lower.pivots + i));
  }
  findTargets(task, front, frontAt(task.fronts, id), targets + ((delayed as usize) << 2));

  let from = (lower.updateStart as usize) * ROW_BYTES;
  for (let columns = task.targets; columns < end; columns += 16) {
    const to0 = inline.always(columnOf(task, load<i32>(columns)));
    const to1 = inline.always(columnOf(task, load<i32>(columns, 4)));
    const to2 = inline.always(columnOf(task, load<i32>(columns, 8)));
    const to3 = inline.always(columnOf(task, load<i32>(columns, 12)));
    from = inline.always(addRows(to0, to1, to2, to3, from, targets, end));
  }
  task.work += tilesFor(lower.border) * tilesFor(lower.border) * TILE_TRAFFIC;
}
