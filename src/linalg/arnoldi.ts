import { EigenvalueDecomposition } from 'ml-matrix';
import type { Region } from '../kernels/region.ts';
import { axpy, dot, norm, scale, type LinearMap, type Vector } from './vector.ts';

const MOST_STEPS = 40;
/** With no more than this left of a new vector, the basis spans all that can be reached from the start. */
const EXHAUSTED = 1e-8;

export interface Complex {
  readonly re: number;
  readonly im: number;
}

/** Ritz values by Arnoldi's method, which approach the outermost eigenvalues of any map first. */
export function ritzValues(multiply: LinearMap, start: Vector, region: Region): Complex[] {
  const basis: Vector[] = [];
  const columns: number[][] = [];
  let next = region.f64(start);
  for (let length = norm(next); length > 0 && basis.length < MOST_STEPS;) {
    scale(1 / length, next, next);
    basis.push(next);
    const image = region.f64(start.length);
    multiply(next, image);
    const size = norm(image);
    if (!Number.isFinite(size)) return [];
    const column = basis.map((vector) => {
      const along = dot(vector, image);
      axpy(-along, vector, image);
      return along;
    });
    [next, length] = [image, norm(image)];
    columns.push([...column, length]);
    if (length <= EXHAUSTED * size) break;
  }
  if (basis.length === 0) return [];
  const hessenberg = basis.map((_, i) => columns.map((column) => column[i] ?? 0));
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(hessenberg);
  return realEigenvalues.map((re, k) => ({ re, im: imaginaryEigenvalues[k] }));
}
