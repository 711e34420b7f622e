import { addF64, getF64, getI32, offsetF64, setF64 } from '../lib/access';

/**
 * Adds the derivative of `addConvection`'s term with respect to its wind, where the wind convects itself: that of
 * ∫ c [(a · ∇u) · v + ½ (div a) u · v + τ (a · ∇u) · (a · ∇v)] at u = a. It goes into d × d parts, `partLength` apart.
 *
 * The other arguments are those of `addConvection`. `scratch` has d (`size` + d + 3) numbers for each cell.
 */
export function addWindDerivative(
  from: i32,
  to: i32,
  d: i32,
  maps: usize,
  curved: bool,
  points: i32,
  table: usize,
  windNodes: usize,
  size: i32,
  wind: usize,
  weights: usize,
  streamline: f64,
  degree: f64,
  viscosities: usize,
  stride: i32,
  length: i32,
  partLength: i32,
  scratch: usize,
  out: usize,
): void {
  const each = d + 1;
  // Of each function and of the wind; then the wind itself, ∂τ/∂a and a · ∇a.
  const slopes = offsetF64(scratch, from * d * (size + d + 3));
  const gradient = offsetF64(slopes, d * size);
  const a = offsetF64(gradient, d * d);
  const tauSlope = offsetF64(a, d);
  const convected = offsetF64(tauSlope, d);
  for (let cell = from; cell < to; cell++) {
    for (let point = 0; point < points; point++) {
      const map = offsetF64(maps, (curved ? cell * points + point : cell) * (1 + d * d));
      const inverse = offsetF64(map, 1);
      const row = offsetF64(table, point * (1 + 2 * each * size));
      const functions = offsetF64(row, 1);
      const weight = getF64(row, 0) * getF64(map, 0) * (weights ? getF64(weights, cell) : 1);

      for (let k = 0; k < d * (d + 3); k++) setF64(gradient, k, 0);
      for (let j = 0; j < size; j++) {
        const nodal = offsetF64(wind, d * getI32(windNodes, cell * size + j));
        for (let l = 0; l < d; l++) {
          let slope: f64 = 0;
          for (let m = 0; m < d; m++)
            slope += getF64(functions, j * each + 1 + m) * getF64(inverse, m * d + l);
          setF64(slopes, j * d + l, slope);
          addF64(a, l, getF64(functions, j * each) * getF64(nodal, l));
          for (let k = 0; k < d; k++) addF64(gradient, k * d + l, slope * getF64(nodal, k));
        }
      }
      const tau =
        streamline > 0
          ? tauWithSlope(d, a, inverse, curved, streamline, degree, getF64(viscosities, cell), tauSlope)
          : 0;
      for (let k = 0; tau > 0 && k < d; k++) setF64(convected, k, inner(d, a, offsetF64(gradient, k * d)));

      for (let i = 0; i < size; i++) {
        const value = getF64(functions, i * each);
        const downwind = tau > 0 ? inner(d, a, offsetF64(slopes, i * d)) : 0;
        for (let k = 0; k < d; k++) {
          const ofSlope = 0.5 * weight * value * getF64(a, k);
          for (let l = 0; l < d; l++) {
            const ofDiffusion = tau * getF64(slopes, i * d + l) + getF64(tauSlope, l) * downwind;
            const ofValue =
              weight *
              ((value + tau * downwind) * getF64(gradient, k * d + l) + getF64(convected, k) * ofDiffusion);
            const line = offsetF64(out, (k * d + l) * partLength + cell * length + i * stride);
            for (let j = 0; j < size; j++)
              addF64(line, j, ofValue * getF64(functions, j * each) + ofSlope * getF64(slopes, j * d + l));
          }
        }
      }
    }
  }
}

/** Gives τ, and adds ∂τ/∂a to `slope`, which must be zero. */
function tauWithSlope(
  d: i32,
  a: usize,
  inverse: usize,
  curved: bool,
  streamline: f64,
  degree: f64,
  viscosity: f64,
  slope: usize,
): f64 {
  const speedSquared = inner(d, a, a);
  if (!(speedSquared > 0)) return 0;
  let sum: f64 = 0;
  for (let m = 0; m < d; m++) sum += inner(d, a, offsetF64(inverse, m * d));
  const longer = i32(abs(inner(d, a, offsetF64(inverse, d))) > abs(inner(d, a, inverse)));
  for (let m = 0; m < d; m++) {
    const sign = copysign<f64>(1, inner(d, a, offsetF64(inverse, m * d)));
    const share = curved ? (m === longer ? sign : 0) : (sign + copysign<f64>(1, sum)) / 2;
    for (let l = 0; l < d; l++) addF64(slope, l, share * getF64(inverse, m * d + l));
  }
  // The rate of crossing cells is piecewise linear in a, and `slope` now holds its gradient.
  const crossings = inner(d, a, slope);
  for (let l = 0; l < d; l++) {
    const ofLength = (-0.5 * getF64(slope, l)) / (degree * crossings * crossings);
    setF64(
      slope,
      l,
      streamline * (ofLength + (2 * viscosity * getF64(a, l)) / (speedSquared * speedSquared)),
    );
  }
  const tau = streamline * (0.5 / (degree * crossings) - viscosity / speedSquared);
  for (let l = 0; !(tau > 0) && l < d; l++) setF64(slope, l, 0);
  return tau > 0 ? tau : 0;
}

function inner(d: i32, x: usize, y: usize): f64 {
  let sum: f64 = 0;
  for (let k = 0; k < d; k++) sum += getF64(x, k) * getF64(y, k);
  return sum;
}
