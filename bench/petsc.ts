import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { withScratch } from '../src/kernels/region.ts';
import { SparseMatrix } from '../src/linalg/matrix.ts';
import { matrixFile, vectorFile } from '../src/petsc/binary.ts';
import { execute, inTurns, median, requireAgreement, root, scratchFolder, THREADS } from './harness.ts';
import { runOurs, withSystem, type Job, type OurRun } from './ours.ts';

interface PeerRun {
  seconds: number;
  iterations: number;
  normU: number;
}

const PRESETS = ['aggressive', 'standard', 'gamg'];
const ENVIRONMENT = {
  OMP_NUM_THREADS: '1',
  OPENBLAS_NUM_THREADS: '1',
  OMPI_ALLOW_RUN_AS_ROOT: '1',
  OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: '1',
  OMPI_MCA_rmaps_base_oversubscribe: '1',
  PYTHONPATH: join(root, 'src/petsc/python'),
  PYTHONDONTWRITEBYTECODE: '1',
};

/** Solves a job with our command, and its very matrices with PETSc at the fastest of its presets. */
export async function againstPetsc(job: Job): Promise<{ ours: OurRun[]; peer: PeerRun }> {
  const folder = scratchFolder();
  await withSystem(job, ({ A, B, C, f, g, context }) => {
    const write = (name: string, chunks: Iterable<Uint8Array>): void => {
      for (const chunk of chunks) appendFileSync(join(folder, name), chunk);
    };
    if (!C || !context) throw new Error('The peer expects a stabilised flow.');
    withScratch((scratch) => {
      const [M, K] = [context.pressureMass(), context.pressureLaplacian(scratch)].map((matrix) =>
        SparseMatrix.of(matrix),
      );
      for (const [name, matrix] of Object.entries({ A, B, C, M, K })) write(name, matrixFile(matrix));
    });
    for (const [name, vector] of Object.entries({ f, g })) write(name, vectorFile(vector));
  });
  const script = join(root, 'bench/peers/fieldsplit.py');
  const runPeer = (preset: string): PeerRun => {
    const command = ['mpiexec', '-n', `${THREADS}`, '/usr/bin/python3', script, folder, preset];
    return JSON.parse(execute(command, 'openmpi-bin and python3-petsc4py', ENVIRONMENT).output) as PeerRun;
  };
  const [{ preset }] = PRESETS.map((name) => ({ ...runPeer(name), preset: name })).sort(
    (a, b) => a.seconds - b.seconds,
  );
  const rounds = inTurns(
    () => runOurs(job),
    () => runPeer(preset),
  );
  requireAgreement(rounds[0][0].normU, rounds[0][1].normU);
  return {
    ours: rounds.map(([ours]) => ours),
    peer: { ...rounds[0][1], seconds: median(rounds, ([, peer]) => peer.seconds) },
  };
}
