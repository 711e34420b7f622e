import type { NamedLimits, QuadraticProgramme } from '../../formats/mps.ts';
import type { Region } from '../../kernels/region.ts';
import { csrFromTriplets } from '../../linalg/csr.ts';
import { SparseMatrix } from '../../linalg/matrix.ts';
import { Bounds } from '../inequalities/bounds.ts';
import { SaddleSystem } from '../system.ts';

/** A programme as a system: A = Q and f = −c, or their opposites to maximise. B has its rows, and then its bounds. */
export class ProgrammeSystem extends SaddleSystem {
  readonly rows: NamedLimits;
  readonly columns: NamedLimits;
  /** The unknown of each row of B that is a bound. */
  readonly bounded: readonly number[];

  constructor(programme: QuadraticProgramme, region: Region) {
    const { Q, c, matrix, rows, columns, maximise } = programme;
    const { bounded, lower, upper } = withBoundsAsRows(programme);
    const first = rows.names.length;
    const entries = {
      rows: lower.length,
      columns: c.length,
      row: Array.from(matrix.row).concat(bounded.map((_, k) => first + k)),
      column: Array.from(matrix.column).concat(bounded),
      value: Array.from(matrix.value).concat(bounded.map(() => 1)),
    };
    const sign = maximise ? -1 : 1;
    const A = csrFromTriplets(
      { ...Q, value: Float64Array.from(Q.value).map((entry) => sign * entry) },
      region,
    );
    const f = region.f64(c.map((slope) => -sign * slope));
    const { bounds, g } = Bounds.between(lower, upper, region);
    const unknownName = (j: number): string => `'${columns.names[j]}'`;
    const rowName = (i: number): string => {
      if (i < first) return `'${rows.names[i]}'`;
      const which = lower[i] === -Infinity ? 'upper bound' : upper[i] === Infinity ? 'lower bound' : 'bounds';
      return `the ${which} on ${unknownName(bounded[i - first])}`;
    };
    const constant = sign * programme.constant;
    super(
      { A: SparseMatrix.of(A), B: SparseMatrix.of(csrFromTriplets(entries, region)), f, g },
      {
        bounds,
        knownSymmetric: true,
        programme: { constant, maximise, objectiveMatters: true, rowName, unknownName },
      },
      region,
    );
    this.rows = rows;
    this.columns = columns;
    this.bounded = bounded;
  }
}

function withBoundsAsRows({
  rows,
  columns,
}: QuadraticProgramme): Record<'bounded' | 'lower' | 'upper', number[]> {
  const [bounded, lower, upper]: number[][] = [[], Array.from(rows.lower), Array.from(rows.upper)];
  const add = (j: number, least: number, greatest: number): void => {
    bounded.push(j);
    lower.push(least);
    upper.push(greatest);
  };
  columns.lower.forEach((least, j) => {
    const greatest = columns.upper[j];
    if (least > greatest) {
      // One row can't hold bounds that cross. Two can, and a solve then names both.
      add(j, least, Infinity);
      add(j, -Infinity, greatest);
    } else if (least > -Infinity || greatest < Infinity) add(j, least, greatest);
  });
  // A system must have a row, and this one asks nothing.
  if (lower.length === 0) add(0, -Infinity, Infinity);
  return { bounded, lower, upper };
}
