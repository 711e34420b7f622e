import { getF64, getI32, offsetF64, setF64, setI32 } from '../lib/access';

/** Relative to its diagonal entry: a pivot up to this is zero; and so is one of a matrix that may be singular. */
const ROUNDING = 64 * f64.EPSILON;
const ROUNDING_IF_SINGULAR = 1e-10;

/** The entries below the diagonal. */
export function countBelow(size: i32, start: usize, index: usize): i32 {
  let count = 0;
  for (let i = 0; i < size; i++) {
    for (let k = getI32(start, i), end = getI32(start, i + 1); k < end; k++)
      count += i32(getI32(index, k) < i);
  }
  return count;
}

/** Copies the entries below and above the diagonal, and the diagonal times `boost`. */
export function splitTriangles(
  size: i32,
  start: usize,
  index: usize,
  values: usize,
  boost: f64,
  lowerStart: usize,
  lowerIndex: usize,
  lower: usize,
  upperStart: usize,
  upperIndex: usize,
  upper: usize,
  diagonal: usize,
): void {
  for (let i = 0, below = 0, above = 0; i < size; i++) {
    for (let k = getI32(start, i), end = getI32(start, i + 1); k < end; k++) {
      const j = getI32(index, k);
      const value = getF64(values, k);
      if (j < i) {
        setI32(lowerIndex, below, j);
        setF64(lower, below++, value);
      } else if (j > i) {
        setI32(upperIndex, above, j);
        setF64(upper, above++, value);
      } else setF64(diagonal, i, boost * value);
    }
    setI32(lowerStart, i + 1, below);
    setI32(upperStart, i + 1, above);
  }
}

/** Points the slot of each column in a row at its entry, or, with no `values`, at nothing. */
function pointSlots(slots: usize, row: i32, start: usize, index: usize, values: usize): void {
  for (let k = getI32(start, row), end = getI32(start, row + 1); k < end; k++) {
    setI32(slots, getI32(index, k), values ? (offsetF64(values, k) as i32) : 0);
  }
}

/**
 * Factors some rows in place, and inverts their pivots. `slots` has a zero for each column. Returns -1, or the row
 * whose pivot failed, which is then left in `diagonal`: as 0 if it is zero up to rounding.
 */
export function factorRows(
  from: i32,
  to: i32,
  lowerStart: usize,
  lowerIndex: usize,
  lower: usize,
  upperStart: usize,
  upperIndex: usize,
  upper: usize,
  diagonal: usize,
  slots: usize,
  positive: bool,
  mayBeSingular: bool,
): i32 {
  for (let i = from; i < to; i++) {
    const given = getF64(diagonal, i);
    pointSlots(slots, i, lowerStart, lowerIndex, lower);
    pointSlots(slots, i, upperStart, upperIndex, upper);
    setI32(slots, i, offsetF64(diagonal, i) as i32);
    for (let k = getI32(lowerStart, i), end = getI32(lowerStart, i + 1); k < end; k++) {
      const j = getI32(lowerIndex, k);
      const multiplier = getF64(lower, k) * getF64(diagonal, j);
      setF64(lower, k, multiplier);
      for (let m = getI32(upperStart, j), last = getI32(upperStart, j + 1); m < last; m++) {
        const entry = getI32(slots, getI32(upperIndex, m)) as usize;
        if (entry) store<f64>(entry, load<f64>(entry) - multiplier * getF64(upper, m));
      }
    }
    pointSlots(slots, i, lowerStart, lowerIndex, 0);
    pointSlots(slots, i, upperStart, upperIndex, 0);
    setI32(slots, i, 0);

    const pivot = getF64(diagonal, i);
    if (abs(pivot) <= (mayBeSingular ? ROUNDING_IF_SINGULAR : ROUNDING) * abs(given)) {
      // Any positive pivot serves for a row that follows from the others, and an empty row's unknown stays zero.
      setF64(diagonal, i, mayBeSingular && given !== 0 ? 1 / given : 0);
      if (!mayBeSingular) return i;
    } else if (!isFinite(pivot) || (positive && pivot < 0)) return i;
    else setF64(diagonal, i, 1 / pivot);
  }
  return -1;
}
