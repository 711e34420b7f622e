import type { SparseMatrix } from './matrix.ts';

/** Rows and columns from the first of each pair up to the second. */
export interface Extent {
  readonly rows: readonly [number, number];
  readonly columns: readonly [number, number];
}

/** The squares of a matrix that hold anything: the corner of each, its nonzeros, and the one of greatest size. */
export interface Occupancy {
  readonly row: number[];
  readonly column: number[];
  readonly count: number[];
  readonly value: number[];
}

/** In squares of `cell` rows, from the extent's corner. Undefined as soon as there are more than `most`. */
export function occupancy(
  matrix: SparseMatrix,
  { rows, columns }: Extent,
  cell: number,
  most: number,
): Occupancy | undefined {
  const { stored, height, width, repeated } = matrix;
  const found: Occupancy = { row: [], column: [], count: [], value: [] };
  // The latest square in each column of squares, which is still being filled if it is in the present band of rows.
  const latest = new Int32Array(Math.max(Math.ceil((columns[1] - columns[0]) / cell), 0)).fill(-1);
  let firstOfBand = 0;
  for (let row = rows[0]; row < rows[1]; row++) {
    const inBand = (row - rows[0]) % cell;
    if (inBand === 0) firstOfBand = found.row.length;
    const node = Math.floor(row / height);
    const line = row % height;
    for (let k = stored.start[node]; k < stored.start[node + 1]; k++) {
      for (let j = repeated ? line : 0; j < (repeated ? line + 1 : width); j++) {
        const column = width * stored.index[k] + j;
        const value = stored.values[repeated ? k : (k * height + line) * width + j];
        if (value === 0 || column < columns[0] || column >= columns[1]) continue;
        const place = Math.floor((column - columns[0]) / cell);
        if (latest[place] < firstOfBand) {
          latest[place] = found.row.push(row - inBand) - 1;
          found.column.push(columns[0] + place * cell);
          found.count.push(0);
          found.value.push(0);
        }
        const square = latest[place];
        found.count[square]++;
        if (Math.abs(value) > Math.abs(found.value[square])) found.value[square] = value;
      }
    }
    if (found.row.length > most) return undefined;
  }
  return found;
}
