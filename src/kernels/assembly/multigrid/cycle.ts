// The kernels of a cycle. Numbers are of type T, single or double, and a vector has `Row` bytes for each row: one
// lane for each component, so that one instruction serves all of them. `layout` says which types are meant.
import { getF64, getI32, offsetF64 } from '../lib/access';

const SINGLE_1 = 0;
const SINGLE_2 = 1;
const SINGLE_4 = 2;
const DOUBLE_1 = 3;

function getRow<Row>(vector: usize, row: i32): v128 {
  const address = vector + (row as usize) * sizeof<Row>();
  if (sizeof<Row>() === 4) return v128.load32_zero(address);
  return sizeof<Row>() === 8 ? v128.load64_zero(address) : v128.load(address);
}

function setRow<Row>(vector: usize, row: i32, lanes: v128): void {
  const address = vector + (row as usize) * sizeof<Row>();
  if (sizeof<Row>() === 4) v128.store32_lane(address, lanes, 0);
  else if (sizeof<Row>() === 8) v128.store64_lane(address, lanes, 0);
  else v128.store(address, lanes);
}

/** `sums`, plus the product with x of the entry that lies `k` bytes into `index`. */
function plusEntry<T, Row>(sums: v128, k: usize, index: usize, values: usize, x: usize): v128 {
  const value = v128.load_splat<T>(values + (sizeof<T>() === 8 ? k << 1 : k));
  return v128.add<T>(sums, v128.mul<T>(value, getRow<Row>(x, load<i32>(index + k))));
}

/** Four times the place of a row's first entry, which is how far into `index` it lies. */
function startOf(start: usize, row: i32): usize {
  return (getI32(start, row) as usize) << 2;
}

function addProductOf<T, Row>(
  from: i32,
  to: i32,
  rows: usize,
  start: usize,
  index: usize,
  values: usize,
  x: usize,
  z: usize,
  y: usize,
): void {
  let k = startOf(start, from);
  for (let stored = from; stored < to; stored++) {
    const row = rows ? getI32(rows, stored) : stored;
    let sums = z ? getRow<Row>(z, row) : f32x4.splat(0);
    for (const end = startOf(start, stored + 1); k < end; k += 4)
      sums = plusEntry<T, Row>(sums, k, index, values, x);
    setRow<Row>(y, row, sums);
  }
}

/**
 * y = z + M x, one row after another, where z may be absent. If M is strictly lower triangular and x is y, this solves
 * (I − M) y = z: a Gauss-Seidel sweep from zero. `rows` lists the rows that M has, unless it has all.
 */
export function addProduct(
  from: i32,
  to: i32,
  layout: i32,
  rows: usize,
  start: usize,
  index: usize,
  values: usize,
  x: usize,
  z: usize,
  y: usize,
): void {
  if (layout === SINGLE_1) addProductOf<f32, u32>(from, to, rows, start, index, values, x, z, y);
  else if (layout === SINGLE_2) addProductOf<f32, u64>(from, to, rows, start, index, values, x, z, y);
  else if (layout === SINGLE_4) addProductOf<f32, v128>(from, to, rows, start, index, values, x, z, y);
  else if (layout === DOUBLE_1) addProductOf<f64, u64>(from, to, rows, start, index, values, x, z, y);
  else addProductOf<f64, v128>(from, to, rows, start, index, values, x, z, y);
}

function sweepBackOf<T, Row>(
  from: i32,
  to: i32,
  lStart: usize,
  lIndex: usize,
  lValues: usize,
  uStart: usize,
  uIndex: usize,
  uValues: usize,
  b: usize,
  x: usize,
): void {
  let l = lStart ? startOf(lStart, to) : 0;
  let u = startOf(uStart, to);
  for (let row = to - 1; row >= from; row--) {
    // The newest unknown comes last, so that all the rest is added while it is still being computed.
    let sums = getRow<Row>(b, row);
    for (const first = lStart ? startOf(lStart, row) : 0; l > first;)
      sums = plusEntry<T, Row>(sums, (l -= 4), lIndex, lValues, x);
    for (const first = startOf(uStart, row); u > first;)
      sums = plusEntry<T, Row>(sums, (u -= 4), uIndex, uValues, x);
    setRow<Row>(x, row, sums);
  }
}

/** x = b + L x + U x, in place and from the last row to the first. L may be absent. */
export function sweepBack(
  from: i32,
  to: i32,
  layout: i32,
  ls: usize,
  li: usize,
  lv: usize,
  us: usize,
  ui: usize,
  uv: usize,
  b: usize,
  x: usize,
): void {
  if (layout === SINGLE_1) sweepBackOf<f32, u32>(from, to, ls, li, lv, us, ui, uv, b, x);
  else if (layout === SINGLE_2) sweepBackOf<f32, u64>(from, to, ls, li, lv, us, ui, uv, b, x);
  else if (layout === SINGLE_4) sweepBackOf<f32, v128>(from, to, ls, li, lv, us, ui, uv, b, x);
  else if (layout === DOUBLE_1) sweepBackOf<f64, u64>(from, to, ls, li, lv, us, ui, uv, b, x);
  else sweepBackOf<f64, v128>(from, to, ls, li, lv, us, ui, uv, b, x);
}

/** Fills `used` of each row's `lanes` with `factor` × `scales` × x, where x has `stride` numbers for each row. */
export function toLanes(
  from: i32,
  to: i32,
  single: bool,
  lanes: i32,
  used: i32,
  factor: f64,
  scales: usize,
  x: usize,
  stride: i32,
  y: usize,
): void {
  const bytes = lanes << (single ? 2 : 3);
  // A lane that is not used would hold a neighbour's number.
  const lowMask = i64x2.replace_lane(i64x2.splat(-1), 1, used > 1 ? -1 : 0);
  for (let row = from; row < to; row++) {
    const scale = f64x2.splat(factor * getF64(scales, row));
    const source = offsetF64(x, stride * row);
    const target = y + (row as usize) * (bytes as usize);
    let value = f64x2.mul(scale, v128.and(v128.load(source), lowMask));
    if (single) value = f32x4.demote_f64x2_zero(value);
    if (used > 2) {
      const third = f32x4.demote_f64x2_zero(f64x2.mul(scale, v128.load64_zero(source, 16)));
      value = i64x2.shuffle(value, third, 0, 2);
    }
    if (bytes === 4) v128.store32_lane(target, value, 0);
    else if (bytes === 8) v128.store64_lane(target, value, 0);
    else v128.store(target, value);
  }
}

/** The reverse of `toLanes`: x = `factor` × `scales` × y. */
export function fromLanes(
  from: i32,
  to: i32,
  single: bool,
  lanes: i32,
  used: i32,
  factor: f64,
  scales: usize,
  x: usize,
  stride: i32,
  y: usize,
): void {
  const bytes = lanes << (single ? 2 : 3);
  for (let row = from; row < to; row++) {
    const scale = f64x2.splat(factor * getF64(scales, row));
    const source = y + (row as usize) * (bytes as usize);
    const target = offsetF64(x, stride * row);
    const value = f64x2.mul(
      scale,
      single ? f64x2.promote_low_f32x4(v128.load64_zero(source)) : v128.load(source),
    );
    if (used === 1) v128.store64_lane(target, value, 0);
    else v128.store(target, value);
    if (used > 2)
      v128.store64_lane(
        target,
        f64x2.mul(scale, f64x2.promote_low_f32x4(v128.load64_zero(source, 8))),
        0,
        16,
      );
  }
}
