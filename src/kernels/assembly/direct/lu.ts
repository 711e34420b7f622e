// Multifrontal LU on the fronts of A + Aᵀ (Duff and Reid, 1984). A column for which a front has no safe pivot is
// delayed, with a row, to the parent, where more rows can be chosen from.
import { gatherChild, gatherEntries, open } from './lu-gather';
import { columnsToTry, solveBlockRows, stripOf, tryPanel } from './lu-pivots';
import { retireSlice, storePanel } from './lu-store';
import { LuTask, panelOf } from './lu-task';
import { BAND_TILES, clearSlice, currentFront, enter, keepsBand, Stage, taskAt, tileAt } from './tasks';
import { subtractProduct, tilesFor } from './tiles';

/** Follows `beginTask`. The task then needs room and a stack. */
export function beginLu(
  address: usize,
  flippedStart: usize,
  flippedIndex: usize,
  flippedValues: usize,
  rowScale: usize,
  columnScale: usize,
  lower: usize,
  upper: usize,
  negligible: f64,
): void {
  const task = changetype<LuTask>(address);
  task.flippedStart = flippedStart;
  task.flippedIndex = flippedIndex;
  task.flippedValues = flippedValues;
  task.rowScale = rowScale;
  task.columnScale = columnScale;
  task.lower = lower;
  task.upper = upper;
  task.negligible = negligible;
  task.smallestPivot = Infinity;
}

/** Gives each task about `budget` units of work, or less if it must wait. Returns how many have fronts left. */
export function advanceLu(from: i32, to: i32, tasks: usize, budget: i32): i32 {
  let unfinished = 0;
  for (let id = from; id < to; id++) {
    const task = changetype<LuTask>(taskAt(tasks, id));
    for (task.work = 0; task.current < task.end && task.work <= budget;) {
      const front = currentFront(task);
      if (task.stage === Stage.Open) open(task, front);
      if (task.stage === Stage.Open) break;
      if (task.stage === Stage.Clear && clearSlice(task, task.side * task.side)) gatherEntries(task, front);
      if (task.stage === Stage.Gather) gatherChild(task, front);
      if (task.stage === Stage.Eliminate) tryPanel(task);
      if (task.stage === Stage.Update) updateBand(task);
      if (task.stage === Stage.Store) storePanel(task, front);
      if (task.stage === Stage.Retire) retireSlice(task);
      if (task.bandWork > 0) break;
    }
    unfinished += i32(task.current < task.end);
  }
  return unfinished;
}

/** The band starts `cursor` rows of tiles below the block. */
function updateBand(task: LuTask): void {
  const left = task.side - tilesFor(task.done);
  const band = min(BAND_TILES, left - task.cursor);
  const depth = task.done - 4 * task.block;
  if (keepsBand(task, band * left * (depth + 4))) updateLuLanes(0, 1, 1, changetype<usize>(task));
  if (task.bandWork > 0) return;
  task.cursor += band;
  if (task.cursor < left) return;
  task.block = tilesFor(task.done);
  enter(task, columnsToTry(task) > 0 ? Stage.Eliminate : Stage.Store, 0);
}

/** The panels of the current band are dealt in turn to some `lanes`. Updates those from `from` up to `to`. */
export function updateLuLanes(from: i32, to: i32, lanes: i32, address: usize): void {
  const task = changetype<LuTask>(address);
  const next = tilesFor(task.done);
  const top = next + task.cursor;
  const band = min(BAND_TILES, task.side - top);
  const depth = task.done - 4 * task.block;
  for (let lane = from; lane < to; lane++) {
    for (let number = next + lane; number < task.side; number += lanes) {
      const panel = panelOf(task, number);
      if (task.cursor === 0) solveBlockRows(task, panel);
      subtractProduct(
        tileAt(panel, top),
        band,
        stripOf(task, top),
        task.stride,
        tileAt(panel, task.block),
        depth,
      );
    }
  }
}
