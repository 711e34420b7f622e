import { addF64, getF64, getPair, offsetF64, setF64, setPair } from '../lib/access';

function padded(length: i32): i32 {
  return (length + 3) & ~3;
}

/**
 * Eliminates the MINI element's bubbles, its last velocity function, from each cell's A, B and f, and writes the C and
 * g that this leaves. A has d² parts if `coupled`, else one for all components; B and f have d, each for `batch` cells.
 * f and g may be absent.
 */
export function condenseBubbles(
  from: i32,
  to: i32,
  d: i32,
  coupled: bool,
  batch: i32,
  A: usize,
  B: usize,
  C: usize,
  f: usize,
  g: usize,
): void {
  const bubble = d + 1;
  const size = d + 2;
  const aLength = padded(size * size);
  const bLength = padded(bubble * size);
  const cLength = padded(bubble * bubble);
  const fLength = padded(size);
  for (let cell = from; cell < to; cell++) {
    const c = offsetF64(C, cell * cLength);
    const source = offsetF64(g, cell * padded(bubble));
    for (let k = 0; k < cLength; k += 2) setPair(c, k, f64x2.splat(0));
    if (g) for (let i = 0; i < bubble; i++) setF64(source, i, 0);

    if (!coupled) {
      const a = offsetF64(A, cell * aLength);
      const loads = f ? offsetF64(f, cell * fLength) : 0;
      condenseAlike(d, a, offsetF64(B, cell * bLength), batch * bLength, c, loads, batch * fLength, source);
      continue;
    }

    // Gaussian elimination of each component's bubble in turn. Those still to come are updated too.
    for (let m = 0; m < d; m++) {
      const inverse = 1 / getF64(part(A, m * d + m, batch, cell, aLength), size * size - 1);
      const load = f ? getF64(part(f, m, batch, cell, fLength), bubble) : 0;
      const pressures = offsetF64(part(B, m, batch, cell, bLength), bubble);
      for (let i = 0; i < bubble; i++) {
        const multiplier = getF64(pressures, i * size) * inverse;
        for (let j = 0; j < bubble; j++) addF64(c, i * bubble + j, multiplier * getF64(pressures, j * size));
        if (g) addF64(source, i, -multiplier * load);
        for (let l = 0; l < d; l++) {
          const pivotRow = offsetF64(part(A, m * d + l, batch, cell, aLength), bubble * size);
          subtract(
            offsetF64(part(B, l, batch, cell, bLength), i * size),
            multiplier,
            pivotRow,
            l > m ? size : bubble,
          );
        }
      }
      for (let k = 0; k < d; k++) {
        const pivotColumn = offsetF64(part(A, k * d + m, batch, cell, aLength), bubble);
        const rows = k > m ? size : bubble;
        for (let i = 0; i < rows; i++) {
          const multiplier = getF64(pivotColumn, i * size) * inverse;
          if (f) addF64(part(f, k, batch, cell, fLength), i, -multiplier * load);
          for (let l = 0; l < d; l++) {
            const pivotRow = offsetF64(part(A, m * d + l, batch, cell, aLength), bubble * size);
            subtract(
              offsetF64(part(A, k * d + l, batch, cell, aLength), i * size),
              multiplier,
              pivotRow,
              l > m ? size : bubble,
            );
          }
        }
      }
    }
  }
}

/**
 * The same for one cell whose A serves all components. Rows are updated four entries at a time: on a triangle the
 * fourth is the bubble's own column, or the start of C's next row, and is left as it is by a zero.
 */
function condenseAlike(
  d: i32,
  a: usize,
  B: usize,
  bStep: i32,
  c: usize,
  f: usize,
  fStep: i32,
  g: usize,
): void {
  const bubble = d + 1;
  const size = d + 2;
  const pivotRow = offsetF64(a, bubble * size);
  const inverse = 1 / getF64(pivotRow, bubble);
  const low = getPair(pivotRow, 0);
  const high = d === 3 ? getPair(pivotRow, 2) : v128.load64_zero(pivotRow, 16);
  for (let i = 0; i < bubble; i++) {
    const multiplier = -inverse * getF64(a, i * size + bubble);
    addToRow(offsetF64(a, i * size), multiplier, low, high);
    if (f) for (let m = 0; m < d; m++) addF64(f, m * fStep + i, multiplier * getF64(f, m * fStep + bubble));
  }
  for (let m = 0; m < d; m++) {
    const b = offsetF64(B, m * bStep);
    const columnLow = f64x2(getF64(b, bubble), getF64(b, size + bubble));
    const columnHigh = f64x2(getF64(b, 2 * size + bubble), d === 3 ? getF64(b, 3 * size + bubble) : 0);
    for (let i = 0; i < bubble; i++) {
      const multiplier = inverse * getF64(b, i * size + bubble);
      addToRow(offsetF64(c, i * bubble), multiplier, columnLow, columnHigh);
      addToRow(offsetF64(b, i * size), -multiplier, low, high);
      if (f) addF64(g, i, -multiplier * getF64(f, m * fStep + bubble));
    }
  }
}

function addToRow(row: usize, multiplier: f64, low: v128, high: v128): void {
  const factor = f64x2.splat(multiplier);
  setPair(row, 0, f64x2.add(getPair(row, 0), f64x2.mul(factor, low)));
  setPair(row, 2, f64x2.add(getPair(row, 2), f64x2.mul(factor, high)));
}

function part(local: usize, number: i32, batch: i32, cell: i32, length: i32): usize {
  return offsetF64(local, (number * batch + cell) * length);
}

function subtract(row: usize, multiplier: f64, pivotRow: usize, length: i32): void {
  for (let j = 0; j < length; j++) addF64(row, j, -multiplier * getF64(pivotRow, j));
}
