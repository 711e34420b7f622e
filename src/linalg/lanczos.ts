import type { Region } from '../kernels/region.ts';
import type { Ritz, Stage } from './arnoldi.ts';
import { eigenpairs } from './tridiagonal.ts';
import { axpy, combine, copy, dot, scale, type LinearMap, type Vector } from './vector.ts';

const EXHAUSTED = 1e-7;
/** A Ritz value with less of the start in it than this is a copy in the making, which rounding has brought in. */
const GHOST = 1e-10;

/**
 * Lanczos's method for P⁻¹M, with M symmetric and P positive definite. It keeps no basis, so it can go on for
 * long: lost orthogonality repeats the values that have converged, but their error bounds still hold (Paige).
 * It ends early if P proves not to be positive.
 */
export function* lanczos(
  multiply: LinearMap,
  precondition: LinearMap,
  start: Vector,
  region: Region,
): Generator<Stage, void> {
  const [z, image] = [region.f64(start.length), region.f64(start.length)];
  let [v, before] = [region.f64(start.length), region.f64(start.length)];
  const diagonal: number[] = [];
  const beside: number[] = [];
  copy(start, v);
  precondition(v, z);
  let beta = Math.sqrt(dot(v, z));
  let size = 0;
  while (beta > 0) {
    scale(1 / beta, v, v);
    scale(1 / beta, z, z);
    multiply(z, image);
    combine(1, image, -beta, before, before);
    const alpha = dot(before, z);
    axpy(-alpha, v, before);
    [v, before] = [before, v];
    precondition(v, z);
    const square = dot(v, z);
    size = Math.max(size, Math.abs(alpha));
    beta = Math.sqrt(Math.abs(square));
    const exhausted = beta <= EXHAUSTED * size;
    if (!Number.isFinite(square) || (square < 0 && !exhausted)) return;
    const steps = diagonal.push(alpha);
    beside.push(beta);
    const values = (): Ritz[] =>
      eigenpairs({ diagonal: diagonal.slice(0, steps), beside: beside.slice(0, steps - 1) })
        .filter(({ first }) => Math.abs(first) > GHOST)
        .map(({ value, last }) => ({ re: value, im: 0, error: Math.abs(beside[steps - 1] * last) }));
    yield { steps, exhausted, values };
    if (exhausted) return;
  }
}
