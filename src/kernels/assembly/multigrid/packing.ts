// Turns a level's matrices into the form that a cycle reads: scaled, in pieces, and perhaps in single precision.
import { getF64, getI32, setF32, setF64, setI32 } from '../lib/access';

function put(values: usize, k: i32, single: bool, value: f64): void {
  if (single) setF32(values, k, value as f32);
  else setF64(values, k, value);
}

/**
 * A thread sweeps rows `from` up to `to` by itself, and sees the others' unknowns only as they were before. To keep
 * that convergent, a row that leans on them heavily gets a larger pivot (Baker, Falgout, Kolev and Yang, 2011).
 * Writes 1/sqrt of each pivot, and counts the entries below the diagonal, above it, and outside the range.
 */
export function surveyRows(
  from: i32,
  to: i32,
  start: usize,
  index: usize,
  values: usize,
  diagonal: usize,
  scales: usize,
  lowerCounts: usize,
  upperCounts: usize,
  outerCounts: usize,
): void {
  for (let row = from; row < to; row++) {
    const own = getF64(diagonal, row);
    let lower = 0;
    let upper = 0;
    let outer = 0;
    let leaning: f64 = 0;
    for (let k = getI32(start, row), end = getI32(start, row + 1); k < end; k++) {
      const column = getI32(index, k);
      if (column >= from && column < to) {
        lower += i32(column < row);
        upper += i32(column > row);
      } else {
        outer++;
        if (getF64(values, k) !== 0)
          leaning += abs(getF64(values, k)) / sqrt(own) / sqrt(getF64(diagonal, column));
      }
    }
    const growth = max(0.5 + leaning / 1.5, 1);
    // An empty row of a semidefinite matrix leaves its unknown at zero.
    setF64(scales, row, own > 0 ? 1 / sqrt(own * growth) : 0);
    setI32(lowerCounts, row + 1, lower);
    setI32(upperCounts, row + 1, upper);
    setI32(outerCounts, row + 1, outer + i32(outer > 0));
  }
}

/** Writes the three pieces of I − S A S that `surveyRows` counted. What a larger pivot leaves over is an outer entry. */
export function splitRows(
  from: i32,
  to: i32,
  start: usize,
  index: usize,
  values: usize,
  scales: usize,
  single: bool,
  lowerStart: usize,
  lowerIndex: usize,
  lowerValues: usize,
  upperStart: usize,
  upperIndex: usize,
  upperValues: usize,
  outerStart: usize,
  outerIndex: usize,
  outerValues: usize,
): void {
  let lower = getI32(lowerStart, from);
  let upper = getI32(upperStart, from);
  let outer = getI32(outerStart, from);
  for (let row = from; row < to; row++) {
    const hasOuter = getI32(outerStart, row + 1) > outer;
    let leftOver: f64 = 0;
    for (let k = getI32(start, row), end = getI32(start, row + 1); k < end; k++) {
      const column = getI32(index, k);
      const value = -getF64(scales, row) * getF64(values, k) * getF64(scales, column);
      if (column === row) leftOver = 1 + value;
      else if (column < from || column >= to) {
        setI32(outerIndex, outer, column);
        put(outerValues, outer++, single, value);
      } else if (column < row) {
        setI32(lowerIndex, lower, column);
        put(lowerValues, lower++, single, value);
      } else {
        setI32(upperIndex, upper, column);
        put(upperValues, upper++, single, value);
      }
    }
    if (!hasOuter) continue;
    setI32(outerIndex, outer, row);
    put(outerValues, outer++, single, leftOver);
  }
}

/** The values of diag(left) M diag(right). */
export function scaleValues(
  from: i32,
  to: i32,
  start: usize,
  index: usize,
  values: usize,
  left: usize,
  right: usize,
  single: bool,
  scaled: usize,
): void {
  for (let row = from; row < to; row++) {
    for (let k = getI32(start, row), end = getI32(start, row + 1); k < end; k++) {
      put(scaled, k, single, getF64(left, row) * getF64(values, k) * getF64(right, getI32(index, k)));
    }
  }
}

/** Counts the rows that have entries and, given `rows`, lists them with their starts. */
export function listFilledRows(total: i32, start: usize, rows: usize, newStart: usize): i32 {
  let count = 0;
  for (let row = 0; row < total; row++) {
    const end = getI32(start, row + 1);
    if (end === getI32(start, row)) continue;
    count++;
    if (!rows) continue;
    setI32(rows, count - 1, row);
    setI32(newStart, count, end);
  }
  return count;
}
