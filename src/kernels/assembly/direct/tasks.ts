// One thread's run of fronts. Its work is cut into short steps, so that the caller can stop at any time, even inside
// a large front. The state between steps is in the shared memory, since any thread may take the next one.
import { getI32, setI32 } from '../lib/access';
import { Front, frontAt, rowsOf } from './supernodes';
import { clearTiles, TILE_BYTES } from './tiles';

/** Panels eliminated before the rest of the front is updated: the depth of the products. */
export const BLOCK_PANELS = 24;
/** Rows of tiles updated in one step. Their strips stay in the second-level cache. */
export const BAND_TILES = 64;
/** Tiles cleared or moved in one step. */
export const SLICE_TILES = 1 << 16;
/** Work is counted in products of a tile and one column. This many take as long as a tile takes through memory. */
export const TILE_TRAFFIC = 16;
/** A band with less work is not worth handing to other threads. */
const LEAST_SHARED_WORK = 30_000;
/** Room for any kind of task, in whole cache lines. */
const TASK_BYTES: usize = 256;

export enum Stage {
  Open,
  Clear,
  Gather,
  Eliminate,
  Update,
  Store,
  Retire,
}

@unmanaged
export class Task {
  /** The matrix. */
  start: usize;
  index: usize;
  values: usize;
  /** The analysis. */
  order: usize;
  place: usize;
  fronts: usize;
  rows: usize;
  trunkStart: i32;
  trunkRows: i32;
  /** The row of its current front that each row of the matrix, or copy of one, has. */
  local: usize;

  current: i32;
  end: i32;
  stage: Stage;
  /** How far the stage has come: a tile, a child, a panel or a row of tiles. */
  cursor: i32;
  /** The first panel of the current block. */
  block: i32;
  work: i32;
  /** Whether large bands are left to the caller, who has threads to spare; and the work of the band that waits. */
  sharesBands: bool;
  bandWork: i32;

  /** The dense front, its side in tiles, the strips of its current block, and the targets of a child's rows. */
  tiles: usize;
  side: i32;
  strips: usize;
  targets: usize;
}

export function taskBytes(): i32 {
  return TASK_BYTES as i32;
}

export function taskAt(tasks: usize, id: i32): usize {
  return tasks + (id as usize) * TASK_BYTES;
}

/** The task, which is zero, will factor the fronts from `from` up to `to`. */
export function beginTask(
  address: usize,
  from: i32,
  to: i32,
  sharesBands: bool,
  start: usize,
  index: usize,
  values: usize,
  order: usize,
  place: usize,
  fronts: usize,
  rows: usize,
  trunkStart: i32,
  trunkRows: i32,
  local: usize,
): void {
  const task = changetype<Task>(address);
  task.current = from;
  task.end = to;
  task.sharesBands = sharesBands;
  task.start = start;
  task.index = index;
  task.values = values;
  task.order = order;
  task.place = place;
  task.fronts = fronts;
  task.rows = rows;
  task.trunkStart = trunkStart;
  task.trunkRows = trunkRows;
  task.local = local;
}

/** The work of the band that the caller must update before the task goes on, or 0. */
export function waitingBand(address: usize): i32 {
  return changetype<Task>(address).bandWork;
}

export function currentFront(task: Task): Front {
  return frontAt(task.fronts, task.current);
}

export function enter(task: Task, stage: Stage, cursor: i32): void {
  task.stage = stage;
  task.cursor = cursor;
}

export function tileAt(base: usize, tile: i32): usize {
  return base + (tile as usize) * TILE_BYTES;
}

/** True once all `total` tiles of the front are zero. */
export function clearSlice(task: Task, total: i32): bool {
  const count = min(SLICE_TILES, total - task.cursor);
  clearTiles(tileAt(task.tiles, task.cursor), count);
  task.work += count * TILE_TRAFFIC;
  task.cursor += count;
  return task.cursor === total;
}

/** Whether the task is to update a band itself. If not, the band now waits for the caller, or has just had its turn. */
export function keepsBand(task: Task, work: i32): bool {
  const wasWaiting = task.bandWork > 0;
  task.bandWork = !wasWaiting && task.sharesBands && work >= LEAST_SHARED_WORK ? work : 0;
  if (task.bandWork === 0) task.work += work;
  return !wasWaiting && task.bandWork === 0;
}

/** Gives the rows of a front their places in it, with `gap` rows left between the pivots and the border. */
export function placeRows(task: Task, front: Front, gap: i32): void {
  const local = task.local;
  const rows = rowsOf(front, task.rows);
  const pivots = front.pivots;
  for (let i = 0, end = pivots + front.border; i < end; i++) {
    setI32(local, getI32(rows, i), select(i, i + gap, i < pivots));
  }
}

/** Writes where each row of a child's border is in the front. */
export function findTargets(task: Task, front: Front, child: Front, targets: usize): void {
  // The copies differ only between the top of a branch and the trunk, and there the whole border is in the trunk.
  const shift = (child.copy - front.copy) * task.trunkRows;
  const local = task.local;
  const border = rowsOf(child, task.rows) + ((child.pivots as usize) << 2);
  for (let i = 0, end = child.border; i < end; i++)
    setI32(targets, i, getI32(local, getI32(border, i) - shift));
}
