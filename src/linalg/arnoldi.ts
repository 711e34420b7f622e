import { EigenvalueDecomposition } from 'ml-matrix';
import type { Region } from '../kernels/region.ts';
import { axpy, dot, norm, scale, type LinearMap, type Vector } from './vector.ts';

const MOST_STEPS = 40;
/** With no more than this left of a new vector, the basis spans all that can be reached from the start. */
const EXHAUSTED = 1e-8;
/** With less than this left, rounding has spoilt its orthogonality, and it is orthogonalized again. */
const CANCELLED = Math.SQRT1_2;

export interface Complex {
  readonly re: number;
  readonly im: number;
}

export interface Ritz extends Complex {
  /** The norm of its residual. If the map is symmetric, an eigenvalue lies within this distance. */
  readonly error: number;
}

/** A Krylov method's state after some steps. */
export interface Stage {
  readonly steps: number;
  /** Whether there is nothing more to find. */
  readonly exhausted: boolean;
  /** Costly: to be called now and then. */
  values(): Ritz[];
}

export function modulus({ re, im }: Complex): number {
  return Math.hypot(re, im);
}

/**
 * Arnoldi's method, whose Ritz values approach the outermost eigenvalues of any map first. It ends on an overflow.
 * `confine` holds each new vector to an invariant subspace, out of which rounding would leak.
 */
export function* arnoldi(
  multiply: LinearMap,
  start: Vector,
  region: Region,
  confine?: (x: Vector) => void,
): Generator<Stage, void> {
  const basis: Vector[] = [];
  const columns: number[][] = [];
  let next = region.f64(start);
  for (let length = norm(next); length > 0;) {
    scale(1 / length, next, next);
    basis.push(next);
    const image = region.f64(start.length);
    multiply(next, image);
    const size = norm(image);
    if (!Number.isFinite(size)) return;
    const orthogonalize = (): number[] =>
      basis.map((vector) => {
        const along = dot(vector, image);
        axpy(-along, vector, image);
        return along;
      });
    const column = orthogonalize();
    if (norm(image) < CANCELLED * size) orthogonalize().forEach((along, i) => (column[i] += along));
    confine?.(image);
    [next, length] = [image, norm(image)];
    const steps = columns.push([...column, length]);
    const exhausted = length <= EXHAUSTED * size;
    yield { steps, exhausted, values: () => ritzOf(columns.slice(0, steps)) };
    if (exhausted) return;
  }
}

/** After a fixed number of steps. */
export function ritzValues(multiply: LinearMap, start: Vector, region: Region): Ritz[] {
  for (const stage of arnoldi(multiply, start, region)) {
    if (stage.exhausted || stage.steps === MOST_STEPS) return stage.values();
  }
  return [];
}

function ritzOf(columns: readonly number[][]): Ritz[] {
  const last = columns.length - 1;
  const size = Math.max(...columns.map((column) => Math.hypot(...column))) || 1;
  const hessenberg = columns.map((_, i) => columns.map((column) => (column[i] ?? 0) / size));
  const { realEigenvalues, imaginaryEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    hessenberg,
  );
  return realEigenvalues.map((re, k) => {
    const im = imaginaryEigenvalues[k];
    // A conjugate pair's two columns are the real and the imaginary part of its vector.
    const parts = (im === 0 ? [k] : [k, k + Math.sign(im)]).map((j) => eigenvectorMatrix.getColumn(j));
    const share = Math.hypot(...parts.map((part) => part[last])) / Math.hypot(...parts.flat());
    return { re: size * re, im: size * im, error: columns[last][last + 1] * (share <= 1 ? share : 1) };
  });
}
