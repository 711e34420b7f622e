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

/** Where x has the node that a column names, with so many bytes for each node. */
function nodeOf(x: usize, column: u32, bytes: usize): usize {
  return x + (column as usize) * bytes;
}

/** The entries at two addresses. */
function gather(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

function plusProduct(sums: v128, left: v128, right: v128): v128 {
  return f64x2.add(sums, f64x2.mul(left, right));
}

function multiplyScalar(
  from: i32,
  to: i32,
  start: usize,
  index: usize,
  values: usize,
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
    for (const stop = end - 12; cursor < stop; cursor += 16, entry += 32) {
      const low = gather(nodeOf(x, load<u32>(cursor), 8), nodeOf(x, load<u32>(cursor, 4), 8));
      const high = gather(nodeOf(x, load<u32>(cursor, 8), 8), nodeOf(x, load<u32>(cursor, 12), 8));
      sums = f64x2.add(sums, plusProduct(f64x2.mul(v128.load(entry), low), v128.load(entry, 16), high));
    }
    if (cursor + 4 < end) {
      sums = plusProduct(
        sums,
        v128.load(entry),
        gather(nodeOf(x, load<u32>(cursor), 8), nodeOf(x, load<u32>(cursor, 4), 8)),
      );
      cursor += 8;
      entry += 16;
    }
    if (cursor < end) {
      last = load<f64>(entry) * load<f64>(nodeOf(x, load<u32>(cursor), 8));
      cursor += 4;
      entry += 8;
    }
    finish(a, sumOfPair(sums) + last, z, y, row);
  }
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
  if (width === 1) return multiplyScalar(from, to, start, index, values, a, x, z, y);
  let cursor = rowIn(index, start, from);
  let entry = offsetF64(values, getI32(start, from));
  for (let row = from; row < to; row++) {
    const end = rowIn(index, start, row + 1);
    let sums = f64x2.splat(0);
    if (width === 2) {
      for (; cursor < end; cursor += 4, entry += 8) {
        sums = plusProduct(sums, v128.load64_splat(entry), v128.load(nodeOf(x, load<u32>(cursor), 16)));
      }
      finishPair(a, sums, z, y, 2 * row);
      continue;
    }
    let thirds = sums;
    for (const stop = end - 4; cursor < stop; cursor += 8, entry += 16) {
      const one = nodeOf(x, load<u32>(cursor), 24);
      const two = nodeOf(x, load<u32>(cursor, 4), 24);
      const ofOne = f64x2.mul(v128.load64_splat(entry), v128.load(one));
      sums = f64x2.add(sums, plusProduct(ofOne, v128.load64_splat(entry, 8), v128.load(two)));
      thirds = plusProduct(thirds, v128.load(entry), v128.load64_lane(two, v128.load64_zero(one, 16), 1, 16));
    }
    if (cursor < end) {
      const node = nodeOf(x, load<u32>(cursor), 24);
      sums = plusProduct(sums, v128.load64_splat(entry), v128.load(node));
      thirds = plusProduct(thirds, v128.load64_zero(entry), v128.load64_zero(node, 16));
      cursor += 4;
      entry += 8;
    }
    finishPair(a, sums, z, y, 3 * row);
    finish(a, sumOfPair(thirds), z, y, 3 * row + 2);
  }
}

/** Each entry is a row of three values, so that two entries make three pairs. */
function multiplyTriples(
  from: i32,
  to: i32,
  start: usize,
  index: usize,
  values: usize,
  a: f64,
  x: usize,
  z: usize,
  y: usize,
): void {
  let cursor = rowIn(index, start, from);
  let entry = offsetF64(values, 3 * getI32(start, from));
  for (let row = from; row < to; row++) {
    const end = rowIn(index, start, row + 1);
    let sums = f64x2.splat(0);
    for (const stop = end - 4; cursor < stop; cursor += 8, entry += 48) {
      const one = nodeOf(x, load<u32>(cursor), 24);
      const two = nodeOf(x, load<u32>(cursor, 4), 24);
      const outer = plusProduct(
        f64x2.mul(v128.load(entry), v128.load(one)),
        v128.load(entry, 32),
        v128.load(two, 8),
      );
      sums = f64x2.add(
        sums,
        plusProduct(outer, v128.load(entry, 16), v128.load64_lane(two, v128.load64_zero(one, 16), 1)),
      );
    }
    if (cursor < end) {
      const node = nodeOf(x, load<u32>(cursor), 24);
      sums = plusProduct(sums, v128.load(entry), v128.load(node));
      sums = plusProduct(sums, v128.load64_zero(entry, 16), v128.load64_zero(node, 16));
      cursor += 4;
      entry += 24;
    }
    finish(a, sumOfPair(sums), z, y, row);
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
  if (height === 1 && width === 3) return multiplyTriples(from, to, start, index, values, a, x, z, y);
  const step = (height * width) << 3;
  for (let row = from; row < to; row++) {
    const end = rowIn(index, start, row + 1);
    for (let line = 0; line < height; line++) {
      let cursor = rowIn(index, start, row);
      let entry = offsetF64(values, (getI32(start, row) * height + line) * width);
      let sums = f64x2.splat(0);
      let last: f64 = 0;
      if (width === 2) {
        for (; cursor < end; cursor += 4, entry += step) {
          sums = plusProduct(sums, v128.load(entry), v128.load(nodeOf(x, load<u32>(cursor), 16)));
        }
      } else {
        for (; cursor < end; cursor += 4, entry += step) {
          const node = nodeOf(x, load<u32>(cursor), 24);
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
        sums = plusProduct(sums, v128.load(entry), v128.load64_splat(nodeOf(x, load<u32>(cursor), 8)));
      }
    } else {
      let last: f64 = 0;
      for (; cursor < end; cursor += 4, entry += 24) {
        const value = v128.load64_splat(nodeOf(x, load<u32>(cursor), 8));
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
