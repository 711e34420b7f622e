import { withScratch, type Region } from '../../kernels/region.ts';
import { add, transpose } from '../algebra.ts';
import type { Csr } from '../csr.ts';
import { cholesky, type Cholesky } from '../direct/cholesky.ts';
import { axpy, dot, fillWithNoise, scale, weigh } from '../vector.ts';
import type { Grid } from './coarsening.ts';

export type CoarsestSolver = Pick<Cholesky, 'solve' | 'nonzeros'>;

/**
 * Factorizes the matrix plus `shift` times the grid's mass. A singular matrix needs a shift the size of the finer
 * levels' rounding, which has blurred its zero eigenvalue beyond what a test of the pivots could recognise.
 */
export function factorCoarsest(
  grid: Grid,
  symmetric: boolean,
  shift: number,
  region: Region,
  checkpoint: () => void,
): CoarsestSolver {
  return withScratch((scratch) => {
    const { matrix, mass } = grid;
    const places = scratch.i32(matrix.rows + 1).map((_, i) => i);
    const diagonal: Csr = { ...matrix, start: scratch.i32(places), index: scratch.i32(places), values: mass };
    const shifted = add(1, matrix, shift, diagonal, scratch);
    const definite = symmetric ? shifted : add(0.5, shifted, 0.5, transpose(shifted, scratch), scratch);
    // Smoothing can leave the columns of P dependent, and so make even a definite matrix's coarsest one singular.
    return cholesky(definite, { semidefinite: true, checkpoint }, region);
  });
}

/**
 * About the least eigenvalue of the finest matrix scaled to a unit diagonal, by inverse iteration on the coarsest.
 * If the matrix is singular, its first near-null mode is left out.
 */
export function leastEigenvalue({ mass, nearNull }: Grid, solver: CoarsestSolver, singular: boolean): number {
  return withScratch((scratch) => {
    const [x, Mx, Mnull] = Array.from({ length: 3 }, () => scratch.f64(mass.length));
    const [mode] = nearNull.modes;
    weigh(mass, mode, Mnull);
    fillWithNoise(x);
    let size = 1;
    for (let step = 0; step < 4; step++) {
      if (step > 0) solver.solve(Mx, x);
      if (singular) axpy(-dot(x, Mnull) / dot(mode, Mnull), mode, x);
      weigh(mass, x, Mx);
      size = Math.sqrt(dot(x, Mx));
      scale(1 / size, Mx, Mx);
    }
    return 1 / size;
  });
}
