import { getF64, getI32, setF64, setI32 } from '../lib/access';

/** A row whose scaled couplings add up to less than this is left to the smoother. */
const LOOSE = 0.1;
const NONE = -1;

/**
 * With s_ij = |a_ij| / sqrt(a_ii a_jj) and m_i the largest s of row i, a coupling is strong if
 * s_ij > threshold × sqrt(m_i m_j): that is, if |a_ij| exceeds the product of the two rows' `floors`.
 */
export function strengthFloors(
  from: i32,
  to: i32,
  start: usize,
  index: usize,
  values: usize,
  inverseRoots: usize,
  threshold: f64,
  floors: usize,
): void {
  for (let row = from; row < to; row++) {
    let largest: f64 = 0;
    let total: f64 = 0;
    for (let k = getI32(start, row), end = getI32(start, row + 1); k < end; k++) {
      const column = getI32(index, k);
      if (column === row) continue;
      const size = abs(getF64(values, k)) * getF64(inverseRoots, column);
      if (size > largest) largest = size;
      total += size;
    }
    const own = getF64(inverseRoots, row);
    setF64(floors, row, total * own > LOOSE ? sqrt(min(threshold * largest * own, 0.5)) / own : Infinity);
  }
}

/**
 * Vaněk, Mandel and Brezina's aggregation. A node whose strong neighbours are all free starts an aggregate with
 * them; each node that is left joins the aggregate that it is most strongly coupled to. Returns their number.
 */
export function aggregate(nodes: i32, start: usize, index: usize, values: usize, aggregateOf: usize): i32 {
  let count = 0;
  for (let node = 0; node < nodes; node++) setI32(aggregateOf, node, NONE);
  for (let node = 0; node < nodes; node++) {
    const first = getI32(start, node);
    const end = getI32(start, node + 1);
    if (end - first < 2 || getI32(aggregateOf, node) !== NONE) continue;
    let k = first;
    while (k < end && getI32(aggregateOf, getI32(index, k)) === NONE) k++;
    if (k < end) continue;
    for (k = first; k < end; k++) setI32(aggregateOf, getI32(index, k), count);
    count++;
  }
  // Those that join are marked as −2 − aggregate until the end, so that no other joins through them.
  for (let node = 0; node < nodes; node++) {
    if (getI32(aggregateOf, node) !== NONE) continue;
    let strongest: f64 = 0;
    for (let k = getI32(start, node), end = getI32(start, node + 1); k < end; k++) {
      const theirs = getI32(aggregateOf, getI32(index, k));
      if (theirs < 0 || abs(getF64(values, k)) <= strongest) continue;
      // The margin lets the first of equals win, whatever rounding made of them.
      strongest = 1.001 * abs(getF64(values, k));
      setI32(aggregateOf, node, -2 - theirs);
    }
  }
  for (let node = 0; node < nodes; node++) {
    if (getI32(aggregateOf, node) < NONE) setI32(aggregateOf, node, -2 - getI32(aggregateOf, node));
  }
  return count;
}

/**
 * Turns a matrix F into D⁻¹ F, in place. With a `mode`, F's diagonal is first changed so that F takes it to `image`,
 * as the matrix that F was filtered from does. D is F's diagonal, but no less than a tenth of what that was.
 */
export function divideByDiagonal(
  from: i32,
  to: i32,
  start: usize,
  index: usize,
  values: usize,
  mode: usize,
  image: usize,
): void {
  for (let row = from; row < to; row++) {
    const first = getI32(start, row);
    const end = getI32(start, row + 1);
    let own = NONE;
    let sum: f64 = 0;
    for (let k = first; k < end; k++) {
      if (getI32(index, k) === row) own = k;
      if (mode) sum += getF64(values, k) * getF64(mode, getI32(index, k));
    }
    if (own === NONE || getF64(values, own) <= 0) continue;
    const before = getF64(values, own);
    if (mode && getF64(mode, row) !== 0)
      setF64(values, own, before + (getF64(image, row) - sum) / getF64(mode, row));
    const inverse = 1 / max(getF64(values, own), 0.1 * before);
    for (let k = first; k < end; k++) setF64(values, k, inverse * getF64(values, k));
  }
}

/** M ← I − ω M, in place, in the rows that have a diagonal entry. */
export function subtractFromIdentity(
  from: i32,
  to: i32,
  start: usize,
  index: usize,
  values: usize,
  omega: f64,
): void {
  for (let row = from; row < to; row++) {
    for (let k = getI32(start, row), end = getI32(start, row + 1); k < end; k++) {
      setF64(values, k, f64(getI32(index, k) === row) - omega * getF64(values, k));
    }
  }
}
