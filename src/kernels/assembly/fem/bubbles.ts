import { addF64, getF64, offsetF64, setF64 } from '../lib/access';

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
    for (let k = 0; k < cLength; k++) setF64(c, k, 0);
    if (g) for (let i = 0; i < bubble; i++) setF64(source, i, 0);

    // Gaussian elimination of component m's bubble. It reaches the other components only if they are coupled.
    for (let m = 0; m < d; m++) {
      const first = coupled ? 0 : m;
      const end = coupled ? d : m + 1;
      const inverse = 1 / getF64(part(A, coupled ? m * d + m : 0, batch, cell, aLength), size * size - 1);
      const load = f ? getF64(part(f, m, batch, cell, fLength), bubble) : 0;
      const pressures = offsetF64(part(B, m, batch, cell, bLength), bubble);
      for (let i = 0; i < bubble; i++) {
        const multiplier = getF64(pressures, i * size) * inverse;
        for (let j = 0; j < bubble; j++) addF64(c, i * bubble + j, multiplier * getF64(pressures, j * size));
        if (g) addF64(source, i, -multiplier * load);
        for (let l = first; l < end; l++) {
          const pivotRow = offsetF64(part(A, coupled ? m * d + l : 0, batch, cell, aLength), bubble * size);
          subtract(
            offsetF64(part(B, l, batch, cell, bLength), i * size),
            multiplier,
            pivotRow,
            l > m ? size : bubble,
          );
        }
      }
      for (let k = first; k < end; k++) {
        const pivotColumn = offsetF64(part(A, coupled ? k * d + m : 0, batch, cell, aLength), bubble);
        for (let i = 0; i < (k > m ? size : bubble); i++) {
          const multiplier = getF64(pivotColumn, i * size) * inverse;
          if (f) addF64(part(f, k, batch, cell, fLength), i, -multiplier * load);
          // A part that serves all components is reduced only once.
          if (!coupled && m > 0) continue;
          for (let l = first; l < end; l++) {
            const row = offsetF64(part(A, coupled ? k * d + l : 0, batch, cell, aLength), i * size);
            const pivotRow = offsetF64(part(A, coupled ? m * d + l : 0, batch, cell, aLength), bubble * size);
            subtract(row, multiplier, pivotRow, l > m ? size : bubble);
          }
        }
      }
    }
  }
}

function part(local: usize, number: i32, batch: i32, cell: i32, length: i32): usize {
  return offsetF64(local, (number * batch + cell) * length);
}

function subtract(row: usize, multiplier: f64, pivotRow: usize, length: i32): void {
  for (let j = 0; j < length; j++) addF64(row, j, -multiplier * getF64(pivotRow, j));
}
