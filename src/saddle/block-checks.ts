/** What can be told of blocks before they are solved. */
import { InputError } from '../errors.ts';
import { withScratch } from '../kernels/region.ts';
import { asymmetry } from '../linalg/algebra.ts';
import type { SparseMatrix } from '../linalg/matrix.ts';
import { norm } from '../linalg/vector.ts';
import { count, whole } from '../wording.ts';
import type { Blocks, SaddleSystem } from './system.ts';

export const NOTHING_DRIVES = 'Nothing drives this system: f and g are zero, and so is the solution. ';

/** Files are often written to eight digits or so; a matrix that is symmetric to that is meant to be. */
const SYMMETRY_TOLERANCE = 1e-7;

/** What is legal, but seldom meant. */
export function doubtsAbout({
  A,
  B,
  C,
  symmetric,
  rightSide,
  meanWeights,
  offset,
  bounds,
  context,
}: SaddleSystem): string[] {
  const doubts: string[] = [];
  if (!offset && !bounds && norm(rightSide) === 0) {
    doubts.push(
      NOTHING_DRIVES +
        (context ? 'Check the load and the boundary values; t is 0 here.' : 'Choose a file for f or for g.'),
    );
  }
  if (!C && !bounds && B.rows - (meanWeights ? 1 : 0) > A.rows) {
    doubts.push(
      `There are ${count(B.rows, 'constraint')} on only ${count(A.rows, 'unknown')}, so p is not unique and there ` +
        `may be no solution. ${context ? 'Use a finer mesh.' : 'Check that B is not transposed.'}`,
    );
  }
  if (!symmetric && isTriangular(A)) {
    doubts.push(
      "A has entries on only one side of its diagonal. If its file holds half of a symmetric matrix, end the file's " +
        "first line with 'symmetric' in place of 'general'.",
    );
  }
  return doubts;
}

export function isTriangular({ stored: { rows, start, index } }: SparseMatrix): boolean {
  let [below, above] = [false, false];
  for (let row = 0; row < rows; row++) {
    if (start[row] === start[row + 1]) continue;
    below ||= index[start[row]] < row;
    above ||= index[start[row + 1] - 1] > row;
  }
  return below !== above;
}

export function isSymmetric(matrix: SparseMatrix): boolean {
  return withScratch((scratch) => asymmetry(matrix.scalarPart(scratch).scalar) <= SYMMETRY_TOLERANCE);
}

export function sizeText({ rows, columns }: { rows: number; columns: number }): string {
  return `${whole(rows)} × ${whole(columns)}`;
}

export function checkSizes({ A, B, C, f, g }: Blocks): void {
  const refuse = (cause: string, cure = 'Check that the blocks come from the same problem.'): never => {
    throw new InputError(`${cause} ${cure}`);
  };
  if (A.rows !== A.columns)
    refuse(`A must be square, but is ${sizeText(A)}.`, 'Check that A and B are not swapped.');
  if (A.rows === 0)
    refuse('No unknown is left in u.', 'Use a finer mesh: the boundary conditions fix every node.');
  if (B.columns !== A.rows) {
    const cause = `B is ${sizeText(B)}, but must have as many columns as A, which is ${sizeText(A)}.`;
    refuse(cause, B.rows === A.rows ? "It looks like Bᵀ: turn on 'Transpose' where it is read." : undefined);
  }
  if (B.rows === 0) refuse('B has no rows.');
  if (C && (C.rows !== B.rows || C.columns !== B.rows)) {
    refuse(`C is ${sizeText(C)}, but must be square with as many rows as B, which is ${sizeText(B)}.`);
  }
  if (f && f.length !== A.rows)
    refuse(`f has ${count(f.length, 'entry', 'entries')}, but A is ${sizeText(A)}.`);
  if (g && g.length !== B.rows)
    refuse(`g has ${count(g.length, 'entry', 'entries')}, but B is ${sizeText(B)}.`);
}
