import { addF64, getF64, getI32, offsetF64, setI32 } from '../lib/access';

/**
 * Stamps the vertices listed from `from` up to `to` with `round` + `part`. Tells whether another part has stamped
 * any of them in this round.
 */
export function visitVertices(
  from: i32,
  to: i32,
  vertices: usize,
  round: i32,
  part: i32,
  stamps: usize,
): bool {
  let met = 0;
  for (let k = from; k < to; k++) {
    const vertex = getI32(vertices, k);
    met |= i32(u32(getI32(stamps, vertex) - round) < u32(part));
    setI32(stamps, vertex, round + part);
  }
  return met !== 0;
}

/** The first place from `first` on that holds `column`, which must be there. Sixteen are tried at a time. */
function placeOf(index: usize, first: i32, column: i32): i32 {
  const wanted = i32x4.splat(column);
  let place = first - 16;
  let matches = 0;
  while (matches === 0) {
    place += 16;
    const at = index + ((place as usize) << 2);
    const low = i16x8.narrow_i32x4_s(i32x4.eq(v128.load(at), wanted), i32x4.eq(v128.load(at, 16), wanted));
    const high = i16x8.narrow_i32x4_s(
      i32x4.eq(v128.load(at, 32), wanted),
      i32x4.eq(v128.load(at, 48), wanted),
    );
    matches = i8x16.bitmask(i8x16.narrow_i16x8_s(low, high));
  }
  return place + ctz(matches);
}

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
      const first = getI32(start, getI32(rowNodes, cell * rows + i));
      for (let j = 0; j < columns; j++)
        setI32(places, next++, placeOf(index, first, getI32(columnNodes, cell * columns + j)));
    }
  }
}

/**
 * Adds the first `rows` × `columns` entries of each cell's matrix to `values`. The matrix has `parts` parts, which
 * become the values of one block; `stride` separates its rows, `length` its cells and `partLength` its parts.
 */
export function addEntries(
  from: i32,
  to: i32,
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
  let next = from * rows * columns;
  for (let cell = from; cell < to; cell++) {
    for (let i = 0; i < rows; i++) {
      const line = offsetF64(local, cell * length + i * stride);
      if (parts === 1) {
        for (let j = 0; j < columns; j++) addF64(values, getI32(places, next++), getF64(line, j));
        continue;
      }
      for (let j = 0; j < columns; j++) {
        const block = offsetF64(values, parts * getI32(places, next++));
        addF64(block, 0, getF64(line, j));
        addF64(block, 1, getF64(line, partLength + j));
        if (parts > 2) addF64(block, 2, getF64(line, 2 * partLength + j));
        for (let part = 3; part < parts; part++) addF64(block, part, getF64(line, part * partLength + j));
      }
    }
  }
}
