// y = z + a M x for each layout of M; z may be absent, or be y. A vector's components are interleaved.
import { getF64, getI32, getPair, offsetF64, setF64, setPair, sumOfPair } from '../lib/access';

function finish(a: f64, sum: f64, z: usize, y: usize, i: i32): void {
  setF64(y, i, z ? getF64(z, i) + a * sum : a * sum);
}

function finishPair(a: f64, sums: v128, z: usize, y: usize, i: i32): void {
  const scaled = f64x2.mul(f64x2.splat(a), sums);
  setPair(y, i, z ? f64x2.add(getPair(z, i), scaled) : scaled);
}

function twice(array: usize, index: i32): v128 {
  return v128.load64_splat(offsetF64(array, index));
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
  for (let row = from; row < to; row++) {
    const end = getI32(start, row + 1);
    let k = getI32(start, row);
    let sums = f64x2.splat(0);
    let last: f64 = 0;
    if (width === 1) {
      for (; k + 2 <= end; k += 2) {
        const first = v128.load64_zero(offsetF64(x, getI32(index, k)));
        const both = v128.load64_lane(offsetF64(x, getI32(index, k + 1)), first, 1);
        sums = f64x2.add(sums, f64x2.mul(getPair(values, k), both));
      }
      if (k < end) last = getF64(values, k) * getF64(x, getI32(index, k));
      finish(a, sumOfPair(sums) + last, z, y, row);
    } else if (width === 2) {
      for (; k < end; k++)
        sums = f64x2.add(sums, f64x2.mul(twice(values, k), getPair(x, 2 * getI32(index, k))));
      finishPair(a, sums, z, y, 2 * row);
    } else {
      for (; k < end; k++) {
        const column = 3 * getI32(index, k);
        const value = twice(values, k);
        sums = f64x2.add(sums, f64x2.mul(value, getPair(x, column)));
        last += f64x2.extract_lane(value, 0) * getF64(x, column + 2);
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
    const first = getI32(start, row);
    const end = getI32(start, row + 1);
    for (let line = 0; line < height; line++) {
      let entry = offsetF64(values, (first * height + line) * width);
      let sums = f64x2.splat(0);
      let last: f64 = 0;
      for (let k = first; k < end; k++, entry += step) {
        const column = offsetF64(x, width * getI32(index, k));
        sums = f64x2.add(sums, f64x2.mul(v128.load(entry), v128.load(column)));
        if (width === 3) last += load<f64>(entry, 16) * load<f64>(column, 16);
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
  for (let row = from; row < to; row++) {
    const end = getI32(start, row + 1);
    let k = getI32(start, row);
    let sums = f64x2.splat(0);
    let last: f64 = 0;
    for (let entry = offsetF64(values, height * k); k < end; k++, entry += height << 3) {
      const value = twice(x, getI32(index, k));
      sums = f64x2.add(sums, f64x2.mul(v128.load(entry), value));
      if (height === 3) last += load<f64>(entry, 16) * f64x2.extract_lane(value, 0);
    }
    finishPair(a, sums, z, y, height * row);
    if (height === 3) finish(a, last, z, y, 3 * row + 2);
  }
}
