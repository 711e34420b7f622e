// Kernels that make one sparse matrix of others. A `count…` kernel leaves the length of row i in `counts[i + 1]`.
import { getF64, getI32, setF64, setI32 } from '../lib/access';

/** 0, step, 2 step and so on. */
export function fillMultiples(from: i32, to: i32, step: i32, multiples: usize): void {
  for (let i = from; i < to; i++) setI32(multiples, i, i * step);
}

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

/** Each diagonal block, of `size` values, gives `lines` entries of the diagonal, which are `step` apart in it. */
export function copyDiagonal(
  from: i32,
  to: i32,
  start: usize,
  index: usize,
  values: usize,
  size: i32,
  lines: i32,
  step: i32,
  diagonal: usize,
): void {
  for (let row = from; row < to; row++) {
    const end = getI32(start, row + 1);
    let k = getI32(start, row);
    while (k < end && getI32(index, k) < row) k++;
    if (k === end || getI32(index, k) !== row) continue;
    for (let line = 0; line < lines; line++)
      setF64(diagonal, lines * row + line, getF64(values, size * k + line * step));
  }
}
