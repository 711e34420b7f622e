// Products of sparse matrices, by Gustavson's method: a row of the result is a sum of rows of the right factor.
import { getF64, getI32, setF64, setI32 } from '../lib/access';

/** `seenIn` has a zero for each column of the product. */
export function countProduct(
  from: i32,
  to: i32,
  leftStart: usize,
  leftIndex: usize,
  rightStart: usize,
  rightIndex: usize,
  seenIn: usize,
  counts: usize,
): void {
  for (let row = from; row < to; row++) {
    let count = 0;
    for (let k = getI32(leftStart, row), end = getI32(leftStart, row + 1); k < end; k++) {
      const middle = getI32(leftIndex, k);
      for (let l = getI32(rightStart, middle), stop = getI32(rightStart, middle + 1); l < stop; l++) {
        const column = getI32(rightIndex, l);
        count += i32(getI32(seenIn, column) !== row + 1);
        setI32(seenIn, column, row + 1);
      }
    }
    setI32(counts, row + 1, count);
  }
}

/**
 * Adds up the rows of a matrix that entries `first` up to `end` of `rows` name, times their `factors` if there are any.
 * Lists the columns that it meets in `list`, which needs one place to spare, and returns their number.
 */
function addRows(
  first: i32,
  end: i32,
  rows: usize,
  factors: usize,
  start: usize,
  index: usize,
  values: usize,
  stamp: i32,
  seenIn: usize,
  sums: usize,
  list: usize,
): i32 {
  let next = 0;
  for (let k = first; k < end; k++) {
    const row = getI32(rows, k);
    const factor = factors ? getF64(factors, k) : 0;
    for (let l = getI32(start, row), stop = getI32(start, row + 1); l < stop; l++) {
      // No branch asks whether the column is new, as no processor could predict it.
      const column = getI32(index, l);
      if (factors) setF64(sums, column, getF64(sums, column) + factor * getF64(values, l));
      setI32(list, next, column);
      next += i32(getI32(seenIn, column) !== stamp);
      setI32(seenIn, column, stamp);
    }
  }
  return next;
}

/** Moves the listed columns to `index` and their sums to `values`, from `first` on, and leaves `sums` zero. */
function takeRow(count: i32, list: usize, sums: usize, first: i32, index: usize, values: usize): void {
  for (let k = 0; k < count; k++) {
    const column = getI32(list, k);
    setI32(index, first + k, column);
    if (!values) continue;
    setF64(values, first + k, getF64(sums, column));
    setF64(sums, column, 0);
  }
}

/** As `countProduct`; `sums` and `list` too have a zero for each column. Without values, it makes the pattern. */
export function fillProduct(
  from: i32,
  to: i32,
  leftStart: usize,
  leftIndex: usize,
  leftValues: usize,
  rightStart: usize,
  rightIndex: usize,
  rightValues: usize,
  seenIn: usize,
  sums: usize,
  list: usize,
  start: usize,
  index: usize,
  values: usize,
): void {
  const factors = values ? leftValues : 0;
  for (let row = from; row < to; row++) {
    const first = getI32(leftStart, row);
    const end = getI32(leftStart, row + 1);
    const count = addRows(
      first,
      end,
      leftIndex,
      factors,
      rightStart,
      rightIndex,
      rightValues,
      row + 1,
      seenIn,
      sums,
      list,
    );
    sort(list, count);
    takeRow(count, list, sums, getI32(start, row), index, values);
  }
}

/**
 * Rows of R A P, each by way of that row of R A, which is never stored whole. They go one after another into `index`
 * and `values`, with their lengths in `counts`. Returns 1 if they did not fit in `capacity`.
 * The `middle…` arrays have a zero for each column of A, and `seenIn` and `sums` one for each of P, as `list` does.
 */
export function tripleProduct(
  from: i32,
  to: i32,
  rStart: usize,
  rIndex: usize,
  rValues: usize,
  aStart: usize,
  aIndex: usize,
  aValues: usize,
  pStart: usize,
  pIndex: usize,
  pValues: usize,
  middleSeenIn: usize,
  middleSums: usize,
  middleIndex: usize,
  middleValues: usize,
  seenIn: usize,
  sums: usize,
  list: usize,
  capacity: i32,
  counts: usize,
  index: usize,
  values: usize,
): i32 {
  let next = 0;
  for (let row = from; row < to; row++) {
    const first = getI32(rStart, row);
    const end = getI32(rStart, row + 1);
    const middle = addRows(
      first,
      end,
      rIndex,
      rValues,
      aStart,
      aIndex,
      aValues,
      row + 1,
      middleSeenIn,
      middleSums,
      middleIndex,
    );
    takeRow(middle, middleIndex, middleSums, 0, middleIndex, middleValues);
    const count = addRows(
      0,
      middle,
      middleIndex,
      middleValues,
      pStart,
      pIndex,
      pValues,
      row + 1,
      seenIn,
      sums,
      list,
    );
    if (next + count > capacity) return 1;
    sort(list, count);
    takeRow(count, list, sums, next, index, values);
    setI32(counts, row + 1, count);
    next += count;
  }
  return 0;
}

/** Shell's sort, which on the usual short row is one pass of insertion. */
function sort(array: usize, count: i32): void {
  let gap = 1;
  while (gap < count / 24) gap = 3 * gap + 1;
  for (; gap > 0; gap /= 3) {
    for (let k = gap; k < count; k++) {
      const item = getI32(array, k);
      let place = k;
      for (; place >= gap && getI32(array, place - gap) > item; place -= gap) {
        setI32(array, place, getI32(array, place - gap));
      }
      setI32(array, place, item);
    }
  }
}
