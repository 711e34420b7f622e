import { addF64, getF64, getI32, offsetF64, setF64 } from '../lib/access';

/**
 * Adds ∫ c [(a · ∇u) v + ½ (div a) u v + τ (a · ∇u)(a · ∇v)] to each cell's matrix, by quadrature.
 *
 * For each of the `points`, `table` has its weight and then, for each of the wind's `windSize` functions and each of
 * the matrix's `size`, the value and the d slopes. c is `weights` of the cell, or 1. τ is `streamline` times
 * h/(2|a|) − ν/|a|² where that is positive, with h the cell's length along the wind over `degree`, and ν `viscosities`
 * of the cell. `scratch` has `size` numbers for each cell.
 */
export function addConvection(
  from: i32,
  to: i32,
  d: i32,
  maps: usize,
  curved: bool,
  points: i32,
  table: usize,
  windNodes: usize,
  windSize: i32,
  wind: usize,
  weights: usize,
  streamline: f64,
  degree: f64,
  viscosities: usize,
  size: i32,
  stride: i32,
  length: i32,
  scratch: usize,
  out: usize,
): void {
  const each = d + 1;
  const work = offsetF64(scratch, from * size);
  const solid = d === 3;
  for (let cell = from; cell < to; cell++) {
    const matrix = offsetF64(out, cell * length);
    for (let point = 0; point < points; point++) {
      const map = offsetF64(maps, (curved ? cell * points + point : cell) * (1 + d * d));
      const inverse = offsetF64(map, 1);
      const row = offsetF64(table, point * (1 + each * (windSize + size)));
      const weight = getF64(row, 0) * getF64(map, 0) * (weights ? getF64(weights, cell) : 1);

      // The wind, the same in reference coordinates, and its divergence.
      let ax: f64 = 0,
        ay: f64 = 0,
        az: f64 = 0;
      let divergence: f64 = 0;
      for (let i = 0; i < windSize; i++) {
        const basis = offsetF64(row, 1 + i * each);
        const nodal = offsetF64(wind, d * getI32(windNodes, cell * windSize + i));
        const x = getF64(nodal, 0),
          y = getF64(nodal, 1),
          z = solid ? getF64(nodal, 2) : 0;
        ax += getF64(basis, 0) * x;
        ay += getF64(basis, 0) * y;
        az += getF64(basis, 0) * z;
        for (let a = 0; a < d; a++) divergence += getF64(basis, 1 + a) * along(inverse, a, d, x, y, z);
      }
      const b0 = along(inverse, 0, d, ax, ay, az);
      const b1 = along(inverse, 1, d, ax, ay, az);
      const b2 = solid ? along(inverse, 2, d, ax, ay, az) : 0;

      const functions = offsetF64(row, 1 + each * windSize);
      for (let j = 0; j < size; j++) {
        const basis = offsetF64(functions, j * each);
        setF64(work, j, b0 * getF64(basis, 1) + b1 * getF64(basis, 2) + (solid ? b2 * getF64(basis, 3) : 0));
      }
      let tau: f64 = 0;
      const speedSquared = ax * ax + ay * ay + az * az;
      if (streamline > 0 && speedSquared > 0) {
        const crossings = curved
          ? max(abs(b0), abs(b1))
          : (abs(b0) + abs(b1) + abs(b2) + abs(b0 + b1 + b2)) / 2;
        tau = streamline * max(0.5 / (degree * crossings) - getF64(viscosities, cell) / speedSquared, 0);
      }
      for (let i = 0; i < size; i++) {
        const value = weight * getF64(functions, i * each);
        const ofSlope = value + weight * tau * getF64(work, i);
        const ofValue = 0.5 * divergence * value;
        for (let j = 0; j < size; j++)
          addF64(matrix, i * stride + j, ofSlope * getF64(work, j) + ofValue * getF64(functions, j * each));
      }
    }
  }
}

/** A vector's component along one reference axis. */
function along(inverse: usize, axis: i32, d: i32, x: f64, y: f64, z: f64): f64 {
  const inPlane = getF64(inverse, axis * d) * x + getF64(inverse, axis * d + 1) * y;
  return d === 3 ? inPlane + getF64(inverse, axis * d + 2) * z : inPlane;
}

/** Adds `length` entries for each cell from one batch of matrices to another. */
export function addLocal(from: i32, to: i32, length: i32, source: usize, target: usize): void {
  for (let k = from * length; k < to * length; k++) addF64(target, k, getF64(source, k));
}

export function clearLocal(from: i32, to: i32, length: i32, local: usize): void {
  memory.fill(offsetF64(local, from * length), 0, ((to - from) * length) << 3);
}
