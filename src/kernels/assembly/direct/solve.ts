// Triangular solves. A front of a factor is a stream of panels of up to four columns: a panel's triangle row by row, with
// the diagonal inverted, and then its other rows. Each entry is read once for all the right-hand sides, of which the
// first two are the lanes of a "low" register and the others those of a "high" one.
//
// `width` and `columns` are constants wherever these functions are inlined, so that the tests on them vanish.
import { getI32, offsetF64 } from '../lib/access';
import { frontAt, rowsOf, storedEntries } from './supernodes';
import { lessMultiple, times } from './tiles';

function unknown(width: i32, x: usize, row: i32): usize {
  return x + (((row * width) as usize) << 3);
}

function loadLanes(lanes: i32, address: usize): v128 {
  if (lanes <= 0) return f64x2.splat(0);
  return lanes === 1 ? v128.load64_zero(address) : v128.load(address);
}

function storeLanes(lanes: i32, address: usize, value: v128): void {
  if (lanes === 1) v128.store64_lane(address, value, 0);
  else if (lanes > 1) v128.store(address, value);
}

function triangleBytes(columns: i32): usize {
  return (columns * (columns + 1) * 4) as usize;
}

/** Solves with a panel's triangle, for the lanes at `x`, which are `step` bytes apart from one unknown to the next. */
function forwardTriangle(lanes: i32, columns: i32, l: usize, x: usize, step: usize): void {
  const x0 = times(inline.always(loadLanes(lanes, x)), l);
  inline.always(storeLanes(lanes, x, x0));
  if (columns < 2) return;
  const x1 = times(lessMultiple(inline.always(loadLanes(lanes, x + step)), x0, l + 8), l + 16);
  inline.always(storeLanes(lanes, x + step, x1));
  if (columns < 3) return;
  let x2 = lessMultiple(inline.always(loadLanes(lanes, x + 2 * step)), x0, l + 24);
  x2 = times(lessMultiple(x2, x1, l + 32), l + 40);
  inline.always(storeLanes(lanes, x + 2 * step, x2));
  if (columns < 4) return;
  let x3 = lessMultiple(inline.always(loadLanes(lanes, x + 3 * step)), x0, l + 48);
  x3 = times(lessMultiple(lessMultiple(x3, x1, l + 56), x2, l + 64), l + 72);
  inline.always(storeLanes(lanes, x + 3 * step, x3));
}

/** The same with the transpose, once `sum0` to `sum3` have been added to the unknowns. */
function backwardTriangle(
  lanes: i32,
  columns: i32,
  l: usize,
  x: usize,
  step: usize,
  sum0: v128,
  sum1: v128,
  sum2: v128,
  sum3: v128,
): void {
  if (columns > 3) {
    const x3 = times(f64x2.add(inline.always(loadLanes(lanes, x + 3 * step)), sum3), l + 72);
    inline.always(storeLanes(lanes, x + 3 * step, x3));
    sum2 = lessMultiple(sum2, x3, l + 64);
    sum1 = lessMultiple(sum1, x3, l + 56);
    sum0 = lessMultiple(sum0, x3, l + 48);
  }
  if (columns > 2) {
    const x2 = times(f64x2.add(inline.always(loadLanes(lanes, x + 2 * step)), sum2), l + 40);
    inline.always(storeLanes(lanes, x + 2 * step, x2));
    sum1 = lessMultiple(sum1, x2, l + 32);
    sum0 = lessMultiple(sum0, x2, l + 24);
  }
  if (columns > 1) {
    const x1 = times(f64x2.add(inline.always(loadLanes(lanes, x + step)), sum1), l + 16);
    inline.always(storeLanes(lanes, x + step, x1));
    sum0 = lessMultiple(sum0, x1, l + 8);
  }
  inline.always(storeLanes(lanes, x, times(f64x2.add(inline.always(loadLanes(lanes, x)), sum0), l)));
}

/** Takes the panel's solved unknowns, at `own`, out of the `count` rows below them. Returns the panel's end. */
export function eliminateBelow(
  width: i32,
  columns: i32,
  l: usize,
  rows: usize,
  count: i32,
  x: usize,
  own: usize,
): usize {
  const step = (width as usize) << 3;
  const low0 = inline.always(loadLanes(width, own));
  const low1 = inline.always(loadLanes(columns > 1 ? width : 0, own + step));
  const low2 = inline.always(loadLanes(columns > 2 ? width : 0, own + 2 * step));
  const low3 = inline.always(loadLanes(columns > 3 ? width : 0, own + 3 * step));
  const high0 = inline.always(loadLanes(width - 2, own + 16));
  const high1 = inline.always(loadLanes(columns > 1 ? width - 2 : 0, own + step + 16));
  const high2 = inline.always(loadLanes(columns > 2 ? width - 2 : 0, own + 2 * step + 16));
  const high3 = inline.always(loadLanes(columns > 3 ? width - 2 : 0, own + 3 * step + 16));
  for (const end = rows + ((count as usize) << 2); rows < end; rows += 4, l += (columns as usize) << 3) {
    const target = unknown(width, x, load<i32>(rows));
    let low = inline.always(loadLanes(width, target));
    let high = inline.always(loadLanes(width - 2, target + 16));
    let entry = v128.load64_splat(l);
    low = lessProduct(low, entry, low0);
    high = lessProduct(high, entry, high0);
    if (columns > 1) {
      entry = v128.load64_splat(l, 8);
      low = lessProduct(low, entry, low1);
      high = lessProduct(high, entry, high1);
    }
    if (columns > 2) {
      entry = v128.load64_splat(l, 16);
      low = lessProduct(low, entry, low2);
      high = lessProduct(high, entry, high2);
    }
    if (columns > 3) {
      entry = v128.load64_splat(l, 24);
      low = lessProduct(low, entry, low3);
      high = lessProduct(high, entry, high3);
    }
    inline.always(storeLanes(width, target, low));
    inline.always(storeLanes(width - 2, target + 16, high));
  }
  return l;
}

function lessProduct(value: v128, a: v128, b: v128): v128 {
  return f64x2.sub(value, f64x2.mul(a, b));
}

/** `rows` lists the `count` rows of the panel that starts at `l`, its own first. Returns the panel's end. */
function forwardPanel(width: i32, columns: i32, l: usize, rows: usize, count: i32, x: usize): usize {
  const own = unknown(width, x, load<i32>(rows));
  const step = (width as usize) << 3;
  inline.always(forwardTriangle(width, columns, l, own, step));
  if (width > 2) inline.always(forwardTriangle(width - 2, columns, l, own + 16, step));
  const below = rows + ((columns as usize) << 2);
  return inline.always(
    eliminateBelow(width, columns, l + triangleBytes(columns), below, count - columns, x, own),
  );
}

/** The panel ends at `l`, and is read backwards so that the whole sweep is one stream. Returns its start. */
function backwardPanel(width: i32, columns: i32, l: usize, rows: usize, count: i32, x: usize): usize {
  let low0 = f64x2.splat(0);
  let low1 = low0;
  let low2 = low0;
  let low3 = low0;
  let high0 = low0;
  let high1 = low0;
  let high2 = low0;
  let high3 = low0;
  const below = rows + ((columns as usize) << 2);
  for (let row = rows + ((count as usize) << 2) - 4; row >= below; row -= 4) {
    l -= (columns as usize) << 3;
    const source = unknown(width, x, load<i32>(row));
    const low = inline.always(loadLanes(width, source));
    const high = inline.always(loadLanes(width - 2, source + 16));
    let entry = v128.load64_splat(l);
    low0 = lessProduct(low0, entry, low);
    high0 = lessProduct(high0, entry, high);
    if (columns < 2) continue;
    entry = v128.load64_splat(l, 8);
    low1 = lessProduct(low1, entry, low);
    high1 = lessProduct(high1, entry, high);
    if (columns < 3) continue;
    entry = v128.load64_splat(l, 16);
    low2 = lessProduct(low2, entry, low);
    high2 = lessProduct(high2, entry, high);
    if (columns < 4) continue;
    entry = v128.load64_splat(l, 24);
    low3 = lessProduct(low3, entry, low);
    high3 = lessProduct(high3, entry, high);
  }
  l -= triangleBytes(columns);
  const own = unknown(width, x, load<i32>(rows));
  const step = (width as usize) << 3;
  inline.always(backwardTriangle(width, columns, l, own, step, low0, low1, low2, low3));
  if (width > 2)
    inline.always(backwardTriangle(width - 2, columns, l, own + 16, step, high0, high1, high2, high3));
  return l;
}

function forward(
  width: i32,
  from: i32,
  to: i32,
  fronts: usize,
  allRows: usize,
  factor: usize,
  x: usize,
): void {
  for (let id = from; id < to; id++) {
    const front = frontAt(fronts, id);
    let l = offsetF64(factor, front.factorStart);
    const border = front.border;
    let rows = rowsOf(front, allRows);
    let left = front.pivots;
    for (; left >= 4; left -= 4, rows += 16)
      l = inline.always(forwardPanel(width, 4, l, rows, left + border, x));
    if (left === 1) inline.always(forwardPanel(width, 1, l, rows, 1 + border, x));
    else if (left === 2) inline.always(forwardPanel(width, 2, l, rows, 2 + border, x));
    else if (left === 3) inline.always(forwardPanel(width, 3, l, rows, 3 + border, x));
  }
}

function backward(
  width: i32,
  from: i32,
  to: i32,
  fronts: usize,
  allRows: usize,
  factor: usize,
  x: usize,
): void {
  for (let id = to - 1; id >= from; id--) {
    const front = frontAt(fronts, id);
    const border = front.border;
    const pivots = front.pivots;
    let l = offsetF64(factor, front.factorStart + (storedEntries(pivots, border) as i32));
    let done = pivots & 3;
    let rows = rowsOf(front, allRows) + (((pivots - done) as usize) << 2);
    if (done === 1) l = inline.always(backwardPanel(width, 1, l, rows, 1 + border, x));
    else if (done === 2) l = inline.always(backwardPanel(width, 2, l, rows, 2 + border, x));
    else if (done === 3) l = inline.always(backwardPanel(width, 3, l, rows, 3 + border, x));
    while (done < pivots) {
      done += 4;
      rows -= 16;
      l = inline.always(backwardPanel(width, 4, l, rows, done + border, x));
    }
  }
}

// x = L⁻¹ x and x = L⁻ᵀ x, on a run of fronts. One for each width, since V8 compiles only those that are called.
export function forwardOne(from: i32, to: i32, fronts: usize, rows: usize, factor: usize, x: usize): void {
  inline.always(forward(1, from, to, fronts, rows, factor, x));
}

export function forwardTwo(from: i32, to: i32, fronts: usize, rows: usize, factor: usize, x: usize): void {
  inline.always(forward(2, from, to, fronts, rows, factor, x));
}

export function forwardThree(from: i32, to: i32, fronts: usize, rows: usize, factor: usize, x: usize): void {
  inline.always(forward(3, from, to, fronts, rows, factor, x));
}

export function forwardFour(from: i32, to: i32, fronts: usize, rows: usize, factor: usize, x: usize): void {
  inline.always(forward(4, from, to, fronts, rows, factor, x));
}

export function backwardOne(from: i32, to: i32, fronts: usize, rows: usize, factor: usize, x: usize): void {
  inline.always(backward(1, from, to, fronts, rows, factor, x));
}

export function backwardTwo(from: i32, to: i32, fronts: usize, rows: usize, factor: usize, x: usize): void {
  inline.always(backward(2, from, to, fronts, rows, factor, x));
}

export function backwardThree(from: i32, to: i32, fronts: usize, rows: usize, factor: usize, x: usize): void {
  inline.always(backward(3, from, to, fronts, rows, factor, x));
}

/** Unknown i of `y` becomes unknown `source[i]` of `x`, times `scale[i]` if there is a scale. */
export function permute(
  from: i32,
  to: i32,
  width: i32,
  source: usize,
  scale: usize,
  x: usize,
  y: usize,
): void {
  for (let i = from; i < to; i++) {
    const address = unknown(width, x, getI32(source, i));
    const factor = scale ? v128.load64_splat(offsetF64(scale, i)) : f64x2.splat(1);
    const target = unknown(width, y, i);
    inline.always(storeLanes(width, target, f64x2.mul(inline.always(loadLanes(width, address)), factor)));
    if (width > 2) v128.store64_lane(target + 16, f64x2.mul(v128.load64_zero(address, 16), factor), 0);
  }
}
