import { InputError } from '../errors.ts';
import { withScratch, type Region } from '../kernels/region.ts';
import { asymmetry } from '../linalg/algebra.ts';
import type { Csr } from '../linalg/csr.ts';
import type { SparseMatrix } from '../linalg/matrix.ts';
import { axpy, copy, norm, sum, type Vector } from '../linalg/vector.ts';
import { brief, count, whole } from '../wording.ts';

export interface Blocks {
  readonly A: SparseMatrix;
  readonly B: SparseMatrix;
  readonly C?: SparseMatrix;
  readonly f?: Vector;
  readonly g?: Vector;
}

/** What a system knows beyond its blocks, if it came from a mesh. Each matrix is assembled only on demand. */
export interface SystemContext {
  readonly hasReaction: boolean;
  /** Weighted by the reciprocal of the viscosity. */
  pressureMass(region: Region, checkpoint: () => void): Csr;
  /** Weighted by the reciprocal of the reaction coefficient. */
  pressureLaplacian(region: Region, checkpoint: () => void): Csr;
  /** The integral of each pressure basis function. */
  pressureIntegrals(region: Region): Vector;
  /** The net and the gross outflow of the boundary data as given; absent if g came from elsewhere. */
  flux(): { net: number; gross: number } | undefined;
}

export interface SystemOptions {
  readonly context?: SystemContext;
  /** Spares the test, where assembly guarantees it. */
  readonly knownSymmetric?: boolean;
  readonly warn?: (message: string) => void;
}

/** Files are often written to eight digits or so; a matrix that is symmetric to that is meant to be. */
const SYMMETRY_TOLERANCE = 1e-7;
const NULL_SPACE_TOLERANCE = 1e-9;
/** A net flux up to this fraction of the gross is put down to discretization. */
const MOST_IMBALANCE = 0.01;

/**
 *     [ A   Bᵀ ] [u]   [f]
 *     [ B  −C  ] [p] = [g]
 *
 * A vector of the whole system is u followed by p.
 */
export class SaddleSystem {
  readonly A: SparseMatrix;
  readonly B: SparseMatrix;
  readonly Bt: SparseMatrix;
  readonly C: SparseMatrix | undefined;
  readonly rightSide: Vector;
  readonly symmetric: boolean;
  readonly context: SystemContext | undefined;
  /** What each row is multiplied by to free it of units: 1/sqrt(|diag A|), and likewise for the Schur complement. */
  readonly rowWeights: Vector;
  /** Present if a constant p is in the null space: the weights, adding up to 1, of the mean that is made zero. */
  readonly meanWeights: Vector | undefined;
  private readonly region: Region;
  private readonly kept = new Map<string, { value: unknown; seconds: number }>();

  constructor(blocks: Blocks, { context, knownSymmetric, warn }: SystemOptions, region: Region) {
    checkSizes(blocks);
    this.A = blocks.A;
    this.B = blocks.B;
    this.C = blocks.C;
    this.Bt = blocks.B.transposed(region);
    this.context = context;
    this.region = region;
    this.symmetric = knownSymmetric || (isSymmetric(this.A) && (!this.C || isSymmetric(this.C)));
    this.rightSide = region.f64(this.size);
    if (blocks.f) copy(blocks.f, this.f);
    if (blocks.g) copy(blocks.g, this.g);
    this.rowWeights = this.weighRows();
    if (this.annihilatesConstants()) {
      const weights = context?.pressureIntegrals(region) ?? region.f64(this.B.rows).fill(1);
      const total = sum(weights);
      weights.forEach((weight, i) => (weights[i] = weight / total));
      this.meanWeights = weights;
      this.balanceFlux(weights, warn);
    }
  }

  get size(): number {
    return this.A.rows + this.B.rows;
  }

  get f(): Vector {
    return this.primal(this.rightSide);
  }

  get g(): Vector {
    return this.dual(this.rightSide);
  }

  primal(x: Vector): Vector {
    return x.subarray(0, this.A.rows);
  }

  dual(x: Vector): Vector {
    return x.subarray(this.A.rows);
  }

  /** y = z + a K x, with K the whole matrix. */
  multiplyAdd(a: number, x: Vector, z: Vector | undefined, y: Vector): void {
    const [u, p, top, bottom] = [this.primal(x), this.dual(x), this.primal(y), this.dual(y)];
    this.A.multiplyAdd(a, u, z && this.primal(z), top);
    this.Bt.multiplyAdd(a, p, top, top);
    this.B.multiplyAdd(a, u, z && this.dual(z), bottom);
    this.C?.multiplyAdd(-a, p, bottom, bottom);
  }

  /** Makes something costly once, such as a factorization, and keeps it for as long as the system lives. */
  keep<T>(key: string, make: (region: Region) => T): { value: T; seconds: number; reused: boolean } {
    const known = this.kept.get(key);
    if (known) return { value: known.value as T, seconds: known.seconds, reused: true };
    return withScratch((region) => {
      const startedAt = performance.now();
      const made = { value: make(region), seconds: (performance.now() - startedAt) / 1000 };
      this.region.adopt(region);
      this.kept.set(key, made);
      return { ...made, reused: false };
    });
  }

  private weighRows(): Vector {
    const weights = this.region.f64(this.size);
    withScratch((scratch) => {
      const a = this.A.diagonal(scratch);
      if (a.includes(0)) {
        const [ofA, ofBt] = [this.A, this.Bt].map((block) => block.squaresByRow(undefined, scratch));
        for (let i = 0; i < a.length; i++) a[i] ||= Math.sqrt(ofA[i] + ofBt[i]) || 1;
      }
      for (let i = 0; i < a.length; i++) a[i] = 1 / Math.abs(a[i]);
      const d = this.B.squaresByRow(a, scratch);
      const c = this.C?.diagonal(scratch);
      const ofC = d.includes(0) ? this.C?.squaresByRow(undefined, scratch) : undefined;
      for (let i = 0; i < a.length; i++) weights[i] = Math.sqrt(a[i]);
      for (let i = 0; i < d.length; i++) {
        weights[a.length + i] = 1 / Math.sqrt(d[i] + Math.abs(c?.[i] ?? 0) || Math.sqrt(ofC?.[i] ?? 0) || 1);
      }
    });
    if (!weights.every((weight) => weight > 0 && weight < Infinity)) {
      throw new InputError(
        'The blocks have entries too large or too small to compute with. Choose other units.',
      );
    }
    return weights;
  }

  private annihilatesConstants(): boolean {
    return withScratch((scratch) => {
      const [constant, image] = [scratch.f64(this.size), scratch.f64(this.size)];
      this.dual(constant).fill(1);
      this.multiplyAdd(1, constant, undefined, image);
      return norm(image, this.rowWeights) <= NULL_SPACE_TOLERANCE * this.sizeOfConstant();
    });
  }

  /** The norm of p = 1, in the units that go with the rows' weights. */
  private sizeOfConstant(): number {
    return Math.sqrt(this.dual(this.rowWeights).reduce((total, weight) => total + 1 / (weight * weight), 0));
  }

  /** With a constant p in the null space, there is a solution only if the entries of g add up to zero. */
  private balanceFlux(shares: Vector, warn: SystemOptions['warn']): void {
    const { g } = this;
    const net = sum(g);
    if (Math.abs(net) > 1e-12 * this.sizeOfConstant() * norm(this.rightSide, this.rowWeights)) {
      const given = this.context?.flux();
      const gross = given?.gross ?? g.reduce((total, entry) => total + Math.abs(entry), 0);
      if (Math.min(Math.abs(net), Math.abs(given?.net ?? net)) > MOST_IMBALANCE * gross) {
        throw new InputError(given ? unbalancedFlow(given) : unbalancedSource(net));
      }
      warn?.(
        `${given ? 'The boundary velocity has a net outflow of' : 'The entries of g add up to'} ${brief(net)}, where ` +
          'a solution needs 0. That is put down to discretization, and was taken from g evenly.',
      );
    }
    axpy(-net, shares, g);
  }
}

function unbalancedFlow({ net, gross }: { net: number; gross: number }): string {
  return (
    `The boundary velocity lets ${brief(Math.max(gross - net, 0) / 2)} in and ${brief(Math.max(gross + net, 0) / 2)} ` +
    'out, which no incompressible flow can do. Balance the two, or make an outlet natural.'
  );
}

function unbalancedSource(net: number): string {
  return (
    `The system has no solution: a constant p is in its null space, so the entries of g must add up to 0, but ` +
    `they add up to ${brief(net)}. Check that g belongs to these blocks, and its boundary data for a net flux.`
  );
}

function isSymmetric(matrix: SparseMatrix): boolean {
  return withScratch((scratch) => asymmetry(matrix.scalarPart(scratch).scalar) <= SYMMETRY_TOLERANCE);
}

export function sizeText({ rows, columns }: { rows: number; columns: number }): string {
  return `${whole(rows)} × ${whole(columns)}`;
}

function checkSizes({ A, B, C, f, g }: Blocks): void {
  const refuse = (cause: string, cure = 'Check that the blocks come from the same problem.'): never => {
    throw new InputError(`${cause} ${cure}`);
  };
  if (A.rows !== A.columns)
    refuse(`A must be square, but is ${sizeText(A)}.`, 'Check that A and B are not swapped.');
  if (A.rows === 0)
    refuse('No unknown is left in u.', 'Use a finer mesh: the boundary conditions fix every node.');
  if (B.columns !== A.rows) {
    const cause = `B is ${sizeText(B)}, but must have as many columns as A, which is ${sizeText(A)}.`;
    refuse(cause, B.rows === A.rows ? "It looks like Bᵀ: turn on 'Transpose' where it is read." : undefined);
  }
  if (B.rows === 0) refuse('B has no rows.');
  if (C && (C.rows !== B.rows || C.columns !== B.rows)) {
    refuse(`C is ${sizeText(C)}, but must be square with as many rows as B, which is ${sizeText(B)}.`);
  }
  if (f && f.length !== A.rows)
    refuse(`f has ${count(f.length, 'entry', 'entries')}, but A is ${sizeText(A)}.`);
  if (g && g.length !== B.rows)
    refuse(`g has ${count(g.length, 'entry', 'entries')}, but B is ${sizeText(B)}.`);
}
