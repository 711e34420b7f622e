// Tells a small pivot from a zero one, whatever the units of each row.
//
// Pivot j equals vᵀAv for the vector v = L⁻ᵀeⱼ scaled to vⱼ = 1, so rounding moves it by about ε vᵀDv, with D the
// diagonal of A. Where coefficients jump, that differs from ε Aⱼⱼ by many orders, and no threshold on Aⱼⱼ serves.
// So four random probes D^½ z are eliminated along with the matrix: just before pivot j, entry j of each is
// vᵀD^½ z, whose mean square is vᵀDv.
import { getF64, getI32, offsetF64, setF64, sumOfPair } from '../lib/access';
import { eliminateBelow } from './solve';
import { Task } from './tasks';
import { lessMultiple, ROW_BYTES } from './tiles';

/** Relative to vᵀDv: a pivot up to this is zero. */
const ROUNDING = 64 * f64.EPSILON;
/** And so is a negative one down to this, since a singular matrix from a file may have been rounded to few digits. */
const INDEFINITE = 1e-10;

/** Of a linear congruential generator on 64 bits; in halves, since TypeScript would round the whole. */
const MULTIPLIER: u64 = ((0x5851f42d as u64) << 32) | 0x4c957f2d;

@unmanaged
export class CholeskyTask extends Task {
  stack: usize;
  factor: usize;
  /** The square root of each diagonal entry, in the order of elimination. */
  roots: usize;
  probes: usize;
  mayDrop: bool;
  dropped: i32;
  failed: i32;
  failedNegative: bool;
}

export function droppedPivots(task: usize): i32 {
  return changetype<CholeskyTask>(task).dropped;
}

/** The column at which the task stopped, or -1. */
export function failedColumn(task: usize): i32 {
  return changetype<CholeskyTask>(task).failed;
}

export function failureIsNegative(task: usize): bool {
  return changetype<CholeskyTask>(task).failedNegative;
}

function fail(task: CholeskyTask, column: i32, negative: bool): void {
  // A zero pivot with a column that is not zero is the graver fault, and is found second.
  if (task.failed >= 0 && task.failed !== column) return;
  task.failed = column;
  task.failedNegative = negative;
}

/** Fills `roots` and four `probes` for each step. */
export function seedProbes(size: i32, order: usize, rootOfRow: usize, roots: usize, probes: usize): void {
  // Uniform on ±√3, which has variance 1.
  const unit = sqrt(3.0) / 2147483648.0;
  let random: u64 = 1;
  for (let j = 0; j < size; j++) {
    const root = getF64(rootOfRow, getI32(order, j));
    setF64(roots, j, root);
    for (let k = 0; k < 4; k++) {
      random = random * MULTIPLIER + 1;
      setF64(probes, 4 * j + k, root * unit * ((random >> 32) as i32));
    }
  }
}

/**
 * Factors the diagonal tile of the panel whose `columns` pivots start at column `first`, and inverts its diagonal.
 * Returns a bit for each zero pivot. Those are taken as 1 for now, with no effect on the other columns, and
 * the caller must ground them.
 */
export function factorTile(task: CholeskyTask, tile: usize, first: i32, columns: i32): i32 {
  const probes = task.probes;
  let zeros = 0;
  for (let j = 0; j < columns; j++) {
    const row = tile + (j as usize) * ROW_BYTES;
    const probe = probes + ((first + j) as usize) * ROW_BYTES;
    const pivot = getF64(row, j);
    const low = v128.load(probe);
    const high = v128.load(probe, 16);
    const root = getF64(task.roots, first + j);
    const scale = max(root * root, 0.25 * sumOfPair(f64x2.add(f64x2.mul(low, low), f64x2.mul(high, high))));

    if (!(pivot > ROUNDING * scale)) {
      const negative = !(pivot >= -INDEFINITE * scale);
      if (negative || !task.mayDrop) fail(task, first + j, negative);
      zeros |= 1 << j;
      // The probes have served, and `dropEntry` needs the scale.
      store<f64>(probe, scale);
      setF64(row, j, 1);
      for (let i = j + 1; i < columns; i++) dropEntry(task, offsetF64(tile, 4 * i + j), first + i, first + j);
      continue;
    }

    const inverse = 1 / sqrt(pivot);
    setF64(row, j, inverse);
    const solvedLow = f64x2.mul(low, f64x2.splat(inverse));
    const solvedHigh = f64x2.mul(high, f64x2.splat(inverse));
    v128.store(probe, solvedLow);
    v128.store(probe, solvedHigh, 16);
    for (let i = j + 1; i < columns; i++) {
      const below = tile + (i as usize) * ROW_BYTES;
      const entry = getF64(below, j) * inverse;
      setF64(below, j, entry);
      for (let k = j + 1; k <= i; k++) setF64(below, k, getF64(below, k) - entry * getF64(tile, 4 * k + j));
      const target = probes + ((first + i) as usize) * ROW_BYTES;
      v128.store(target, lessMultiple(v128.load(target), solvedLow, offsetF64(below, j)));
      v128.store(target, lessMultiple(v128.load(target, 16), solvedHigh, offsetF64(below, j)), 16);
    }
  }
  return zeros;
}

/** Clears an entry under a zero pivot. In a semidefinite matrix it is as good as zero already: Sᵢⱼ² ≤ Sᵢᵢ Sⱼⱼ. */
export function dropEntry(task: CholeskyTask, address: usize, row: i32, column: i32): void {
  const bound = getF64(task.roots, row) * sqrt(INDEFINITE * getF64(task.probes, 4 * column));
  if (!(abs(load<f64>(address)) <= bound)) fail(task, column, true);
  store<f64>(address, 0);
}

/** With its inverse at zero, the unknown of a zero pivot comes out of every solve as zero. */
export function groundPivot(task: CholeskyTask, address: usize): void {
  store<f64>(address, 0);
  task.dropped++;
}

/** Carries the probes past a stored panel, whose `count` rows below the triangle start at `entries`. */
export function advanceProbes(
  probes: usize,
  first: i32,
  columns: i32,
  entries: usize,
  rows: usize,
  count: i32,
): void {
  const own = probes + (first as usize) * ROW_BYTES;
  if (columns === 4) inline.always(eliminateBelow(4, 4, entries, rows, count, probes, own));
  else if (columns === 1) inline.always(eliminateBelow(4, 1, entries, rows, count, probes, own));
  else if (columns === 2) inline.always(eliminateBelow(4, 2, entries, rows, count, probes, own));
  else inline.always(eliminateBelow(4, 3, entries, rows, count, probes, own));
}
