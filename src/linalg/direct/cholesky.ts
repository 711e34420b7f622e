/** Sparse Cholesky factorization, P A Pᵀ = L Lᵀ. */
import { InputError } from '../../errors.ts';
import { at, withScratch, type Region } from '../../kernels/region.ts';
import { whole } from '../../wording.ts';
import type { Csr, Pattern } from '../csr.ts';
import type { Checkpoint } from '../ordering/graph.ts';
import { allOrNothing } from './all-or-nothing.ts';
import {
  analyse,
  choleskyBytes,
  requireRoomForFactor,
  requireSquare,
  type Analysis,
  type AnalysisOptions,
} from './analysis.ts';
import { diagonalRoots, withoutNegligibleEntries } from './entries.ts';
import { kernels } from './kernels.ts';

export { ORDERINGS, type Ordering } from './choose-ordering.ts';

/** By the number of right-hand sides. */
const SOLVERS = [kernels.solveOne, kernels.solveTwo, kernels.solveThree];
/** Products of a tile and a column between checkpoints: some ten milliseconds. */
const WORK_PER_STEP = 1e7;

export interface FactorOptions {
  /** Fixes at 0 the unknown of each pivot that is zero up to rounding, which solves any consistent system. */
  readonly semidefinite?: boolean;
  readonly checkpoint?: Checkpoint;
}

export type CholeskyOptions = AnalysisOptions & FactorOptions;

export interface Cholesky extends Pick<Analysis, 'ordering' | 'nonzeros'> {
  /** x = A⁻¹ b for 1 to 3 right-hand sides, interleaved as b[width * i + k]. b and x may be the same array. */
  readonly solve: (b: Float64Array, x: Float64Array, width?: number) => void;
  /** The zero pivots of a semidefinite matrix: the dimension of its null space. */
  readonly droppedPivots: number;
}

/** The matrix is not positive definite. `row` counts from 0, and in the message from 1. */
export class PivotError extends InputError {
  readonly row: number;
  readonly kind: 'negative' | 'zero';

  constructor(row: number, kind: 'negative' | 'zero') {
    super(
      kind === 'zero'
        ? `The matrix is singular: its Cholesky factorization met a zero pivot at row ${whole(row + 1)}. ` +
            'Check that boundary conditions hold every part of the domain, and that no row is empty.'
        : `The matrix is not positive definite: its Cholesky factorization broke down at row ${whole(row + 1)}. ` +
            'Check the signs of the matrix and of its coefficients.',
    );
    this.row = row;
    this.kind = kind;
  }
}

/**
 * Analyses and factors a symmetric matrix. Symmetry is the caller's to check: of Aᵢⱼ and Aⱼᵢ only one is read.
 * The result does not refer to the matrix, and after a throw `region` holds nothing new.
 */
export function cholesky(matrix: Csr, options: CholeskyOptions, region: Region): Cholesky {
  requireSquare(matrix);
  return allOrNothing(region, (kept, scratch) => {
    const roots = diagonalRoots(matrix, scratch);
    const significant = withoutNegligibleEntries(matrix, roots, scratch);
    return factor(significant, roots, analyse(significant, options, kept), options, kept);
  });
}

/** Factors a matrix whose pattern has been analysed, which saves the ordering when only values change. */
export function choleskyWith(
  analysis: Analysis,
  matrix: Csr,
  options: FactorOptions,
  region: Region,
): Cholesky {
  if (!samePattern(analysis.pattern, matrix)) throw new Error('The analysis is of another pattern.');
  requireRoomForFactor(matrix.rows, analysis.ordering, choleskyBytes(matrix.rows, analysis));
  return allOrNothing(region, (kept, scratch) =>
    factor(matrix, diagonalRoots(matrix, scratch), analysis, options, kept),
  );
}

function samePattern(a: Pattern, b: Pattern): boolean {
  const same = (x: Int32Array, y: Int32Array): boolean =>
    x === y || (x.length === y.length && x.every((value, k) => value === y[k]));
  return a.columns === b.columns && same(a.start, b.start) && same(a.index, b.index);
}

function factor(
  matrix: Csr,
  roots: Float64Array,
  analysis: Analysis,
  options: FactorOptions,
  region: Region,
): Cholesky {
  const size = matrix.rows;
  const { frontCount, stackTiles, widestFront, ordering, nonzeros } = analysis;
  const [order, place, fronts, rows] = [analysis.order, analysis.place, analysis.fronts, analysis.rows].map(
    at,
  );
  options.checkpoint?.();
  const entries = at(region.f64(analysis.storedEntries));
  const work = at(region.f64(SOLVERS.length * size));

  withScratch((scratch) => {
    const workspace = at(scratch.f64(kernels.choleskyWorkspace(size, stackTiles, widestFront)));
    const source = [size, at(matrix.start), at(matrix.index), at(matrix.values), at(roots)] as const;
    const plan = [order, place, frontCount, fronts, rows, stackTiles, widestFront] as const;
    kernels.beginCholesky(...source, options.semidefinite ?? false, ...plan, workspace, entries);
    do options.checkpoint?.();
    while (!kernels.advanceCholesky(WORK_PER_STEP));
  });
  const failed = kernels.failedColumn();
  if (failed >= 0)
    throw new PivotError(analysis.order[failed], kernels.failureIsNegative() ? 'negative' : 'zero');

  const solve = (b: Float64Array, x: Float64Array, width = 1): void => {
    if (!(width - 1 in SOLVERS) || b.length < width * size || x.length < width * size) {
      throw new Error(
        `A factor of ${size} rows can't solve for ${width} vectors from ${b.length} into ${x.length}.`,
      );
    }
    kernels.permute(width, size, order, at(b), work);
    SOLVERS[width - 1](frontCount, fronts, rows, entries, work);
    kernels.permute(width, size, place, work, at(x));
  };
  return { solve, ordering, nonzeros, droppedPivots: kernels.droppedPivots() };
}
