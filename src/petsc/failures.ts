/** What to tell the user when PETSc can't be run. */
import { InputError } from '../errors.ts';
import type { Message } from './supervisor.ts';

const INSTALL = "On Debian or Ubuntu, install it with 'sudo apt install python3-petsc4py openmpi-bin'.";
const WHERE = (flag: string): string => `in File > Settings or with --${flag}`;
const MOST_CHARACTERS = 600;

/** By a pattern in the output of the launcher and the ranks. */
const CURES: readonly [RegExp, string][] = [
  [/not enough slots/i, 'Ask for fewer ranks, or add --oversubscribe to the launcher.'],
  [
    /can't open file|couldn't chdir/i,
    "The ranks can't see the job's folder: set TMPDIR to a folder that all machines share.",
  ],
  [
    /no petsc4py|No module named|cannot open shared object/i,
    `Name a Python that has petsc4py, ${WHERE('python')}.`,
  ],
  [
    /out of memory|MemoryError|signal 9|oom.kill/i,
    'It may have run out of memory. Use multigrid, or export the job to a cluster.',
  ],
  [/driver\.py failed/, "Check the node's method and its further options."],
];

/** `faults` says what was wrong with each Python that was tried. */
export function noPython(faults: ReadonlyMap<string, string>): InputError {
  const tried = [...faults].map(
    ([python, output]) => `${python}: ${lines(output).at(-1) ?? 'it is no Python 3'}`,
  );
  return new InputError(
    `PETSc was not found (${tried.join('; ')}). ${INSTALL} Elsewhere, use 'pip install petsc petsc4py' or conda. ` +
      `If it is installed, name its Python ${WHERE('python')}.`,
  );
}

export function launchFailure(program: string, { status, unlaunched }: Message, output: string): InputError {
  if (unlaunched !== undefined) {
    return new InputError(
      `The launcher '${program}' could not be started: ${unlaunched}. It comes with MPI or with Slurm. ${INSTALL} ` +
        `Or name another ${WHERE('launcher')}.`,
    );
  }
  const how = !status ? 'without a result' : status < 0 ? `by signal ${-status}` : `with status ${status}`;
  const cure =
    CURES.find(([pattern]) => pattern.test(output))?.[1] ?? `Check the launcher, ${WHERE('launcher')}.`;
  return new InputError(`PETSc ended ${how}, under '${program}'. ${cure}${quote(output)}`);
}

export function separateRanks(program: string): InputError {
  return new InputError(
    `'${program}' started ranks that don't know of each other, so it is not of the MPI that PETSc was built with. ` +
      `Name that MPI's launcher ${WHERE('launcher')}; srun may need --mpi=pmix.`,
  );
}

/** PETSc's errors have the cause after a trace of calls, and every rank repeats them. */
function quote(output: string): string {
  // Open MPI's account of how it ended the other ranks, between rules, adds nothing to the driver's own.
  const own = /driver\.py failed[^]*?(?=^-{20}|$(?!\n))/m.exec(output)?.[0];
  const telling = lines(own ?? output)
    .map((line) => line.replace(/^\[\d+\] ?/, ''))
    .filter((line) => /\w/.test(line) && !/^\w+\(\) at /.test(line));
  const text = [...new Set(telling)].join(' ');
  if (!text) return '';
  return ` It said: ${text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text}`;
}

function lines(output: string): string[] {
  return output
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
}
