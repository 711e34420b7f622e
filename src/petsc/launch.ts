/** Runs a job under the user's launcher, in a temporary folder. */
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { InputError } from '../errors.ts';
import type { SaddleSystem } from '../saddle/system.ts';
import { DEFAULT_LAUNCHER, parseLauncher, type Settings } from '../settings.ts';
import { count } from '../wording.ts';
import { launchFailure, noPython, separateRanks } from './failures.ts';
import { DRIVER, RESULT, writeJob, type FileWriter } from './job.ts';
import type { Plan } from './plan.ts';
import { readResult, type Result } from './result.ts';
import { Supervisor } from './supervisor.ts';

export interface Launch {
  readonly ranks: number;
  readonly settings: Settings;
  readonly checkpoint: () => void;
  readonly warn: (message: string) => void;
  readonly onStage: (stage: string) => void;
  readonly onStep: (iteration: number, residual: number) => void;
}

/** The system's own is named too, since that of pyenv or conda often comes first on the path. */
const PYTHONS = ['python3', '/usr/bin/python3', 'python'];

/** The user's own variables come before these. */
const ENVIRONMENT = {
  // The ranks have the cores already.
  OMP_NUM_THREADS: '1',
  OPENBLAS_NUM_THREADS: '1',
  PYTHONDONTWRITEBYTECODE: '1',
  // Open MPI would wait two seconds before it ended the ranks.
  OMPI_MCA_odls_base_sigkill_timeout: '0',
  // In a container, root is the only user.
  OMPI_ALLOW_RUN_AS_ROOT: '1',
  OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: '1',
};
/** For the default launcher, whose ranks share this computer with the editor and all else. */
const SHARING = {
  // Open MPI 4 and 5 count fewer cores than we do where each has two hardware threads.
  OMPI_MCA_rmaps_base_oversubscribe: '1',
  PRTE_MCA_rmaps_default_mapping_policy: ':oversubscribe',
  // A rank that spins while it waits would keep the core from the rank that it waits for.
  OMPI_MCA_mpi_yield_when_idle: '1',
  OMPI_MCA_hwloc_base_binding_policy: 'none',
};

export async function runJob(system: SaddleSystem, plan: Plan, launch: Launch): Promise<Result> {
  const { ranks, settings, checkpoint, onStage } = launch;
  if (!settings.launcher) checkCores(launch);
  const [program, ...args] = (settings.launcher ?? parseLauncher(DEFAULT_LAUNCHER)).map((word) =>
    word.replaceAll('{ranks}', String(ranks)),
  );
  onStage('starting PETSc');
  const { supervisor, python, folder } = await startSupervisor(launch);
  let ending;
  try {
    writeJob(system, plan, writerInto(folder), checkpoint);
    const starts = follow(supervisor, launch);
    supervisor.launch([absolute(program), ...args, python, join(folder, DRIVER)]);
    ending = await supervisor.next(() => {
      checkpoint();
      if (starts() > 1) throw separateRanks(program);
    });
    const path = join(folder, RESULT);
    if (ending.status === 0 && existsSync(path)) {
      const result = readResult(RESULT, readFileSync(path));
      if (result.ranks !== ranks) {
        launch.warn(
          `The launcher started ${count(result.ranks, 'rank')}, not ${ranks}. Put {ranks} in it to pass the number on.`,
        );
      }
      return result;
    }
  } finally {
    await supervisor.close();
  }
  // Only now has all the output arrived.
  throw launchFailure(program, ending, supervisor.output);
}

/** The default launcher keeps to this computer, which a project must not be able to swamp. */
function checkCores({ ranks, warn }: Launch): void {
  const cores = availableParallelism();
  const cause = `${count(ranks, 'rank')} are more than this computer's ${count(cores, 'core')}`;
  if (ranks > Math.max(2 * cores, 8)) {
    throw new InputError(
      `${cause}. Ask for fewer, export the job, or name a launcher that reaches more in the settings.`,
    );
  }
  if (ranks > cores) warn(`${cause}, so they take turns, and the times say little.`);
}

async function startSupervisor({
  settings,
  checkpoint,
}: Launch): Promise<{ supervisor: Supervisor; python: string; folder: string }> {
  const environment = { ...ENVIRONMENT, ...(!settings.launcher && SHARING), ...process.env };
  const faults = new Map<string, string>();
  for (const python of settings.python ? [absolute(settings.python)] : PYTHONS) {
    const supervisor = new Supervisor(python, environment);
    let folder: string | undefined;
    try {
      ({ folder } = await supervisor.next(checkpoint));
      if (folder) return { supervisor, python, folder };
    } finally {
      if (!folder) await supervisor.close();
    }
    faults.set(python, supervisor.output);
  }
  throw noPython(faults);
}

/** Passes the driver's progress on. The function returned counts the ranks that take themselves for the first. */
function follow(supervisor: Supervisor, { onStage, onStep }: Launch): () => number {
  let starts = 0;
  supervisor.onLine = (line) => {
    const step = /iteration (\d+) residual (\S+)$/.exec(line);
    const stage = /stage (loading|setting up)/.exec(line)?.[1];
    if (step) onStep(Number(step[1]), Number(step[2]));
    if (stage) onStage(stage);
    if (stage === 'loading') starts++;
    return step !== null || stage !== undefined;
  };
  return () => starts;
}

/** The launcher runs in the job's folder. A bare name is left for the search path. */
function absolute(program: string): string {
  return basename(program) === program ? program : resolve(program);
}

function writerInto(folder: string): FileWriter {
  return (name, contents) => {
    for (const piece of contents) {
      try {
        appendFileSync(join(folder, name), piece);
      } catch (error) {
        throw new InputError(
          `Can't write PETSc's files (${(error as Error).message}). Set TMPDIR to a folder that has room.`,
        );
      }
    }
  };
}
