/** Ordering and factoring a 2D Laplacian of 260,100 rows, beside CHOLMOD. Each side's time is its best of five. */
import { execFile } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { withScratch, type Region } from '../../src/kernels/region.ts';
import { threadCount } from '../../src/kernels/threads.ts';
import type { Csr } from '../../src/linalg/csr.ts';
import { cholesky } from '../../src/linalg/direct/cholesky.ts';
import { SparseMatrix } from '../../src/linalg/matrix.ts';
import { fillWithNoise, norm } from '../../src/linalg/vector.ts';

const SIDE = 510;
const REPEATS = 5;
const run = promisify(execFile);

export interface Figures {
  readonly seconds: number;
  /** The entries of L, without the zeros that either side stores to make supernodes. */
  readonly fill: number;
}

export async function measure(): Promise<{ ours: Figures; peer: Figures }> {
  const peer = await measureCholmod();
  return { ours: withScratch(measureOurs), peer };
}

function measureOurs(region: Region): Figures {
  const matrix = laplacian(region);
  const [b, x, residual] = [0, 1, 2].map(() => region.f64(matrix.rows));
  fillWithNoise(b);
  const attempt = (scratch: Region): Figures => {
    const startedAt = performance.now();
    const factor = cholesky(matrix, {}, scratch);
    const seconds = (performance.now() - startedAt) / 1000;
    factor.solve(b, x);
    SparseMatrix.of(matrix).multiplyAdd(-1, x, b, residual);
    if (!(norm(residual) < 1e-10 * norm(b)))
      throw new Error('The Cholesky factor does not solve its system.');
    return { seconds, fill: factor.nonzeros };
  };
  return fastest(Array.from({ length: REPEATS }, () => withScratch(attempt)));
}

/** Threads in its BLAS can cost more than they gain on small fronts, so it runs both with and without. */
async function measureCholmod(): Promise<Figures> {
  const root = dirname(createRequire(import.meta.url).resolve('#package.json'));
  const folder = await mkdtemp(join(tmpdir(), 'uzawa-bench-'));
  try {
    const program = join(folder, 'cholmod');
    const source = join(root, 'bench', 'peers', 'cholmod.c');
    await run('cc', ['-O2', '-I/usr/include/suitesparse', source, '-o', program, '-lcholmod']).catch(
      (cause: unknown) => {
        throw new Error("CHOLMOD's program did not compile. Install a C compiler and libsuitesparse-dev.", {
          cause,
        });
      },
    );
    const results: Figures[] = [];
    for (const threads of new Set(['1', String(threadCount())])) {
      const env = { ...process.env, OPENBLAS_NUM_THREADS: threads, OMP_THREAD_LIMIT: threads };
      const { stdout } = await run(program, [String(SIDE), String(REPEATS)], { env });
      results.push(JSON.parse(stdout) as Figures);
    }
    return fastest(results);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

function fastest(results: readonly Figures[]): Figures {
  return results.reduce((best, result) => (result.seconds < best.seconds ? result : best));
}

function laplacian(region: Region): Csr {
  const rows = SIDE * SIDE;
  const entries = 5 * rows - 4 * SIDE;
  const [start, index, values] = [region.i32(rows + 1), region.i32(entries), region.f64(entries)];
  for (let i = 0, next = 0; i < rows; i++) {
    const [left, right] = [i % SIDE > 0 ? i - 1 : -1, (i + 1) % SIDE > 0 ? i + 1 : -1];
    for (const j of [i - SIDE, left, i, right, i + SIDE]) {
      if (j < 0 || j >= rows) continue;
      index[next] = j;
      values[next++] = j === i ? 4 : -1;
    }
    start[i + 1] = next;
  }
  return { rows, columns: rows, start, index, values };
}
