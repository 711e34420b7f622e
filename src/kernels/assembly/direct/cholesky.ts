// Multifrontal Cholesky. Each front gathers its rows of the matrix and its children's updates, eliminates its pivots
// a block at a time, and leaves its own update on the stack.
import { getF64, getI32, setI32 } from '../lib/access';
import { NONE } from './elimination-tree';
import { eliminatePanel } from './panels';
import { CholeskyTask } from './pivots';
import { Front, frontAt } from './supernodes';
import {
  BAND_TILES,
  BLOCK_PANELS,
  clearSlice,
  currentFront,
  enter,
  findTargets,
  keepsBand,
  placeRows,
  SLICE_TILES,
  Stage,
  taskAt,
  TILE_TRAFFIC,
  tileAt,
} from './tasks';
import {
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

/** The numbers that a task needs as its workspace, if its largest front has `widest` tiles along its side. */
export function choleskyWorkspace(widest: f64): f64 {
  return widest * (16 * BLOCK_PANELS + 2);
}

/** Follows `beginTask`. All but the workspace is common to the tasks. */
export function beginCholesky(
  address: usize,
  widest: i32,
  workspace: usize,
  stack: usize,
  roots: usize,
  probes: usize,
  semidefinite: bool,
  factor: usize,
): void {
  const task = changetype<CholeskyTask>(address);
  task.strips = workspace;
  task.targets = tileAt(workspace, widest * BLOCK_PANELS);
  task.stack = stack;
  task.roots = roots;
  task.probes = probes;
  task.mayDrop = semidefinite;
  task.factor = factor;
  task.failed = -1;
}

/** Gives each task about `budget` units of work, or less if a pivot fails. Returns how many have fronts left. */
export function advanceCholesky(from: i32, to: i32, tasks: usize, budget: i32): i32 {
  let unfinished = 0;
  for (let id = from; id < to; id++) {
    const task = changetype<CholeskyTask>(taskAt(tasks, id));
    for (task.work = 0; task.current < task.end && task.failed < 0 && task.work <= budget;) {
      const front = currentFront(task);
      if (task.stage === Stage.Open) open(task, front);
      if (task.stage === Stage.Clear && clearSlice(task, triangleTiles(task.side) as i32))
        gatherEntries(task, front);
      if (task.stage === Stage.Gather) gatherChild(task, front);
      if (task.stage === Stage.Eliminate) eliminateBlock(task, front);
      if (task.stage === Stage.Update) updateBand(task, front);
      if (task.stage === Stage.Retire) retireSlice(task, front);
      if (task.bandWork > 0) break;
    }
    unfinished += i32(task.current < task.end);
  }
  return unfinished;
}

function open(task: CholeskyTask, front: Front): void {
  task.tiles = tileAt(task.stack, front.frontStart);
  task.side = tilesFor(front.pivots) + tilesFor(front.border);
  task.block = 0;
  enter(task, Stage.Clear, 0);
}

function gatherEntries(task: CholeskyTask, front: Front): void {
  const local = task.local;
  const place = task.place;
  const index = task.index;
  const values = task.values;
  const trunkStart = task.trunkStart;
  const shift = front.copy * task.trunkRows;
  placeRows(task, front, -front.pivots & 3);
  for (let p = 0, pivots = front.pivots; p < pivots; p++) {
    const j = front.first + p;
    const column = columnOrigin(task.tiles, task.side, p);
    const vertex = getI32(task.order, j);
    for (let k = getI32(task.start, vertex), end = getI32(task.start, vertex + 1); k < end; k++) {
      const i = getI32(place, getI32(index, k));
      if (i < j) continue;
      const row = getI32(local, select(i, i + shift, i < trunkStart));
      store<f64>(column + (row as usize) * ROW_BYTES, getF64(values, k));
    }
  }
  enter(task, Stage.Gather, front.lastChild);
}

function gatherChild(task: CholeskyTask, front: Front): void {
  if (task.cursor !== NONE) {
    const child = frontAt(task.fronts, task.cursor);
    const childSide = tilesFor(child.border);
    const targets = task.targets;
    findTargets(task, front, child, targets);
    for (let i = child.border; i < 4 * childSide; i++) setI32(targets, i, getI32(targets, i - 1));
    extendAdd(task.tiles, task.side, tileAt(task.stack, child.updateStart), childSide, targets);
    task.work += (triangleTiles(childSide) as i32) * TILE_TRAFFIC;
    task.cursor = child.previousSibling;
  }
  if (task.cursor === NONE) enter(task, Stage.Eliminate, 0);
}

/** The pivots of the current block. */
function blockDepth(task: CholeskyTask, front: Front): i32 {
  return min(4 * BLOCK_PANELS, front.pivots - 4 * task.block);
}

function eliminateBlock(task: CholeskyTask, front: Front): void {
  const side = task.side;
  const panels = tilesFor(blockDepth(task, front));
  const stride = (panels as usize) * TILE_BYTES;
  for (let done = 0; done < panels; done++) {
    const panel = task.block + done;
    const tile = tileAt(panelOrigin(task.tiles, side, panel), panel);
    const strip = task.strips + (panel as usize) * stride;
    if (done > 0) subtractProduct(tile, side - panel, strip, stride, strip, 4 * done);
    eliminatePanel(task, front, panel, tile, tileAt(strip + stride, done), stride);
    task.work += (side - panel) * (4 * done + 4 * TILE_TRAFFIC);
  }
  enter(task, Stage.Update, task.block + panels);
}

function updateBand(task: CholeskyTask, front: Front): void {
  const depth = blockDepth(task, front);
  const next = task.block + tilesFor(depth);
  const end = min(task.side, task.cursor + BAND_TILES);
  const tiles = (end - task.cursor) * (task.cursor - next) + (triangleTiles(end - task.cursor) as i32);
  if (keepsBand(task, tiles * (depth + 4))) updateCholeskyLanes(0, 1, 1, changetype<usize>(task));
  if (task.bandWork > 0) return;
  task.cursor = end;
  if (end < task.side) return;
  task.block = next;
  enter(task, 4 * next < front.pivots ? Stage.Eliminate : Stage.Retire, 0);
}

/** The panels of the current band are dealt in turn to some `lanes`. Updates those from `from` up to `to`. */
export function updateCholeskyLanes(from: i32, to: i32, lanes: i32, address: usize): void {
  const task = changetype<CholeskyTask>(address);
  const depth = blockDepth(task, currentFront(task));
  const stride = (tilesFor(depth) as usize) * TILE_BYTES;
  const strips = task.strips;
  const end = min(task.side, task.cursor + BAND_TILES);
  for (let lane = from; lane < to; lane++) {
    for (let panel = task.block + tilesFor(depth) + lane; panel < end; panel += lanes) {
      const top = max(task.cursor, panel);
      const target = tileAt(panelOrigin(task.tiles, task.side, panel), top);
      const rowStrips = strips + (top as usize) * stride;
      subtractProduct(target, end - top, rowStrips, stride, strips + (panel as usize) * stride, depth);
    }
  }
}

/** Moves the update down the stack, over those of the children. */
function retireSlice(task: CholeskyTask, front: Front): void {
  const total = triangleTiles(tilesFor(front.border)) as i32;
  const count = min(SLICE_TILES, total - task.cursor);
  const update = tileAt(task.tiles, (triangleTiles(task.side) as i32) - total);
  copyRows(tileAt(task.stack, front.updateStart + task.cursor), tileAt(update, task.cursor), 4 * count);
  task.work += count * TILE_TRAFFIC;
  task.cursor += count;
  if (task.cursor < total) return;
  task.current++;
  enter(task, Stage.Open, 0);
}
