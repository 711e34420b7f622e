/** Drives a numeric factorization: the branches side by side, and then the trunk with its large updates shared. */
import { at, type Region } from '../../kernels/region.ts';
import { splitEvenly, spread, threadCount } from '../../kernels/threads.ts';
import { addressesOf } from '../algebra.ts';
import type { Csr } from '../csr.ts';
import { trunkOf, type Analysis } from './analysis.ts';
import { kernels } from './kernels.ts';

/** Products of a tile and a column between checkpoints: some ten milliseconds. */
const WORK_PER_STEP = 1e7;
/** Branches wait for each other after each step, and longer steps are more alike. */
const WORK_PER_BRANCH_STEP = 5e7;

export interface Factorization {
  readonly advance: (from: number, to: number, tasks: number, budget: number) => number;
  readonly updateLanes: (from: number, to: number, lanes: number, task: number) => void;
  /** Called before the first step and after each. It may throw. */
  readonly betweenSteps: () => void;
  readonly afterBranches?: () => void;
}

/** The address of a task for each run: `Task` in src/kernels/assembly/direct/tasks.ts. */
export function beginTasks(matrix: Csr, analysis: Analysis, region: Region): number[] {
  const { order, place, fronts, rows, runs } = analysis;
  const trunk = trunkOf(matrix.rows, fronts, runs);
  const plan = [at(order), at(place), at(fronts), at(rows), trunk.start, trunk.rows] as const;
  const local = at(region.i32(trunk.slots));
  const first = at(region.u8(runs.length * kernels.taskBytes()));
  return runs.map(({ from, to }, run) => {
    const task = first + run * kernels.taskBytes();
    const sharesBands = run === runs.length - 1 && threadCount() > 1;
    kernels.beginTask(task, from, to, sharesBands, ...addressesOf(matrix), ...plan, local);
    return task;
  });
}

export function runTasks(tasks: readonly number[], method: Factorization): void {
  const { advance, updateLanes, betweenSteps, afterBranches } = method;
  const branches = splitEvenly(tasks.length - 1, WORK_PER_BRANCH_STEP);
  let unfinished: number;
  betweenSteps();
  do {
    unfinished = spread(branches, advance, tasks[0], WORK_PER_BRANCH_STEP);
    betweenSteps();
  } while (unfinished > 0);
  afterBranches?.();

  const trunk = tasks[tasks.length - 1];
  const lanes = threadCount();
  do {
    unfinished = advance(0, 1, trunk, WORK_PER_STEP);
    const work = kernels.waitingBand(trunk);
    if (work > 0) spread(splitEvenly(lanes, (4 * work) / lanes), updateLanes, lanes, trunk);
    betweenSteps();
  } while (unfinished > 0);
}
