// The first two components are the lanes of a "low" register, and the third is a lane of a "high" one. `width` is a
// constant wherever these functions are inlined, so that the tests on it vanish.
import { getI32, offsetF64 } from '../lib/access';

/** Row i of z = (r − T z) × scale. `step` is the way through the row: the entry just computed must come last. */
function solveRow(
  width: i32,
  i: i32,
  first: i32,
  end: i32,
  step: i32,
  index: usize,
  values: usize,
  scale: usize,
  r: usize,
  z: usize,
): void {
  const given = offsetF64(r, width * i);
  let low = width === 1 ? v128.load64_zero(given) : v128.load(given);
  let high = width === 3 ? v128.load64_zero(given, 16) : low;
  for (let k = first; k !== end; k += step) {
    const entry = v128.load64_splat(offsetF64(values, k));
    const known = offsetF64(z, width * getI32(index, k));
    low = f64x2.sub(low, f64x2.mul(entry, width === 1 ? v128.load64_zero(known) : v128.load(known)));
    if (width === 3) high = f64x2.sub(high, f64x2.mul(entry, v128.load64_zero(known, 16)));
  }
  if (step < 0) {
    const inverse = v128.load64_splat(offsetF64(scale, i));
    low = f64x2.mul(low, inverse);
    high = f64x2.mul(high, inverse);
  }
  const own = offsetF64(z, width * i);
  if (width === 1) v128.store64_lane(own, low, 0);
  else v128.store(own, low);
  if (width === 3) v128.store64_lane(own + 16, high, 0);
}

function sweepRows(
  width: i32,
  step: i32,
  size: i32,
  start: usize,
  index: usize,
  values: usize,
  scale: usize,
  r: usize,
  z: usize,
): void {
  for (let done = 0; done < size; done++) {
    const i = step > 0 ? done : size - 1 - done;
    const first = step > 0 ? getI32(start, i) : getI32(start, i + 1) - 1;
    const end = step > 0 ? getI32(start, i + 1) : getI32(start, i) - 1;
    inline.always(solveRow(width, i, first, end, step, index, values, scale, r, z));
  }
}

/** z = L⁻¹ r, where L has a unit diagonal; or, given the `inverses` of the pivots, z = U⁻¹ r. r may be z. */
export function sweep(
  width: i32,
  size: i32,
  start: usize,
  index: usize,
  values: usize,
  inverses: usize,
  r: usize,
  z: usize,
): void {
  if (!inverses) {
    if (width === 1) inline.always(sweepRows(1, 1, size, start, index, values, 0, r, z));
    else if (width === 2) inline.always(sweepRows(2, 1, size, start, index, values, 0, r, z));
    else inline.always(sweepRows(3, 1, size, start, index, values, 0, r, z));
  } else if (width === 1) inline.always(sweepRows(1, -1, size, start, index, values, inverses, r, z));
  else if (width === 2) inline.always(sweepRows(2, -1, size, start, index, values, inverses, r, z));
  else inline.always(sweepRows(3, -1, size, start, index, values, inverses, r, z));
}
