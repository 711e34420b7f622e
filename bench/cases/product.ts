import { join } from 'node:path';
import { withScratch } from '../../src/kernels/region.ts';
import { SparseMatrix } from '../../src/linalg/matrix.ts';
import { fillWithNoise } from '../../src/linalg/vector.ts';
import { execute, root, scratchFolder, THREADS, type Figure } from '../harness.ts';
import { withSystem } from '../ours.ts';
import { speedExample } from './speed.ts';

/** The best rate of 30 products, as the peer's is the best of 30 passes. Each array counts once. */
function bytesPerSecond(matrix: SparseMatrix): number {
  return withScratch((scratch) => {
    const [x, y] = [scratch.f64(matrix.columns), scratch.f64(matrix.rows)];
    fillWithNoise(x);
    const { start, index, values } = matrix.stored;
    const bytes = [start, index, values, x, y].reduce((sum, array) => sum + array.byteLength, 0);
    const rates = Array.from({ length: 30 }, () => {
      const startedAt = performance.now();
      matrix.multiply(x, y);
      return (1000 * bytes) / (performance.now() - startedAt);
    });
    return Math.max(...rates);
  });
}

export async function product(): Promise<Figure[]> {
  const program = join(scratchFolder(), 'bandwidth');
  execute(
    ['cc', '-O3', '-march=native', '-fopenmp', join(root, 'bench/peers/bandwidth.c'), '-o', program],
    'gcc',
  );
  const figures: Figure[] = [];
  // Large enough that even the scalar matrix, at 180 MB, is far from fitting a cache.
  await withSystem(speedExample(3, 100), ({ A, B, Bt }) => {
    const matrices = { 'a scalar matrix': SparseMatrix.of(A.stored), 'A, on three components': A, B, Bᵀ: Bt };
    for (const [name, matrix] of Object.entries(matrices)) {
      const peer = Number(execute([program], 'gcc', { OMP_NUM_THREADS: `${THREADS}` }).output) / 1e9;
      // The others do two or three times the arithmetic for each index, and are shown beside it.
      const atLeast = matrix.height * matrix.width === 1 ? 0.7 : undefined;
      const what = `product with ${name}, against memory`;
      figures.push({ what, ours: bytesPerSecond(matrix) / 1e9, peer, unit: 'GB/s', atLeast });
    }
  });
  return figures;
}
