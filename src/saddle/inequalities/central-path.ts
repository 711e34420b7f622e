/** Mehrotra's predictor and corrector, for a programme whose binding rows Newton's steps find only a few at a time. */
import { OutOfMemory } from '../../kernels/heap.ts';
import type { Region } from '../../kernels/region.ts';
import type { Csr } from '../../linalg/csr.ts';
import { SparseMatrix } from '../../linalg/matrix.ts';
import { axpy, norm, weigh, type Vector } from '../../linalg/vector.ts';
import type { Workspace } from '../workspace.ts';
import { BorderedSystem } from './bordered.ts';
import type { Bounds } from './bounds.ts';
import type { Units } from './equilibration.ts';

/** An equation's θ. It lets equations depend on one another. */
const SOFTNESS = 1e-13;
/** A step goes so much of the way to the boundary. */
const TO_BOUNDARY = 0.995;
/** A start that is too large costs a few steps. From one that is smaller than the solution, the steps creep. */
const AMPLE = { slack: 1e3, multiplier: 1e5 };
const MOST_STEPS = 80;
/** With the mean of s z below this, further steps change nothing. */
const SPENT = 1e-30;

/** One side of a row: sign × (B u − limit) + s = 0, where s and its multiplier z stay positive. */
interface Side {
  readonly row: number;
  readonly sign: number;
  readonly limit: number;
  s: number;
  z: number;
  ds: number;
  dz: number;
}

/** It keeps its own iterate, in the equilibrated units. */
export class CentralPath {
  private readonly work: Workspace;
  private readonly units: Units;
  private readonly blocks: Record<'A' | 'B' | 'Bt', SparseMatrix>;
  private readonly sides: Side[] = [];
  private readonly equations: { readonly row: number; readonly limit: number }[] = [];
  private readonly matrix: BorderedSystem;
  private readonly primal: Record<'f' | 'u' | 'du' | 'r', Vector>;
  private readonly dual: Record<'p' | 'dp' | 't' | 'theta' | 'Bu' | 'missed', Vector>;

  /** A limit on a multiplier has no place on the path. */
  static serves({ least, greatest }: Bounds): boolean {
    return [least, greatest].every((limits) =>
      limits.every((limit) => limit === 0 || !Number.isFinite(limit)),
    );
  }

  constructor(work: Workspace, bounds: Bounds, units: Units) {
    const { system, scratch } = work;
    const { unknowns, rows, cost } = units;
    this.work = work;
    this.units = units;
    const A = rescaled(system.A, (i, j) => (unknowns[i] * unknowns[j]) / cost, scratch);
    const B = rescaled(system.B, (i, j) => unknowns[j] / rows[i], scratch);
    this.blocks = {
      A: SparseMatrix.of(A),
      B: SparseMatrix.of(B),
      Bt: SparseMatrix.of(B).transposed(scratch),
    };
    const [f, u, du, r] = work.primalVectors(4);
    const [p, dp, t, theta, Bu, missed] = work.dualVectors(6);
    this.primal = { f, u, du, r };
    this.dual = { p, dp, t, theta, Bu, missed };
    system.f.forEach((slope, j) => (f[j] = (slope * unknowns[j]) / cost));
    system.g.forEach((side, row) => {
      const [low, high] = [bounds.low, bounds.high].map((offsets) => (side + offsets[row]) / rows[row]);
      const start = { row, s: 1, z: 1, ds: 0, dz: 0 };
      const [hasLow, hasHigh] = [bounds.least[row] < 0, bounds.greatest[row] > 0];
      theta[row] = hasLow || hasHigh ? 1 : Infinity;
      t[row] = Math.min(Math.max(0, hasLow ? low : -Infinity), hasHigh ? high : Infinity);
      if (bounds.isEquation(row)) return void this.equations.push({ row, limit: low });
      if (hasLow) this.sides.push({ ...start, sign: -1, limit: low });
      if (hasHigh) this.sides.push({ ...start, sign: 1, limit: high });
    });
    this.matrix = new BorderedSystem(A, B, theta, work);
  }

  /** Yields after each step, with the solve's iterate replaced. It returns only if it has failed. */
  *follow(): Generator<undefined, void> {
    try {
      this.start();
      for (let step = 0; step < MOST_STEPS; step++) {
        this.step();
        const product = this.meanProduct(0);
        if (!Number.isFinite(product + norm(this.primal.u))) return;
        this.publish();
        yield;
        if (product > 0 && product < SPENT) return;
      }
    } catch (error) {
      if (!(error instanceof OutOfMemory)) throw error;
    } finally {
      this.matrix.close();
    }
  }

  /** From the point that meets the rows best by least squares, with all products s z alike. */
  private start(): void {
    const { f, u } = this.primal;
    const { dp, t, Bu } = this.dual;
    this.matrix.factor();
    this.matrix.solve(f, t, u, dp);
    this.work.multiply(this.blocks.B, u, Bu);
    const room = dp.reduce((most, violation) => Math.max(most, Math.abs(violation)), 1) * AMPLE.slack;
    for (const side of this.sides) {
      side.s = Math.max(side.sign * (side.limit - Bu[side.row]), room);
      side.z = (AMPLE.multiplier * room ** 2) / side.s;
    }
  }

  private step(): void {
    const { work, sides, blocks } = this;
    const { f, u, du, r } = this.primal;
    const { p, dp, theta, Bu } = this.dual;
    for (const { row } of sides) p[row] = 0;
    for (const { row, sign, z } of sides) p[row] += sign * z;
    work.multiplyAdd(blocks.A, -1, u, f, r);
    work.multiplyAdd(blocks.Bt, -1, p, r, r);
    work.multiply(blocks.B, u, Bu);
    theta.fill(0);
    for (const { row, s, z } of sides) theta[row] += z / s;
    theta.forEach((stiffness, i) => (theta[i] = 1 / stiffness));
    for (const { row } of this.equations) theta[row] = SOFTNESS;
    this.matrix.factor();

    const predicted = this.meanProduct(
      Math.min(
        this.aim(() => 0),
        1,
      ),
    );
    const target = predicted * (predicted / this.meanProduct(0)) ** 2;
    const length = Math.min(TO_BOUNDARY * this.aim(({ ds, dz }) => target - ds * dz), 1);
    axpy(length, du, u);
    axpy(length, dp, p);
    for (const side of sides) {
      side.s += length * side.ds;
      side.z += length * side.dz;
    }
    work.innerIterations++;
  }

  /** Writes the solve's iterate. A side whose slack falls more slowly than its multiplier does not bind. */
  private publish(): void {
    const { work } = this;
    const { unknowns, rows, cost } = this.units;
    const { p } = this.dual;
    weigh(unknowns, this.primal.u, work.u);
    work.p.fill(0);
    for (const { row } of this.equations) work.p[row] = p[row];
    for (const { row, sign, s, z } of this.sides) if (z > s) work.p[row] += sign * z;
    rows.forEach((unit, i) => (work.p[i] *= cost / unit));
  }

  /** Of s z, after a step of this length. */
  private meanProduct(length: number): number {
    const { sides } = this;
    return (
      sides.reduce((sum, { s, z, ds, dz }) => sum + (s + length * ds) * (z + length * dz), 0) /
      (sides.length || 1)
    );
  }

  /** Finds Newton's direction to the given products s z, and returns how far along it s and z stay positive. */
  private aim(product: (side: Side) => number): number {
    const { sides } = this;
    const { du, r } = this.primal;
    const { dp, t, theta, Bu, missed } = this.dual;
    const excess = ({ row, sign, limit, s }: Side): number => sign * (Bu[row] - limit) + s;
    t.fill(0);
    for (const { row, limit } of this.equations) t[row] = limit - Bu[row];
    for (const side of sides) {
      // What dz would be if u stayed.
      side.dz = (product(side) + side.z * excess(side)) / side.s - side.z;
      t[side.row] -= theta[side.row] * side.sign * side.dz;
    }
    this.matrix.solve(r, t, du, dp);
    missed.set(dp);
    for (const side of sides) {
      const { row, sign, s, z } = side;
      // This is B du, but with a rounding that z/s does not magnify.
      const move = sign * (t[row] + theta[row] * dp[row]);
      side.ds = -excess(side) - move;
      side.dz += (z / s) * move;
      missed[row] -= sign * side.dz;
    }
    let longest = Infinity;
    for (const side of sides) {
      const { row, sign, s, z } = side;
      // Large terms have cancelled in dz, and what they left must not upset the balance of forces.
      side.dz += sign * (z / s) * theta[row] * missed[row];
      if (side.ds < 0) longest = Math.min(longest, -s / side.ds);
      if (side.dz < 0) longest = Math.min(longest, -z / side.dz);
    }
    return longest;
  }
}

function rescaled(matrix: SparseMatrix, factor: (i: number, j: number) => number, region: Region): Csr {
  const entries = matrix.expanded(region);
  const { rows, start, index } = entries;
  const values = region.f64(entries.values);
  for (let i = 0; i < rows; i++)
    for (let k = start[i]; k < start[i + 1]; k++) values[k] *= factor(i, index[k]);
  return { ...entries, values };
}
