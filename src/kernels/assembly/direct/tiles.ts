// Dense kernels on tiles of 4 x 4 numbers, which is what the registers hold.
//
// A panel is four columns, stored row after row, so that it is also a run of tiles. A symmetric front is its panels
// one after another, each from its diagonal tile down. The operands of a product are strips: four rows, stored
// column after column.

export const ROW_BYTES: usize = 32;
export const TILE_BYTES: usize = 128;

export function tilesFor(rows: i32): i32 {
  return (rows + 3) >> 2;
}

export function triangleTiles(side: i32): i64 {
  return ((side as i64) * (side + 1)) >> 1;
}

/** Where row 0 of a panel would be in a symmetric front that has `side` tiles along its side. */
export function panelOrigin(front: usize, side: i32, panel: i32): usize {
  return front + ((panel * side - ((panel * (panel + 1)) >> 1)) as usize) * TILE_BYTES;
}

/** Where row 0 of a column would be. Its entries are `ROW_BYTES` apart. */
export function columnOrigin(front: usize, side: i32, column: i32): usize {
  return inline.always(panelOrigin(front, side, column >> 2)) + (((column & 3) as usize) << 3);
}

// The built-in fill and copy leave WebAssembly, which costs more than the work on a small front.
export function clearTiles(from: usize, tiles: i32): void {
  const zero = f64x2.splat(0);
  for (let to = from, end = from + (tiles as usize) * TILE_BYTES; to < end; to += 64) {
    v128.store(to, zero);
    v128.store(to, zero, 16);
    v128.store(to, zero, 32);
    v128.store(to, zero, 48);
  }
}

/** The ranges may overlap if `to` is the lower. */
export function copyRows(to: usize, from: usize, rows: i32): void {
  for (let k: usize = 0, end = (rows as usize) * ROW_BYTES; k < end; k += ROW_BYTES) {
    v128.store(to + k, v128.load(from + k));
    v128.store(to + k, v128.load(from + k, 16), 16);
  }
}

function plusProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

function subtractFrom(address: usize, low: v128, high: v128): void {
  v128.store(address, f64x2.sub(v128.load(address), low));
  v128.store(address, f64x2.sub(v128.load(address, 16), high), 16);
}

/** C -= A Bᵀ for `count` tiles of a panel C. A is as many strips, `stride` bytes apart, and B is one. */
export function subtractProduct(c: usize, count: i32, a: usize, stride: usize, b: usize, depth: i32): void {
  const bEnd = b + (depth as usize) * ROW_BYTES;
  for (const end = c + (count as usize) * TILE_BYTES; c < end; c += TILE_BYTES, a += stride) {
    let low0 = f64x2.splat(0);
    let low1 = low0;
    let low2 = low0;
    let low3 = low0;
    let high0 = low0;
    let high1 = low0;
    let high2 = low0;
    let high3 = low0;
    let fromA = a;
    let fromB = b;
    do {
      const low = v128.load(fromB);
      const high = v128.load(fromB, 16);
      let factor = v128.load64_splat(fromA);
      low0 = plusProduct(low0, factor, low);
      high0 = plusProduct(high0, factor, high);
      factor = v128.load64_splat(fromA, 8);
      low1 = plusProduct(low1, factor, low);
      high1 = plusProduct(high1, factor, high);
      factor = v128.load64_splat(fromA, 16);
      low2 = plusProduct(low2, factor, low);
      high2 = plusProduct(high2, factor, high);
      factor = v128.load64_splat(fromA, 24);
      low3 = plusProduct(low3, factor, low);
      high3 = plusProduct(high3, factor, high);
      fromA += ROW_BYTES;
      fromB += ROW_BYTES;
    } while (fromB < bEnd);
    inline.always(subtractFrom(c, low0, high0));
    inline.always(subtractFrom(c + ROW_BYTES, low1, high1));
    inline.always(subtractFrom(c + 2 * ROW_BYTES, low2, high2));
    inline.always(subtractFrom(c + 3 * ROW_BYTES, low3, high3));
  }
}

function firstLanes(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 2);
}

function secondLanes(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 3);
}

/** `value` less `known` times the number at `entry`. */
export function lessMultiple(value: v128, known: v128, entry: usize): v128 {
  return f64x2.sub(value, f64x2.mul(known, v128.load64_splat(entry)));
}

export function times(value: v128, entry: usize): v128 {
  return f64x2.mul(value, v128.load64_splat(entry));
}

/**
 * X = X L⁻ᵀ for `count` tiles of a panel X. The tile L is lower triangular, with its diagonal inverted. The result
 * also goes to `strips`, which are `stride` bytes apart.
 */
export function divideByTriangle(x: usize, count: i32, l: usize, strips: usize, stride: usize): void {
  for (const end = x + (count as usize) * TILE_BYTES; x < end; x += TILE_BYTES, strips += stride) {
    inline.always(divideTwoRows(x, l, strips));
    inline.always(divideTwoRows(x + 2 * ROW_BYTES, l, strips + 16));
  }
}

function divideTwoRows(x: usize, l: usize, strip: usize): void {
  const upperLeft = v128.load(x);
  const upperRight = v128.load(x, 16);
  const lowerLeft = v128.load(x, 32);
  const lowerRight = v128.load(x, 48);
  const x0 = times(firstLanes(upperLeft, lowerLeft), l);
  const x1 = times(lessMultiple(secondLanes(upperLeft, lowerLeft), x0, l + 32), l + 40);
  let x2 = lessMultiple(firstLanes(upperRight, lowerRight), x0, l + 64);
  x2 = times(lessMultiple(x2, x1, l + 72), l + 80);
  let x3 = lessMultiple(secondLanes(upperRight, lowerRight), x0, l + 96);
  x3 = times(lessMultiple(lessMultiple(x3, x1, l + 104), x2, l + 112), l + 120);
  v128.store(strip, x0);
  v128.store(strip, x1, 32);
  v128.store(strip, x2, 64);
  v128.store(strip, x3, 96);
  v128.store(x, firstLanes(x0, x1));
  v128.store(x, firstLanes(x2, x3), 16);
  v128.store(x, secondLanes(x0, x1), 32);
  v128.store(x, secondLanes(x2, x3), 48);
}

/** Transposes `count` tiles, which are `fromStep` bytes apart, into as many that are `toStep` apart. */
export function transposeTiles(to: usize, toStep: usize, from: usize, fromStep: usize, count: i32): void {
  for (let k = 0; k < count; k++, to += toStep, from += fromStep) {
    inline.always(transposeQuarter(to, from));
    inline.always(transposeQuarter(to + 16, from + 64));
    inline.always(transposeQuarter(to + 64, from + 16));
    inline.always(transposeQuarter(to + 80, from + 80));
  }
}

function transposeQuarter(to: usize, from: usize): void {
  const upper = v128.load(from);
  const lower = v128.load(from, 32);
  v128.store(to, firstLanes(upper, lower));
  v128.store(to, secondLanes(upper, lower), 32);
}

function addTo(address: usize, value: f64): void {
  store<f64>(address, load<f64>(address) + value);
}

/**
 * Adds a symmetric update to a front. Row i of the update goes to row `targets[i]`, and these never descend.
 * Rows that only pad the update are zero, and may go to the last real target.
 */
export function extendAdd(front: usize, side: i32, update: usize, updateSide: i32, targets: usize): void {
  const end = targets + ((updateSide as usize) << 4);
  for (let from = update, columns = targets; columns < end; columns += 16) {
    const to0 = inline.always(columnOrigin(front, side, load<i32>(columns)));
    const to1 = inline.always(columnOrigin(front, side, load<i32>(columns, 4)));
    const to2 = inline.always(columnOrigin(front, side, load<i32>(columns, 8)));
    const to3 = inline.always(columnOrigin(front, side, load<i32>(columns, 12)));
    const row0 = load<usize>(columns) * ROW_BYTES;
    const row1 = load<usize>(columns, 4) * ROW_BYTES;
    const row2 = load<usize>(columns, 8) * ROW_BYTES;
    addTo(to0 + row0, load<f64>(from));
    addTo(to0 + row1, load<f64>(from, 32));
    addTo(to1 + row1, load<f64>(from, 40));
    addTo(to0 + row2, load<f64>(from, 64));
    addTo(to1 + row2, load<f64>(from, 72));
    addTo(to2 + row2, load<f64>(from, 80));
    from = inline.always(addRows(to0, to1, to2, to3, from + 3 * ROW_BYTES, columns + 12, end));
  }
}

/** Adds the rows of a panel to four columns, at the rows listed from `target` up to `end`. Returns the panel's end. */
export function addRows(
  to0: usize,
  to1: usize,
  to2: usize,
  to3: usize,
  from: usize,
  target: usize,
  end: usize,
): usize {
  for (; target < end; target += 4, from += ROW_BYTES) {
    const row = load<usize>(target) * ROW_BYTES;
    addTo(to0 + row, load<f64>(from));
    addTo(to1 + row, load<f64>(from, 8));
    addTo(to2 + row, load<f64>(from, 16));
    addTo(to3 + row, load<f64>(from, 24));
  }
  return from;
}
