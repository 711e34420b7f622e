// The state of an LU factorization. Its fronts are square: whole panels, one after another.
//
// The rows and columns that a front may pivot on, its own and those that its children delayed, come first. So the
// sizes are known only as the work goes on, and a task that runs out of room waits until the caller gives it more.
import { getI32, setI32 } from '../lib/access';
import { Task } from './tasks';
import { ROW_BYTES, TILE_BYTES } from './tiles';

@unmanaged
export class LuTask extends Task {
  /** The transpose of the matrix, and what each row and column is multiplied by. */
  flippedStart: usize;
  flippedIndex: usize;
  flippedValues: usize;
  rowScale: usize;
  columnScale: usize;
  /** The fronts of L and of Uᵀ as they turn out. Their places count from address 0. */
  lower: usize;
  upper: usize;
  /** A row or column with no larger entry is zero up to rounding. */
  negligible: f64;

  /** Where the next front of L goes and the room ends, and how far above all that the same for Uᵀ is. */
  room: usize;
  roomEnd: usize;
  upperOffset: usize;
  stackStart: usize;
  stackTop: usize;
  stackEnd: usize;
  /** The bytes that it waits for. */
  roomWanted: f64;
  stackWanted: f64;

  /** Of the front: its rows, those that it may pivot on, those of them not yet found wanting, and those done. */
  height: i32;
  summed: i32;
  candidates: i32;
  done: i32;
  /** The pivots that were done when the rejected columns were last given another chance. */
  retriedAt: i32;
  /** Where the next child's delayed rows go. */
  delayedAt: i32;
  /** A panel on which pivots are tried, and the bytes from one strip to the next. */
  trial: usize;
  stride: usize;

  smallestPivot: f64;
  dropped: i32;
}

export function panelOf(task: LuTask, panel: i32): usize {
  return task.tiles + ((panel * task.side) as usize) * TILE_BYTES;
}

/** Where row 0 of a column is. Its entries are `ROW_BYTES` apart. */
export function columnOf(task: LuTask, column: i32): usize {
  return inline.always(panelOf(task, column >> 2)) + (((column & 3) as usize) << 3);
}

export function entryOf(task: LuTask, row: i32, column: i32): usize {
  return inline.always(columnOf(task, column)) + (row as usize) * ROW_BYTES;
}

/** Swaps `count` numbers, `step` bytes apart. */
export function swapNumbers(a: usize, b: usize, count: i32, step: usize): void {
  for (let k = 0; k < count; k++, a += step, b += step) {
    const value = load<f64>(a);
    store<f64>(a, load<f64>(b));
    store<f64>(b, value);
  }
}

function swapLabels(list: usize, a: i32, b: i32): void {
  const label = getI32(list, a);
  setI32(list, a, getI32(list, b));
  setI32(list, b, label);
}

export function swapRowsOfPanel(panel: usize, a: i32, b: i32): void {
  swapNumbers(panel + (a as usize) * ROW_BYTES, panel + (b as usize) * ROW_BYTES, 4, 8);
}

export function swapRows(task: LuTask, a: i32, b: i32): void {
  for (let panel = 0; panel < task.side; panel++) swapRowsOfPanel(panelOf(task, panel), a, b);
  swapLabels(task.room, a, b);
}

export function swapColumns(task: LuTask, a: i32, b: i32): void {
  swapNumbers(columnOf(task, a), columnOf(task, b), task.height, ROW_BYTES);
  swapLabels(task.room + task.upperOffset, a, b);
}

export function roomWanted(address: usize): f64 {
  return changetype<LuTask>(address).roomWanted;
}

export function stackWanted(address: usize): f64 {
  return changetype<LuTask>(address).stackWanted;
}

/** Each of `lower` and `upper` has so many bytes. */
export function giveRoom(address: usize, lower: usize, upper: usize, bytes: usize): void {
  const task = changetype<LuTask>(address);
  task.room = lower;
  task.roomEnd = lower + bytes;
  task.upperOffset = upper - lower;
  task.roomWanted = 0;
}

/** The updates that wait on the old stack stay there. */
export function giveStack(address: usize, stack: usize, bytes: usize): void {
  const task = changetype<LuTask>(address);
  task.stackStart = task.stackTop = stack;
  task.stackEnd = stack + bytes;
  task.stackWanted = 0;
}

export function smallestPivot(address: usize): f64 {
  return changetype<LuTask>(address).smallestPivot;
}

export function droppedPairs(address: usize): i32 {
  return changetype<LuTask>(address).dropped;
}
