/** Runs Lanczos or Arnoldi until the eigenvalues that matter can be believed, or the effort is spent. */
import { withScratch } from '../../kernels/region.ts';
import { arnoldi, modulus, type Ritz, type Stage } from '../../linalg/arnoldi.ts';
import { lanczos } from '../../linalg/lanczos.ts';
import { axpy, dot, fillWithNoise, weigh, type LinearMap, type Vector } from '../../linalg/vector.ts';

export interface Effort {
  /** The error bound, relative to an eigenvalue, at which it counts as converged. */
  readonly tolerance: number;
  /** For each estimate. */
  readonly mostSteps: number;
}

export interface Eigenvalues {
  /** By modulus, but a real spectrum by value. */
  readonly values: readonly Ritz[];
  readonly least: Ritz;
  readonly greatest: Ritz;
  readonly steps: number;
  readonly converged: boolean;
}

/** The eigenproblem of P⁻¹M. */
export interface Pencil {
  readonly multiply: LinearMap;
  readonly precondition: LinearMap;
  readonly symmetric: boolean;
  /** The rows' weights, which free the estimate of units. */
  readonly weights: Vector;
  /** If M may be singular: what is known of its null space, as an orthonormal basis of x / weights. */
  readonly nullModes?: readonly Vector[];
}

/** An outlier that the start hardly holds takes a few steps to show, though the rest has converged. */
const LEAST_STEPS = 10;
/** Beside the greatest eigenvalue, one below this belongs to the null space. */
const NULL = 1e-11;
const BASIS_BYTES = 4e8;
/** Beyond this, the small dense eigenproblem costs more than the steps. */
const LONGEST_BASIS = 160;

/** How many vectors of this length Arnoldi's method may keep. */
export function basisRoom(length: number): number {
  return Math.min(LONGEST_BASIS, Math.max(2 * LEAST_STEPS, Math.floor(BASIS_BYTES / (8 * length))));
}

/** Looks at the stages at growing intervals. Nothing comes of a method that breaks down. */
export function settle<Found extends { readonly converged: boolean }>(
  stages: Iterable<Stage>,
  mostSteps: number,
  look: (stage: Stage) => Found | undefined,
): Found | undefined {
  let next = LEAST_STEPS;
  for (const stage of stages) {
    const last = stage.exhausted || stage.steps >= mostSteps;
    if (!last && stage.steps < next) continue;
    const found = look(stage);
    if (last || found?.converged) return found;
    next = Math.ceil(1.25 * next) + 2;
  }
  return undefined;
}

/** Both ends of the spectrum away from the null space, or only the `greatest` end. */
export function eigenvaluesOf(
  { multiply, precondition, symmetric, weights, nullModes }: Pencil,
  { tolerance, mostSteps }: Effort,
  wanted: 'both' | 'greatest' = 'both',
): Eigenvalues | undefined {
  return withScratch((scratch) => {
    const [start, inner, direction] = [0, 1, 2].map(() => scratch.f64(weights.length));
    const units = scratch.f64(weights.map((weight) => 1 / weight));
    const scaled =
      (map: LinearMap, by: Vector): LinearMap =>
      (x, y) => {
        weigh(by, x, inner);
        map(inner, y);
        weigh(by, y, y);
      };
    const [M, inverse] = [scaled(multiply, weights), scaled(precondition, units)];
    // Rounding leaks into the null space, where a Krylov method would nurse it.
    const inverseOnRange: LinearMap = (r, z) => {
      deflate(r, nullModes);
      inverse(r, z);
    };
    const both: LinearMap = (x, y) => {
      inverse(x, direction);
      M(direction, y);
    };
    fillWithNoise(start);
    deflate(start, nullModes);
    const stages = symmetric
      ? lanczos(M, inverseOnRange, start, scratch)
      : arnoldi(both, start, scratch, (x) => deflate(x, nullModes));
    return settle(stages, symmetric ? mostSteps : Math.min(mostSteps, basisRoom(start.length)), (stage) => {
      const all = stage.values();
      const floor = nullModes ? NULL * Math.max(...all.map(modulus)) : -1;
      const values = all.filter((value) => modulus(value) > floor);
      if (values.length === 0) return undefined;
      if (!symmetric) values.sort((a, b) => modulus(a) - modulus(b));
      const [least, greatest] = [values[0], values[values.length - 1]];
      const ends = wanted === 'both' ? [least, greatest] : [greatest];
      const converged = ends.every((end) => end.error <= tolerance * modulus(end));
      return { values, least, greatest, steps: stage.steps, converged };
    });
  });
}

/** Takes out of x all that lies along an orthonormal basis. */
export function deflate(x: Vector, basis: readonly Vector[] = []): void {
  for (const mode of basis) axpy(-dot(mode, x), mode, x);
}

/** Lanczos closes in from within, so one that has not converged is too small. */
export function conditionOf({ least, greatest }: Eigenvalues): number {
  return modulus(greatest) / modulus(least);
}

/** Whether the spectrum reaches left of zero, beyond doubt. */
export function isIndefinite({ values }: Eigenvalues): boolean {
  return values.some(({ re, error }) => re + error < 0);
}
