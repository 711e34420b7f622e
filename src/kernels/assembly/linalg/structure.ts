// Kernels that make one sparse matrix of others. A `count…` kernel leaves the length of row i in `counts[i + 1]`.
import { addF64, getF64, getI32, setF64, setI32 } from '../lib/access';

export function countColumns(entries: i32, index: usize, counts: usize): void {
  for (let k = 0; k < entries; k++) {
    const next = getI32(index, k) + 1;
    setI32(counts, next, getI32(counts, next) + 1);
  }
}

/** `next` starts as the transpose's row starts. Blocks of `size` values move whole; 0 moves the pattern alone. */
export function fillTranspose(
  rows: i32,
  start: usize,
  index: usize,
  values: usize,
  size: i32,
  next: usize,
  newIndex: usize,
  newValues: usize,
): void {
  for (let row = 0; row < rows; row++) {
    for (let k = getI32(start, row), end = getI32(start, row + 1); k < end; k++) {
      const column = getI32(index, k);
      const place = getI32(next, column);
      setI32(next, column, place + 1);
      setI32(newIndex, place, row);
      for (let part = 0; part < size; part++)
        setF64(newValues, size * place + part, getF64(values, size * k + part));
    }
  }
}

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

/** As `countProduct`. With `values`, `sums` has a zero for each column, and is left so. */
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
  start: usize,
  index: usize,
  values: usize,
): void {
  for (let row = from; row < to; row++) {
    const first = getI32(start, row);
    let next = first;
    for (let k = getI32(leftStart, row), end = getI32(leftStart, row + 1); k < end; k++) {
      const middle = getI32(leftIndex, k);
      const factor = values ? getF64(leftValues, k) : 0;
      for (let l = getI32(rightStart, middle), stop = getI32(rightStart, middle + 1); l < stop; l++) {
        const column = getI32(rightIndex, l);
        if (values) addF64(sums, column, factor * getF64(rightValues, l));
        if (getI32(seenIn, column) === row + 1) continue;
        setI32(seenIn, column, row + 1);
        setI32(index, next++, column);
      }
    }
    sort(index, first, next);
    if (!values) continue;
    for (let k = first; k < next; k++) {
      setF64(values, k, getF64(sums, getI32(index, k)));
      setF64(sums, getI32(index, k), 0);
    }
  }
}

/** Shell's sort, which on the usual short row is one pass of insertion. */
function sort(array: usize, first: i32, end: i32): void {
  let gap = 1;
  while (gap < (end - first) / 24) gap = 3 * gap + 1;
  for (; gap > 0; gap /= 3) {
    for (let k = first + gap; k < end; k++) {
      const item = getI32(array, k);
      let place = k;
      for (; place >= first + gap && getI32(array, place - gap) > item; place -= gap) {
        setI32(array, place, getI32(array, place - gap));
      }
      setI32(array, place, item);
    }
  }
}

/**
 * Copies the rows in `rows` (absent for all), renumbering columns by `columnOf` (absent for as they are) and leaving
 * out those that it maps to −1. With `floors`, a lone value no larger than floors[i] floors[j] is left out too.
 * Without `newIndex`, it only counts.
 */
export function selectEntries(
  from: i32,
  to: i32,
  start: usize,
  index: usize,
  values: usize,
  size: i32,
  rows: usize,
  columnOf: usize,
  floors: usize,
  newStart: usize,
  newIndex: usize,
  newValues: usize,
): void {
  for (let newRow = from; newRow < to; newRow++) {
    const row = rows ? getI32(rows, newRow) : newRow;
    let next = newIndex ? getI32(newStart, newRow) : 0;
    for (let k = getI32(start, row), end = getI32(start, row + 1); k < end; k++) {
      const column = getI32(index, k);
      const newColumn = columnOf ? getI32(columnOf, column) : column;
      if (newColumn < 0) continue;
      if (floors && abs(getF64(values, k)) <= getF64(floors, row) * getF64(floors, column)) continue;
      if (newIndex) {
        setI32(newIndex, next, newColumn);
        for (let part = 0; part < size; part++)
          setF64(newValues, size * next + part, getF64(values, size * k + part));
      }
      next++;
    }
    if (!newIndex) setI32(newStart, newRow + 1, next);
  }
}

/** a X + b Y, by merging their rows. Without `index`, it only counts. */
export function addMatrices(
  from: i32,
  to: i32,
  a: f64,
  xStart: usize,
  xIndex: usize,
  xValues: usize,
  b: f64,
  yStart: usize,
  yIndex: usize,
  yValues: usize,
  start: usize,
  index: usize,
  values: usize,
): void {
  for (let row = from; row < to; row++) {
    const xEnd = getI32(xStart, row + 1);
    const yEnd = getI32(yStart, row + 1);
    let next = index ? getI32(start, row) : 0;
    for (let k = getI32(xStart, row), l = getI32(yStart, row); k < xEnd || l < yEnd; next++) {
      const xColumn = k < xEnd ? getI32(xIndex, k) : i32.MAX_VALUE;
      const yColumn = l < yEnd ? getI32(yIndex, l) : i32.MAX_VALUE;
      let value: f64 = 0;
      if (xColumn <= yColumn) value += a * getF64(xValues, k++);
      if (yColumn <= xColumn) value += b * getF64(yValues, l++);
      if (!index) continue;
      setI32(index, next, min(xColumn, yColumn));
      setF64(values, next, value);
    }
    if (!index) setI32(start, row + 1, next);
  }
}
