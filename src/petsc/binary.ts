/** PETSc's binary format: big-endian, with 32-bit integers and real doubles. */
import { withScratch } from '../kernels/region.ts';
import type { Csr } from '../linalg/csr.ts';
import type { SparseMatrix } from '../linalg/matrix.ts';

const MATRIX_ID = 1211216;
const VECTOR_ID = 1211214;
/** Blocks are spelt out for so many stored rows at a time, since a whole matrix might not fit twice. */
const BATCH_ROWS = 4096;

function bigEndian(values: Int32Array | Float64Array): Uint8Array {
  const bytes = Buffer.from(values.slice().buffer);
  return values instanceof Int32Array ? bytes.swap32() : bytes.swap64();
}

export function* vectorFile(values: Float64Array): Generator<Uint8Array> {
  yield bigEndian(Int32Array.of(VECTOR_ID, values.length));
  yield bigEndian(values);
}

/** The header, then the length of each row, all columns and all values. */
export function* matrixFile(matrix: SparseMatrix): Generator<Uint8Array> {
  const { stored, height, width, repeated } = matrix;
  yield bigEndian(Int32Array.of(MATRIX_ID, matrix.rows, matrix.columns, matrix.nonzeros));
  const lengths = new Int32Array(matrix.rows);
  for (let row = 0; row < stored.rows; row++) {
    const length = (stored.start[row + 1] - stored.start[row]) * (repeated ? 1 : width);
    lengths.fill(length, height * row, height * (row + 1));
  }
  yield bigEndian(lengths);
  for (const part of ['index', 'values'] as const) {
    for (let from = 0; from < stored.rows; from += BATCH_ROWS) {
      const batch = matrix.with(someRows(matrix, from, Math.min(from + BATCH_ROWS, stored.rows)));
      yield withScratch((scratch) => bigEndian(batch.expanded(scratch)[part]));
    }
  }
}

function someRows({ stored, blockSize }: SparseMatrix, from: number, to: number): Csr {
  const [first, last] = [stored.start[from], stored.start[to]];
  return {
    rows: to - from,
    columns: stored.columns,
    start: stored.start.subarray(from, to + 1).map((entry) => entry - first),
    index: stored.index.subarray(first, last),
    values: stored.values.subarray(blockSize * first, blockSize * last),
  };
}

/** The vector that some bytes start with, and the bytes after it. Undefined if they start with no whole vector. */
export function takeVector(bytes: Uint8Array): { values: Float64Array; rest: Uint8Array } | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < 8 || view.getInt32(0) !== VECTOR_ID) return undefined;
  const end = 8 + 8 * view.getUint32(4);
  if (end > bytes.length) return undefined;
  const { buffer } = new Uint8Array(bytes.subarray(8, end));
  Buffer.from(buffer).swap64();
  return { values: new Float64Array(buffer), rest: bytes.subarray(end) };
}
