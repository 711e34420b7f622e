/** Plain dense linear algebra, which shares no code with what it checks. */
import { onTestFinished } from 'vitest';
import { Region } from '../../src/kernels/region.ts';
import { csrFromTriplets } from '../../src/linalg/csr.ts';

export function testRegion() {
  const region = new Region();
  onTestFinished(() => region.free());
  return region;
}

/** Numbers from −1 to 1. */
export function seeded(seed) {
  let state = seed * 7919 + 1;
  return () => (state = (state * 48271) % 2147483647) / 2 ** 30 - 1;
}

export const table = (rows, columns, entry) =>
  Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => entry(i, j)));
export const transposed = (M) => table(M[0].length, M.length, (i, j) => M[j][i]);
export const times = (M, x) => M.map((row) => row.reduce((sum, value, j) => sum + value * x[j], 0));
export const multiplied = (L, R) => L.map((row) => times(transposed(R), row));
export const length = (x) => Math.sqrt(x.reduce((sum, value) => sum + value * value, 0));
export const gap = (x, y) => length(Array.from(x, (value, i) => value - y[i]));

export function sparseOf(M, region) {
  const entries = M.flatMap((row, i) => row.flatMap((value, j) => (value === 0 ? [] : [[i, j, value]])));
  const [row, column, value] = [0, 1, 2].map((k) => entries.map((entry) => entry[k]));
  return csrFromTriplets({ rows: M.length, columns: M[0].length, row, column, value }, region);
}

export function denseOf({ rows, columns, start, index, values }) {
  const M = table(rows, columns, () => 0);
  for (let i = 0; i < rows; i++) for (let k = start[i]; k < start[i + 1]; k++) M[i][index[k]] += values[k];
  return M;
}

/** Gaussian elimination with partial pivoting. */
export function solveDense(M, b) {
  const rows = M.map((row, i) => [...row, b[i]]);
  rows.forEach((_, k) => {
    const best = rows.reduce(
      (top, row, i) => (i > k && Math.abs(row[k]) > Math.abs(rows[top][k]) ? i : top),
      k,
    );
    [rows[k], rows[best]] = [rows[best], rows[k]];
    for (const row of rows) {
      if (row === rows[k]) continue;
      const factor = row[k] / rows[k][k];
      for (let j = k; j < row.length; j++) row[j] -= factor * rows[k][j];
    }
  });
  return rows.map((row, k) => row.at(-1) / row[k]);
}

/** [A Bᵀ; B −C] of a system. */
export function wholeMatrix(system, region) {
  const [A, B, C] = [system.A, system.B, system.C].map((block) => block && denseOf(block.expanded(region)));
  const n = A.length;
  return table(system.size, system.size, (i, j) => {
    if (i < n) return j < n ? A[i][j] : B[j - n][i];
    return j < n ? B[i - n][j] : -(C?.[i - n][j - n] ?? 0);
  });
}
