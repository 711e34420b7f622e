// A Krylov basis, in single or double precision. `basis` lists its vectors' addresses. The loops go a stretch at a
// time, so that the vector that meets all the others stays in the processor's nearest cache.
import { addF64, getF64, getI32, getPair, setF64, setPair, sumOfPair } from '../lib/access';

const STRETCH = 2048;

function entry<T>(vector: usize, i: i32): usize {
  return vector + (i as usize) * sizeof<T>();
}

function vectorOf(basis: usize, k: i32): usize {
  return getI32(basis, k) as usize;
}

function sumOfLanes<T>(lanes: v128): f64 {
  if (sizeof<T>() === 8) return sumOfPair(lanes);
  return sumOfPair(
    f64x2.add(f64x2.promote_low_f32x4(lanes), f64x2.promote_low_f32x4(i64x2.shuffle(lanes, lanes, 1, 1))),
  );
}

function projectAs<T>(from: i32, to: i32, basis: usize, count: i32, w: usize, sums: usize): void {
  const lanes = (16 / sizeof<T>()) as i32;
  const whole = to - ((to - from) % lanes);
  for (let k = 0; k < count; k++) {
    let rest: f64 = 0;
    for (let i = whole; i < to; i++)
      rest += (load<T>(entry<T>(w, i)) * load<T>(entry<T>(vectorOf(basis, k), i))) as f64;
    setF64(sums, k, rest);
  }
  for (let first = from; first < whole; first += STRETCH) {
    const end = entry<T>(0, min(first + STRETCH, whole));
    for (let k = 0; k < count; k += 4) {
      // Short of four, the last vector is repeated and its sums are dropped.
      const a = vectorOf(basis, k);
      const b = vectorOf(basis, min(k + 1, count - 1));
      const c = vectorOf(basis, min(k + 2, count - 1));
      const d = vectorOf(basis, min(k + 3, count - 1));
      let sumA = f64x2.splat(0),
        sumB = sumA,
        sumC = sumA,
        sumD = sumA;
      for (let at = entry<T>(0, first); at < end; at += 16) {
        const shared = v128.load(w + at);
        sumA = v128.add<T>(sumA, v128.mul<T>(shared, v128.load(a + at)));
        sumB = v128.add<T>(sumB, v128.mul<T>(shared, v128.load(b + at)));
        sumC = v128.add<T>(sumC, v128.mul<T>(shared, v128.load(c + at)));
        sumD = v128.add<T>(sumD, v128.mul<T>(shared, v128.load(d + at)));
      }
      addF64(sums, k, sumOfLanes<T>(sumA));
      if (k + 1 < count) addF64(sums, k + 1, sumOfLanes<T>(sumB));
      if (k + 2 < count) addF64(sums, k + 2, sumOfLanes<T>(sumC));
      if (k + 3 < count) addF64(sums, k + 3, sumOfLanes<T>(sumD));
    }
  }
}

/** The dot product of w with each of `count` vectors. */
export function project(
  from: i32,
  to: i32,
  single: bool,
  basis: usize,
  count: i32,
  w: usize,
  sums: usize,
): void {
  if (single) projectAs<f32>(from, to, basis, count, w, sums);
  else projectAs<f64>(from, to, basis, count, w, sums);
}

function factorOf<T>(factors: usize, k: i32, count: i32): v128 {
  return v128.splat<T>((k < count ? getF64(factors, k) : 0) as T);
}

function updateAs<T>(from: i32, to: i32, keep: f64, basis: usize, count: i32, factors: usize, w: usize): f64 {
  const lanes = (16 / sizeof<T>()) as i32;
  const whole = to - ((to - from) % lanes);
  let squares: f64 = 0;
  for (let i = whole; i < to; i++) {
    let value = keep * (load<T>(entry<T>(w, i)) as f64);
    for (let k = 0; k < count; k++)
      value += getF64(factors, k) * (load<T>(entry<T>(vectorOf(basis, k), i)) as f64);
    store<T>(entry<T>(w, i), value as T);
    squares += value * value;
  }
  for (let first = from; first < whole; first += STRETCH) {
    const end = entry<T>(0, min(first + STRETCH, whole));
    let sums = f64x2.splat(0);
    for (let k = 0; k < count; k += 4) {
      const a = vectorOf(basis, k);
      const b = vectorOf(basis, min(k + 1, count - 1));
      const c = vectorOf(basis, min(k + 2, count - 1));
      const d = vectorOf(basis, min(k + 3, count - 1));
      const ofW = v128.splat<T>((k === 0 ? keep : 1) as T);
      const ofA = factorOf<T>(factors, k, count),
        ofB = factorOf<T>(factors, k + 1, count);
      const ofC = factorOf<T>(factors, k + 2, count),
        ofD = factorOf<T>(factors, k + 3, count);
      sums = f64x2.splat(0);
      for (let at = entry<T>(0, first); at < end; at += 16) {
        const ab = v128.add<T>(v128.mul<T>(ofA, v128.load(a + at)), v128.mul<T>(ofB, v128.load(b + at)));
        const cd = v128.add<T>(v128.mul<T>(ofC, v128.load(c + at)), v128.mul<T>(ofD, v128.load(d + at)));
        const value = v128.add<T>(v128.mul<T>(ofW, v128.load(w + at)), v128.add<T>(ab, cd));
        v128.store(w + at, value);
        sums = v128.add<T>(sums, v128.mul<T>(value, value));
      }
    }
    squares += sumOfLanes<T>(sums);
  }
  return squares;
}

/** w = `keep` × w + the vectors times their `factors`, on the entries from `offset` on. Returns the new |w|² there. */
export function update(
  from: i32,
  to: i32,
  offset: i32,
  single: bool,
  keep: f64,
  basis: usize,
  count: i32,
  factors: usize,
  w: usize,
): f64 {
  if (single) return updateAs<f32>(offset + from, offset + to, keep, basis, count, factors, w);
  return updateAs<f64>(offset + from, offset + to, keep, basis, count, factors, w);
}

/** Entries i and i + 1 of a stored vector, as doubles. */
function storedPair(vector: usize, i: i32, single: bool): v128 {
  return single ? f64x2.promote_low_f32x4(v128.load64_zero(entry<f32>(vector, i))) : getPair(vector, i);
}

/** w = a x × `weights`, which may be absent. With `round`, x is then made what w stands for, to the last bit. */
export function narrow(
  from: i32,
  to: i32,
  single: bool,
  a: f64,
  x: usize,
  weights: usize,
  w: usize,
  round: bool,
): void {
  const factor = f64x2.splat(a);
  for (let i = from; i < to; i += 2) {
    const scales = weights ? f64x2.mul(factor, getPair(weights, i)) : factor;
    const value = f64x2.mul(scales, getPair(x, i));
    const kept = single ? f32x4.demote_f64x2_zero(value) : value;
    if (i + 1 === to) {
      if (single) v128.store32_lane(entry<f32>(w, i), kept, 0);
      else v128.store64_lane(entry<f64>(w, i), kept, 0);
      if (round && single)
        v128.store64_lane(entry<f64>(x, i), f64x2.div(f64x2.promote_low_f32x4(kept), scales), 0);
    } else if (single) {
      v128.store64_lane(entry<f32>(w, i), kept, 0);
      if (round) setPair(x, i, f64x2.div(f64x2.promote_low_f32x4(kept), scales));
    } else setPair(w, i, kept);
  }
}

/** x = the vectors times their `factors`, over `weights` if there are any. All sums are in double precision. */
export function widen(
  from: i32,
  to: i32,
  single: bool,
  basis: usize,
  count: i32,
  factors: usize,
  weights: usize,
  x: usize,
): void {
  for (let first = from; first < to; first += STRETCH) {
    const end = min(first + STRETCH, to);
    for (let k = 0; k < count; k++) {
      const vector = vectorOf(basis, k);
      const factor = f64x2.splat(getF64(factors, k));
      const divides = weights !== 0 && k === count - 1;
      for (let i = first; i < end; i += 2) {
        let value = f64x2.mul(factor, storedPair(vector, i, single));
        if (k > 0) value = f64x2.add(value, getPair(x, i));
        if (divides) value = f64x2.div(value, getPair(weights, i));
        if (i + 1 < end) setPair(x, i, value);
        else v128.store64_lane(entry<f64>(x, i), value, 0);
      }
    }
  }
}
