/** The batch script and the README of an exported job. */
import { InputError } from '../errors.ts';
import { count } from '../wording.ts';
import { DRIVER, RESULT } from './job.ts';

export interface Batch {
  readonly name: string;
  readonly ranks: number;
  /** Each is left to the cluster's default if it is blank. */
  readonly time: string;
  readonly partition: string;
  readonly account: string;
}

const NAME = { pattern: /^\w[\w.,@+-]*$/, form: "letters, digits and '_.,@+-' only" };
const FORMS = {
  time: { pattern: /^(\d+-)?\d+(:\d+){0,2}$/, form: 'minutes, HH:MM:SS or DAYS-HH:MM:SS' },
  partition: NAME,
  account: NAME,
};

/** Slurm has no quoting that holds for every character, so the user's text goes in only where it needs none. */
export function batchScript(batch: Batch): string {
  const directives = [`job-name=${batch.name.replace(/[^\w.-]/g, '_')}`, `ntasks=${batch.ranks}`];
  for (const [field, { pattern, form }] of Object.entries(FORMS)) {
    const value = batch[field as keyof typeof FORMS].trim();
    if (value && !pattern.test(value))
      throw new InputError(`Slurm's ${field} can't be '${value}'. Give ${form}.`);
    if (value) directives.push(`${field}=${value}`);
  }
  return `#!/bin/bash
${directives.map((directive) => `#SBATCH --${directive}`).join('\n')}

# Load the cluster's PETSc and petsc4py here, as with: module load petsc py-petsc4py

set -euo pipefail
export OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1
srun "\${UZAWA_PYTHON:-python3}" ${DRIVER}
`;
}

export function jobReadme(unknowns: number, ranks: number): string {
  return `A saddle-point system [A B'; B -C] x = b with ${count(unknowns, 'unknown')}, from Uzawa Studio.
It needs only MPI and a Python 3 with petsc4py.

1. Copy this folder to a place that all the cluster's machines can read.
2. Add the cluster's modules to job.slurm. UZAWA_PYTHON names another Python than python3.
3. In this folder, run:    sbatch job.slurm
   Or, without Slurm:      mpiexec -n ${ranks} python3 ${DRIVER}
4. Copy ${RESULT} back, choose it in a "PETSc result" node, and wire the same system to that node.

*.petsc        the matrices, b, and the weights of the norm, in PETSc's binary format
options.txt    PETSc's options, which you may edit. Any after ${DRIVER} on the command line come first
job.json       the tolerance, the most iterations, and the structure of the system
*.py           the driver
${RESULT}   made by the job: the vectors u and p, followed by a report in JSON
`;
}
