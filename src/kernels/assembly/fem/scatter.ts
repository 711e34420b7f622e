import { addF64, getF64, getI32, offsetF64, setI32 } from '../lib/access';

/** Where in a pattern each entry of each cell's matrix belongs. */
export function locateEntries(
  from: i32,
  to: i32,
  rowNodes: usize,
  rows: i32,
  columnNodes: usize,
  columns: i32,
  start: usize,
  index: usize,
  places: usize,
): void {
  let next = from * rows * columns;
  for (let cell = from; cell < to; cell++) {
    for (let i = 0; i < rows; i++) {
      const row = getI32(rowNodes, cell * rows + i);
      const first = getI32(start, row);
      const length = getI32(start, row + 1) - first;
      for (let j = 0; j < columns; j++) {
        // A binary search without branches on the data, which no processor could predict.
        const column = getI32(columnNodes, cell * columns + j);
        let place = first;
        for (let left = length; left > 1; left -= left >> 1) {
          const half = left >> 1;
          place += half & -i32(getI32(index, place + half) <= column);
        }
        setI32(places, next++, place);
      }
    }
  }
}

/**
 * Adds the first `rows` × `columns` entries of each cell's matrix to `values`. The matrix has `parts` parts, which
 * become the values of one block; `stride` separates its rows, `length` its cells and `partLength` its parts.
 */
export function addEntries(
  cells: i32,
  places: usize,
  rows: i32,
  columns: i32,
  local: usize,
  stride: i32,
  length: i32,
  parts: i32,
  partLength: i32,
  values: usize,
): void {
  let next = 0;
  for (let cell = 0; cell < cells; cell++) {
    for (let i = 0; i < rows; i++) {
      const line = offsetF64(local, cell * length + i * stride);
      if (parts === 1) {
        for (let j = 0; j < columns; j++) addF64(values, getI32(places, next++), getF64(line, j));
        continue;
      }
      for (let j = 0; j < columns; j++) {
        const block = offsetF64(values, parts * getI32(places, next++));
        for (let part = 0; part < parts; part++) addF64(block, part, getF64(line, part * partLength + j));
      }
    }
  }
}
