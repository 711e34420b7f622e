// A look at the values of a matrix before it is factored.
import { getF64, getI32, setF64, setI32 } from '../lib/access';

/** Relative to √(Aᵢᵢ Aⱼⱼ), this is within the error that the factorization itself commits on an entry. */
const NEGLIGIBLE = 2 * f64.EPSILON;

/** Fills `roots`, which is zero, with √|Aᵢᵢ|. Returns the first row that holds NaN or an infinity, or -1. */
export function findDiagonalRoots(size: i32, start: usize, index: usize, values: usize, roots: usize): i32 {
  for (let i = 0; i < size; i++) {
    for (let k = getI32(start, i), end = getI32(start, i + 1); k < end; k++) {
      const value = getF64(values, k);
      if (!isFinite(value)) return i;
      if (getI32(index, k) === i) setF64(roots, i, sqrt(abs(value)));
    }
  }
  return -1;
}

/** Copies the entries above rounding error, and returns their number. With no `keptStart`, only counts. */
export function copySignificant(
  size: i32,
  start: usize,
  index: usize,
  values: usize,
  roots: usize,
  keptStart: usize,
  keptIndex: usize,
  keptValues: usize,
): i32 {
  let kept = 0;
  for (let i = 0; i < size; i++) {
    const threshold = NEGLIGIBLE * getF64(roots, i);
    for (let k = getI32(start, i), end = getI32(start, i + 1); k < end; k++) {
      const j = getI32(index, k);
      if (abs(getF64(values, k)) <= threshold * getF64(roots, j)) continue;
      if (keptStart) {
        setI32(keptIndex, kept, j);
        setF64(keptValues, kept, getF64(values, k));
      }
      kept++;
    }
    if (keptStart) setI32(keptStart, i + 1, kept);
  }
  return kept;
}

/** The largest entry of the matrix with its rows and columns multiplied by `scale`. */
export function largestScaled(size: i32, start: usize, index: usize, values: usize, scale: usize): f64 {
  let largest = 0.0;
  for (let i = 0; i < size; i++) {
    for (let k = getI32(start, i), end = getI32(start, i + 1); k < end; k++) {
      const entry = abs(getF64(values, k)) * getF64(scale, i) * getF64(scale, getI32(index, k));
      if (entry > largest) largest = entry;
    }
  }
  return largest;
}
