// y = z + a M x for each layout of M; z may be absent, or be y. A vector's components are interleaved.
// The inner loops walk pointers and test nothing else, since they must keep up with the memory.
import { getF64, getI32, getPair, offsetF64, setF64, setPair, sumOfPair } from '../lib/access';

function finish(a: f64, sum: f64, z: usize, y: usize, i: i32): void {
  setF64(y, i, z ? getF64(z, i) + a * sum : a * sum);
}

function finishPair(a: f64, sums: v128, z: usize, y: usize, i: i32): void {
  const scaled = f64x2.mul(f64x2.splat(a), sums);
  setPair(y, i, z ? f64x2.add(getPair(z, i), scaled) : scaled);
}

/** Where a row's columns start in `index`. */
function rowIn(index: usize, start: usize, row: i32): usize {
  return index + ((getI32(start, row) as usize) << 2);
}

/** Where x has the node that the column at `cursor` names, with so many bytes for each node. */
function nodeOf(x: usize, cursor: usize, bytes: usize): usize {
  return x + (load<u32>(cursor) as usize) * bytes;
}

function plusProduct(sums: v128, left: v128, right: v128): v128 {
  return f64x2.add(sums, f64x2.mul(left, right));
}

/** One value for each entry, which acts on each of `width` components. */
export function multiplyRepeated(
  from: i32,
  to: i32,
  start: usize,
  index: usize,
  values: usize,
  width: i32,
  a: f64,
  x: usize,
  z: usize,
  y: usize,
): void {
  let cursor = rowIn(index, start, from);
  let entry = offsetF64(values, getI32(start, from));
  for (let row = from; row < to; row++) {
    const end = rowIn(index, start, row + 1);
    let sums = f64x2.splat(0);
    let last: f64 = 0;
    if (width === 1) {
      for (; cursor + 4 < end; cursor += 8, entry += 16) {
        const both = v128.load64_lane(nodeOf(x, cursor + 4, 8), v128.load64_zero(nodeOf(x, cursor, 8)), 1);
        sums = plusProduct(sums, v128.load(entry), both);
      }
      for (; cursor < end; cursor += 4, entry += 8) last = load<f64>(entry) * load<f64>(nodeOf(x, cursor, 8));
      finish(a, sumOfPair(sums) + last, z, y, row);
    } else if (width === 2) {
      for (; cursor < end; cursor += 4, entry += 8) {
        sums = plusProduct(sums, v128.load64_splat(entry), v128.load(nodeOf(x, cursor, 16)));
      }
      finishPair(a, sums, z, y, 2 * row);
    } else {
      for (; cursor < end; cursor += 4, entry += 8) {
        const node = nodeOf(x, cursor, 24);
        const value = v128.load64_splat(entry);
        sums = plusProduct(sums, value, v128.load(node));
        last += f64x2.extract_lane(value, 0) * load<f64>(node, 16);
      }
      finishPair(a, sums, z, y, 3 * row);
      finish(a, last, z, y, 3 * row + 2);
    }
  }
}

/** Each entry is a block of `height` rows of `width` values, with a width of two or three. */
export function multiplyWide(
  from: i32,
  to: i32,
  start: usize,
  index: usize,
  values: usize,
  height: i32,
  width: i32,
  a: f64,
  x: usize,
  z: usize,
  y: usize,
): void {
  const step = (height * width) << 3;
  for (let row = from; row < to; row++) {
    const end = rowIn(index, start, row + 1);
    for (let line = 0; line < height; line++) {
      let cursor = rowIn(index, start, row);
      let entry = offsetF64(values, (getI32(start, row) * height + line) * width);
      let sums = f64x2.splat(0);
      let last: f64 = 0;
      if (width === 2) {
        for (; cursor < end; cursor += 4, entry += step)
          sums = plusProduct(sums, v128.load(entry), v128.load(nodeOf(x, cursor, 16)));
      } else {
        for (; cursor < end; cursor += 4, entry += step) {
          const node = nodeOf(x, cursor, 24);
          sums = plusProduct(sums, v128.load(entry), v128.load(node));
          last += load<f64>(entry, 16) * load<f64>(node, 16);
        }
      }
      finish(a, sumOfPair(sums) + last, z, y, height * row + line);
    }
  }
}

/** Each entry is a column of two or three values. */
export function multiplyTall(
  from: i32,
  to: i32,
  start: usize,
  index: usize,
  values: usize,
  height: i32,
  a: f64,
  x: usize,
  z: usize,
  y: usize,
): void {
  let cursor = rowIn(index, start, from);
  let entry = offsetF64(values, height * getI32(start, from));
  for (let row = from; row < to; row++) {
    const end = rowIn(index, start, row + 1);
    let sums = f64x2.splat(0);
    if (height === 2) {
      for (; cursor < end; cursor += 4, entry += 16) {
        sums = plusProduct(sums, v128.load(entry), v128.load64_splat(nodeOf(x, cursor, 8)));
      }
    } else {
      let last: f64 = 0;
      for (; cursor < end; cursor += 4, entry += 24) {
        const value = v128.load64_splat(nodeOf(x, cursor, 8));
        sums = plusProduct(sums, v128.load(entry), value);
        last += load<f64>(entry, 16) * f64x2.extract_lane(value, 0);
      }
      finish(a, last, z, y, 3 * row + 2);
    }
    finishPair(a, sums, z, y, height * row);
  }
}

/** For each row, the sum of its squares times w, which may be absent. A `repeated` block is stored as one value. */
export function sumSquares(
  from: i32,
  to: i32,
  start: usize,
  index: usize,
  values: usize,
  height: i32,
  width: i32,
  repeated: bool,
  w: usize,
  sums: usize,
): void {
  const across = repeated ? 1 : width;
  for (let row = from; row < to; row++) {
    for (let line = 0; line < height; line++) {
      let total: f64 = 0;
      for (let k = getI32(start, row), end = getI32(start, row + 1); k < end; k++) {
        const first = repeated ? k : (k * height + line) * width;
        const column = width * getI32(index, k) + (repeated ? line : 0);
        for (let j = 0; j < across; j++) {
          const value = getF64(values, first + j);
          total += value * (w ? value * getF64(w, column + j) : value);
        }
      }
      setF64(sums, height * row + line, total);
    }
  }
}
