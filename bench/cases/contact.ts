/** Kanno's block at 300 x 100 by the active set, beside CVXOPT's interior-point method on the same matrices. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withScratch } from '../../src/kernels/region.ts';
import type { Csr } from '../../src/linalg/csr.ts';
import { matrixFile, vectorFile } from '../../src/petsc/binary.ts';
import type { SaddleSystem } from '../../src/saddle/system.ts';
import { whole } from '../../src/wording.ts';
import {
  execute,
  inTurns,
  median,
  requireAgreement,
  root,
  scratchFolder,
  THREADS,
  TooSlow,
  type Figure,
} from '../harness.ts';
import { example, runOurs, withSolution } from '../ours.ts';

const TOLERANCE = 1e-8;
const SOLVER = 'solver';
const JOB = example('contact-block', 'mesh.nx=300', 'mesh.ny=100', `${SOLVER}.tolerance=${TOLERANCE}`);

/** Threads in its BLAS can cost more than they gain on small fronts. */
const PRESETS = [
  { factorization: 'supernodal', threads: 1 },
  { factorization: 'supernodal', threads: THREADS },
  { factorization: 'simplicial', threads: 1 },
];
/** Enough to rank the presets, as every iteration costs the same. */
const TRIAL_ITERATIONS = 3;
/** Where the search for the peer's fewest iterations starts, and where it gives up. */
const [LIKELY_ITERATIONS, MOST_ITERATIONS] = [11, 30];

/** Minimise uᵀA u/2 − fᵀu with B u ≤ g. */
interface Problem {
  A: Csr;
  B: Csr;
  f: Float64Array;
  g: Float64Array;
}

interface Answer {
  u: Float64Array;
  p: Float64Array;
}

export async function contact(): Promise<Figure[]> {
  const folder = scratchFolder();
  const solved: (Problem & Answer)[] = [];
  await withSolution(JOB, SOLVER, ({ system, u, p }) => {
    solved.push({ ...exported(system, folder), u: u.slice(), p: p.slice() });
  });
  const [block] = solved;
  const iterations = fewest((count) => kktResidual(block, runPeer(folder, count)) <= TOLERANCE);
  const preset = fastestPreset(folder);
  const rounds = inTurns(
    () => runOurs(JOB, SOLVER),
    () => runPeer(folder, iterations, preset),
  );
  const [[ours, theirs]] = rounds;
  requireAgreement(ours.normU, length(theirs.u));
  const against = { peer: median(rounds, ([, peer]) => peer.seconds), unit: 's' };
  return [
    {
      what: `contact, ${whole(ours.unknowns)} unknowns: set-up and solve, against CVXOPT`,
      ours: median(rounds, ([run]) => run.solverSeconds),
      ...against,
      atMost: 0.25,
    },
    {
      what: "our whole process, against CVXOPT's solve",
      ours: median(rounds, ([run]) => run.seconds),
      ...against,
    },
    { what: 'iterations', ours: ours.iterations, peer: iterations, unit: '' },
    { what: 'our KKT residual', ours: kktResidual(block, block), unit: '', atMost: TOLERANCE },
    {
      what: `CVXOPT's, ${preset.factorization} with ${preset.threads} of the threads`,
      ours: kktResidual(block, theirs),
      unit: '',
      atMost: TOLERANCE,
    },
  ];
}

/** Writes the blocks for the peer, and copies them out of the solver's memory. */
function exported({ A, B, f, g }: SaddleSystem, folder: string): Problem {
  const files = { A: matrixFile(A), B: matrixFile(B), f: vectorFile(f), g: vectorFile(g) };
  for (const [name, chunks] of Object.entries(files))
    writeFileSync(join(folder, name), Buffer.concat([...chunks]));
  return withScratch((scratch) => {
    const [a, b] = [A, B].map((block) => {
      const { start, index, values, ...size } = block.expanded(scratch);
      return { ...size, start: start.slice(), index: index.slice(), values: values.slice() };
    });
    return { A: a, B: b, f: f.slice(), g: g.slice() };
  });
}

function runPeer(
  folder: string,
  iterations: number,
  { factorization, threads } = PRESETS[0],
  mostSeconds?: number,
): Answer & { seconds: number; wholeSeconds: number } {
  const script = join(root, 'bench/peers/interior_point.py');
  const command = ['/usr/bin/python3', script, folder, `${iterations}`, factorization];
  const limits = { OPENBLAS_NUM_THREADS: `${threads}`, OMP_THREAD_LIMIT: `${threads}` };
  const { output, seconds: wholeSeconds } = execute(command, 'python3-cvxopt', limits, mostSeconds);
  const [u, p] = ['u', 'p'].map(
    (name) => new Float64Array(new Uint8Array(readFileSync(join(folder, name))).buffer),
  );
  return { ...(JSON.parse(output) as { seconds: number }), wholeSeconds, u, p };
}

/** On a busy machine its threads can wait on each other for minutes, so one that is plainly slower is cut short. */
function fastestPreset(folder: string): (typeof PRESETS)[number] {
  let best = { ...runPeer(folder, TRIAL_ITERATIONS), preset: PRESETS[0] };
  for (const preset of PRESETS.slice(1)) {
    try {
      const run = runPeer(folder, TRIAL_ITERATIONS, preset, 2 * best.wholeSeconds);
      if (run.seconds < best.seconds) best = { ...run, preset };
    } catch (error) {
      if (!(error instanceof TooSlow)) throw error;
    }
  }
  return best.preset;
}

function fewest(suffices: (iterations: number) => boolean): number {
  let iterations = LIKELY_ITERATIONS;
  if (suffices(iterations)) {
    while (iterations > 1 && suffices(iterations - 1)) iterations--;
    return iterations;
  }
  while (++iterations <= MOST_ITERATIONS) if (suffices(iterations)) return iterations;
  throw new Error(`CVXOPT did not reach ${TOLERANCE} in ${MOST_ITERATIONS} iterations.`);
}

/** The norm of f − A u − Bᵀ p and of min(p, g − B u), beside that of f, with A and B scaled to unit size. */
function kktResidual({ A, B, f, g }: Problem, { u, p }: Answer): number {
  const [unbalanced, diagonal, gaps, squares] = [
    f.slice(),
    new Float64Array(f.length),
    g.slice(),
    new Float64Array(g.length),
  ];
  forEntries(A, (i, j, value) => {
    unbalanced[i] -= value * u[j];
    if (i === j) diagonal[i] = value;
  });
  forEntries(B, (i, j, value) => {
    unbalanced[j] -= value * p[i];
    gaps[i] -= value * u[j];
    squares[i] += value ** 2 / diagonal[j];
  });
  const scaled = (forces: Float64Array): number =>
    length(forces.map((force, j) => force / Math.sqrt(diagonal[j])));
  const slackness = gaps.map((gap, i) => Math.min(p[i] * squares[i], gap) / Math.sqrt(squares[i]));
  return Math.hypot(scaled(unbalanced), length(slackness)) / scaled(f);
}

function forEntries(
  { rows, start, index, values }: Csr,
  visit: (row: number, column: number, value: number) => void,
): void {
  for (let i = 0; i < rows; i++) for (let k = start[i]; k < start[i + 1]; k++) visit(i, index[k], values[k]);
}

function length(x: Float64Array): number {
  return Math.sqrt(x.reduce((sum, value) => sum + value * value, 0));
}
