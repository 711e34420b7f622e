// A cell's matrix is a combination of tables that were integrated once, on the reference cell. The factors hold all
// that differs from cell to cell: its shape and the coefficient.
import { getF64, getPair, offsetF64, setF64, setPair } from '../lib/access';

/** In place of an axis to differentiate along. */
const VALUE = -1;
/** For both axes: the dot product of the two gradients. */
const GRADIENT = -2;

/**
 * Writes one term's factors into each cell's row of `factors`, which is `stride` long. `maps` has one map for each
 * cell or, if `curved`, for each sample. The coefficient is `constant`, times `sampled` if that is there.
 */
export function termFactors(
  from: i32,
  to: i32,
  dimension: i32,
  maps: usize,
  curved: bool,
  samples: i32,
  constant: f64,
  sampled: usize,
  testAxis: i32,
  trialAxis: i32,
  factors: usize,
  stride: i32,
): void {
  const d = dimension;
  for (let cell = from; cell < to; cell++) {
    let next = cell * stride;
    for (let sample = cell * samples, end = sample + samples; sample < end; sample++) {
      const map = offsetF64(maps, (curved ? sample : cell) * (1 + d * d));
      const inverse = offsetF64(map, 1);
      const weight = getF64(map, 0) * (sampled ? constant * getF64(sampled, sample) : constant);
      if (testAxis === GRADIENT) {
        // The metric is symmetric, so the tables of (a, b) and (b, a) were added up.
        for (let a = 0; a < d; a++) {
          for (let b = 0; b <= a; b++) {
            let metric = getF64(inverse, a * d) * getF64(inverse, b * d);
            metric += getF64(inverse, a * d + 1) * getF64(inverse, b * d + 1);
            if (d === 3) metric += getF64(inverse, a * d + 2) * getF64(inverse, b * d + 2);
            setF64(factors, next++, weight * metric);
          }
        }
        continue;
      }
      for (let a = 0; a < (testAxis === VALUE ? 1 : d); a++) {
        const left = testAxis === VALUE ? weight : weight * getF64(inverse, a * d + testAxis);
        if (trialAxis === VALUE) setF64(factors, next++, left);
        else for (let b = 0; b < d; b++) setF64(factors, next++, left * getF64(inverse, b * d + trialAxis));
      }
    }
  }
}

/** Each cell's `length` entries are its `count` factors times the rows of `table`. `length` is a multiple of 4. */
export function contract(
  from: i32,
  to: i32,
  factors: usize,
  count: i32,
  table: usize,
  length: i32,
  out: usize,
): void {
  for (let cell = from; cell < to; cell += 2) {
    // Two cells share each load from the table. An odd last cell is paired with itself.
    const other = min(cell + 1, to - 1);
    const first = offsetF64(factors, cell * count);
    const second = offsetF64(factors, other * count);
    for (let entry = 0; entry < length; entry += 4) {
      let firstLow = f64x2.splat(0);
      let firstHigh = firstLow;
      let secondLow = firstLow;
      let secondHigh = firstLow;
      for (let k = 0; k < count; k++) {
        const low = getPair(table, k * length + entry);
        const high = getPair(table, k * length + entry + 2);
        const a = v128.load64_splat(offsetF64(first, k));
        const b = v128.load64_splat(offsetF64(second, k));
        firstLow = f64x2.add(firstLow, f64x2.mul(a, low));
        firstHigh = f64x2.add(firstHigh, f64x2.mul(a, high));
        secondLow = f64x2.add(secondLow, f64x2.mul(b, low));
        secondHigh = f64x2.add(secondHigh, f64x2.mul(b, high));
      }
      setPair(out, cell * length + entry, firstLow);
      setPair(out, cell * length + entry + 2, firstHigh);
      setPair(out, other * length + entry, secondLow);
      setPair(out, other * length + entry + 2, secondHigh);
    }
  }
}
