import { addF64, getF64, getI32, offsetF64, setF64, setI32 } from '../lib/access';

/** What is left of a mode's square, as a fraction, below which it depends on those before it. */
const DEPENDENT = 1e-14;

/**
 * Gram-Schmidt on all aggregates at once. `columns` holds `width` modes of `rows` entries each, and is left
 * orthonormal on each aggregate. R gets each aggregate's triangle: mode k's part along column j, at j × width + k.
 * Where a mode depends on those before it, R has 0 on the diagonal. Returns the number of the others.
 */
export function orthonormalise(
  rows: i32,
  width: i32,
  owner: usize,
  aggregates: i32,
  columns: usize,
  R: usize,
): i32 {
  let kept = 0;
  for (let k = 0; k < width; k++) {
    const column = offsetF64(columns, k * rows);
    for (let j = 0; j <= k; j++) {
      const other = offsetF64(columns, j * rows);
      const along = offsetF64(R, j * width + k);
      for (let i = 0; i < rows; i++) {
        const a = getI32(owner, i);
        if (a >= 0) addF64(along, a * width * width, getF64(other, i) * getF64(column, i));
      }
      if (j === k) kept += takeRoots(aggregates, width, k, R);
      for (let i = 0; i < rows; i++) {
        const a = getI32(owner, i);
        const part = a < 0 ? 0 : getF64(along, a * width * width);
        if (j < k) addF64(column, i, -part * getF64(other, i));
        else setF64(column, i, part > 0 ? getF64(column, i) / part : 0);
      }
    }
  }
  return kept;
}

function takeRoots(aggregates: i32, width: i32, k: i32, R: usize): i32 {
  let kept = 0;
  for (let a = 0; a < aggregates; a++) {
    const parts = offsetF64(R, a * width * width + k);
    const square = getF64(parts, k * width);
    let before = square;
    for (let j = 0; j < k; j++) before += getF64(parts, j * width) * getF64(parts, j * width);
    const independent = square > DEPENDENT * before;
    setF64(parts, k * width, independent ? sqrt(square) : 0);
    kept += i32(independent);
  }
  return kept;
}

/** Numbers the `count` coarse unknowns, aggregate by aggregate from `first`, and gives each its modes and its node. */
export function numberColumns(
  aggregates: i32,
  width: i32,
  R: usize,
  count: i32,
  first: usize,
  modes: usize,
  nodeOf: usize,
): void {
  for (let a = 0, next = 0; a < aggregates; a++) {
    setI32(first, a, next);
    for (let j = 0; j < width; j++) {
      const parts = offsetF64(R, (a * width + j) * width);
      if (getF64(parts, j) === 0) continue;
      for (let k = j; k < width; k++) setF64(modes, k * count + next, getF64(parts, k));
      setI32(nodeOf, next++, a);
    }
  }
}

/** Writes the columns as a sparse matrix T, and adds the diagonal of Tᵀ diag(mass) T to `coarseMass`. */
export function fillTentative(
  rows: i32,
  width: i32,
  owner: usize,
  columns: usize,
  R: usize,
  first: usize,
  mass: usize,
  start: usize,
  index: usize,
  values: usize,
  coarseMass: usize,
): void {
  for (let i = 0, next = 0; i < rows; i++) {
    const a = getI32(owner, i);
    for (let k = 0, column = a < 0 ? 0 : getI32(first, a); a >= 0 && k < width; k++) {
      if (getF64(R, (a * width + k) * width + k) === 0) continue;
      const value = getF64(columns, k * rows + i);
      addF64(coarseMass, column, getF64(mass, i) * value * value);
      setI32(index, next, column++);
      setF64(values, next++, value);
    }
    setI32(start, i + 1, next);
  }
}
