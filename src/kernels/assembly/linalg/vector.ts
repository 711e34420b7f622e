import { getF64, getPair, setF64, setPair, sumOfPair } from '../lib/access';

/** z = a x + b y. */
export function combine(from: i32, to: i32, a: f64, x: usize, b: f64, y: usize, z: usize): void {
  const aa = f64x2.splat(a);
  const bb = f64x2.splat(b);
  let i = from;
  for (; i + 2 <= to; i += 2) {
    setPair(z, i, f64x2.add(f64x2.mul(aa, getPair(x, i)), f64x2.mul(bb, getPair(y, i))));
  }
  if (i < to) setF64(z, i, a * getF64(x, i) + b * getF64(y, i));
}

/** y = a x. */
export function scale(from: i32, to: i32, a: f64, x: usize, y: usize): void {
  const aa = f64x2.splat(a);
  let i = from;
  for (; i + 2 <= to; i += 2) setPair(y, i, f64x2.mul(aa, getPair(x, i)));
  if (i < to) setF64(y, i, a * getF64(x, i));
}

/** x += a, entry by entry. */
export function shift(from: i32, to: i32, a: f64, x: usize): void {
  for (let i = from; i < to; i++) setF64(x, i, getF64(x, i) + a);
}

/** y = w x, entry by entry. */
export function weigh(from: i32, to: i32, w: usize, x: usize, y: usize): void {
  let i = from;
  for (; i + 2 <= to; i += 2) setPair(y, i, f64x2.mul(getPair(w, i), getPair(x, i)));
  if (i < to) setF64(y, i, getF64(w, i) * getF64(x, i));
}

/** y = 1/x or 1/sqrt(x), entry by entry, and 0 where x is not positive. */
export function invert(from: i32, to: i32, root: bool, x: usize, y: usize): void {
  for (let i = from; i < to; i++) {
    const entry = getF64(x, i);
    setF64(y, i, entry > 0 ? 1 / (root ? sqrt(entry) : entry) : 0);
  }
}

export function dot(from: i32, to: i32, x: usize, y: usize): f64 {
  // Two running sums, so that an addition need not wait for the one before it.
  let first = f64x2.splat(0);
  let second = first;
  let i = from;
  for (; i + 4 <= to; i += 4) {
    first = f64x2.add(first, f64x2.mul(getPair(x, i), getPair(y, i)));
    second = f64x2.add(second, f64x2.mul(getPair(x, i + 2), getPair(y, i + 2)));
  }
  let total = sumOfPair(f64x2.add(first, second));
  for (; i < to; i++) total += getF64(x, i) * getF64(y, i);
  return total;
}

/** The sum of the squares of w x. */
export function weighedSquares(from: i32, to: i32, w: usize, x: usize): f64 {
  let sums = f64x2.splat(0);
  let i = from;
  for (; i + 2 <= to; i += 2) {
    const terms = f64x2.mul(getPair(w, i), getPair(x, i));
    sums = f64x2.add(sums, f64x2.mul(terms, terms));
  }
  const last = i < to ? getF64(w, i) * getF64(x, i) : 0;
  return sumOfPair(sums) + last * last;
}

/** The greatest entry or, with a `sign` of −1, the least. It is NaN if any is. */
export function extreme(length: i32, x: usize, sign: f64): f64 {
  let greatest = -Infinity;
  for (let i = 0; i < length; i++) {
    const entry = sign * getF64(x, i);
    if (!(entry <= greatest) && !isNaN(greatest)) greatest = entry;
  }
  return sign * greatest;
}

export function sum(from: i32, to: i32, x: usize): f64 {
  let sums = f64x2.splat(0);
  let i = from;
  for (; i + 2 <= to; i += 2) sums = f64x2.add(sums, getPair(x, i));
  return sumOfPair(sums) + (i < to ? getF64(x, i) : 0);
}
