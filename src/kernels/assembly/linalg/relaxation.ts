import { getF64, getI32, setF64 } from '../lib/access';

/**
 * z = M⁻¹ r for SSOR's M = (D/ω + L) D⁻¹ (D/ω + U) ω/(2 − ω), on `width` interleaved components.
 * `steps` holds ω over each diagonal entry.
 */
export function symmetricSweeps(
  rows: i32,
  start: usize,
  index: usize,
  values: usize,
  steps: usize,
  omega: f64,
  width: i32,
  r: usize,
  z: usize,
): void {
  for (let row = 0; row < rows; row++) {
    const end = getI32(start, row + 1);
    for (let component = 0; component < width; component++) {
      let rest = getF64(r, width * row + component);
      for (let k = getI32(start, row); k < end && getI32(index, k) < row; k++) {
        rest -= getF64(values, k) * getF64(z, width * getI32(index, k) + component);
      }
      setF64(z, width * row + component, getF64(steps, row) * rest);
    }
  }
  for (let row = rows - 1; row >= 0; row--) {
    const first = getI32(start, row);
    for (let component = 0; component < width; component++) {
      let sum: f64 = 0;
      for (let k = getI32(start, row + 1) - 1; k >= first && getI32(index, k) > row; k--) {
        sum += getF64(values, k) * getF64(z, width * getI32(index, k) + component);
      }
      const own = width * row + component;
      setF64(z, own, (2 - omega) * getF64(z, own) - getF64(steps, row) * sum);
    }
  }
}
