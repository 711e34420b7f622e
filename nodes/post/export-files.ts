/** The files of each export format, by name. */
import { hasMesh, solutionFields } from '../../src/fem/field.ts';
import { writeCsv } from '../../src/formats/csv.ts';
import { writeMatrix, writeVector } from '../../src/formats/matrix-market.ts';
import type { Region } from '../../src/kernels/region.ts';
import type { SparseMatrix } from '../../src/linalg/matrix.ts';
import type { Vector } from '../../src/linalg/vector.ts';
import type { Solution } from '../../src/saddle/solve.ts';
import { gridOf, nodeTable } from './field-files.ts';

type Contents = Iterable<string>;

export const EXPORTS = {
  vtu: (solution, scratch) => ({ 'solution.vtu': gridOf(solutionFields(solution, scratch)) }),
  'matrix-market': ({ u, p }) => ({ 'u.mtx': writeVector(u), 'p.mtx': writeVector(p) }),
  blocks: ({ system: { A, B, C, f, g, offset } }, scratch) => ({
    'A.mtx': writeMatrix(A.expanded(scratch)),
    'B.mtx': writeMatrix(B.expanded(scratch)),
    ...(C && { 'C.mtx': writeMatrix(C.expanded(scratch)) }),
    'f.mtx': writeVector(asGiven(f, A, offset, scratch)),
    'g.mtx': writeVector(asGiven(g, B, offset, scratch)),
  }),
  csv: (solution, scratch) => ({
    'solution.csv': hasMesh(solution) ? nodeTable(solutionFields(solution, scratch)) : unknownTable(solution),
    'history.csv': writeCsv(
      ['iteration', 'residual', 'primal', 'dual', 'work', 'seconds'],
      solution.history.map(({ residual, primal, dual, work, seconds }, k) => [
        k,
        residual,
        primal,
        dual,
        work,
        seconds,
      ]),
    ),
  }),
} satisfies Record<string, (solution: Solution, scratch: Region) => Record<string, Contents>>;

/** A right-hand side as it was before the system moved an offset of u into it, so that u.mtx solves the blocks. */
function asGiven(side: Vector, block: SparseMatrix, offset: Vector | undefined, scratch: Region): Vector {
  if (!offset) return side;
  const given = scratch.f64(side.length);
  block.multiplyAdd(1, offset, side, given);
  return given;
}

function unknownTable({ u, p }: Solution): Contents {
  const rows = Object.entries({ u, p }).flatMap(([block, values]) =>
    Array.from(values, (value, i) => [block, i + 1, value]),
  );
  return writeCsv(['block', 'row', 'value'], rows);
}
