import { InputError } from '../../errors.ts';
import type { Region } from '../../kernels/region.ts';
import type { Csr } from '../../linalg/csr.ts';
import type { Vector } from '../../linalg/vector.ts';
import { brief, whole } from '../../wording.ts';

export interface Released {
  /** Without stored zeros, and with nothing in the rows and columns of the held unknowns. */
  readonly matrix: Csr;
  /** With their columns moved into it. In their own rows it has their values. */
  readonly rightSide: Vector;
  /** 1 for each unknown that its row alone fixes. */
  readonly held: Uint8Array;
  /** How many of those are in no equation at all, and are taken as zero. */
  readonly unused: number;
}

/**
 * Takes out the rows that have only a diagonal entry, such as the identity rows of boundary conditions. Exporters
 * often leave their columns in, which hides the symmetry of the rest.
 */
export function releaseHeldRows(K: Csr, b: Vector, region: Region): Released {
  const { rows, start, index, values } = K;
  const [held, rightSide] = [region.u8(rows), region.f64(b)];
  const mentioned = new Uint8Array(rows);
  for (let k = 0; k < index.length; k++) if (values[k] !== 0) mentioned[index[k]] = 1;
  let unused = 0;
  for (let i = 0; i < rows; i++) {
    let [diagonal, others] = [0, 0];
    for (let k = start[i]; k < start[i + 1]; k++) {
      if (index[k] === i) diagonal = values[k];
      else if (values[k] !== 0) others++;
    }
    if (others > 0) continue;
    if (diagonal !== 0) [held[i], rightSide[i]] = [1, b[i] / diagonal];
    else if (b[i] !== 0) throw emptyRow(i, b[i]);
    else if (!mentioned[i]) [held[i], unused] = [1, unused + 1];
  }

  const rest = {
    start: region.i32(rows + 1),
    index: region.i32(index.length),
    values: region.f64(index.length),
  };
  let next = 0;
  for (let i = 0; i < rows; i++) {
    for (let k = start[i]; k < start[i + 1] && !held[i]; k++) {
      if (held[index[k]]) rightSide[i] -= values[k] * rightSide[index[k]];
      else if (values[k] !== 0) {
        rest.index[next] = index[k];
        rest.values[next++] = values[k];
      }
    }
    rest.start[i + 1] = next;
  }
  const matrix = {
    ...K,
    start: rest.start,
    index: rest.index.subarray(0, next),
    values: rest.values.subarray(0, next),
  };
  return { matrix, rightSide, held, unused };
}

function emptyRow(row: number, value: number): InputError {
  return new InputError(
    `The system has no solution: row ${whole(row + 1)} of the matrix is empty, but the right-hand side has ` +
      `${brief(value)} there. Check that the two files belong together, and that the matrix has both its triangles.`,
  );
}
