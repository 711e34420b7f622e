import { withScratch, type Region } from '../../kernels/region.ts';
import type { Csr } from '../../linalg/csr.ts';
import type { Vector } from '../../linalg/vector.ts';
import type { SaddleSystem } from '../system.ts';
import type { Bounds } from './bounds.ts';

/** Units in which a programme's entries, its unknowns and its multipliers are all about 1. */
export interface Units {
  /** Of each unknown, and of each row. */
  readonly unknowns: Vector;
  readonly rows: Vector;
  /** Of the objective. */
  readonly cost: number;
}

const PASSES = 10;

/** Ruiz's method, on B alone: the objective's scale must not decide that of the constraints. */
export function equilibrate(system: SaddleSystem, bounds: Bounds, region: Region): Units {
  const [unknowns, rows] = [system.A.rows, system.B.rows].map((size) => region.f64(size).fill(1));
  return withScratch((scratch) => {
    const [A, B] = [system.A, system.B].map((block) => block.expanded(scratch));
    const [inColumn, inRow] = [unknowns, rows].map(({ length }) => scratch.f64(length));
    const isBound = (i: number): boolean => B.start[i + 1] - B.start[i] === 1;
    for (let pass = 0; pass < PASSES; pass++) {
      inColumn.fill(0);
      inRow.fill(0);
      forEachEntry(B, (i, j, size) => {
        const scaled = (size * unknowns[j]) / rows[i];
        inRow[i] = Math.max(inRow[i], scaled);
        // A simple bound takes any unit that its unknown has.
        if (!isBound(i)) inColumn[j] = Math.max(inColumn[j], scaled);
      });
      inColumn.forEach((size, j) => (unknowns[j] /= Math.sqrt(size) || 1));
      inRow.forEach((size, i) => (rows[i] *= (isBound(i) ? size : Math.sqrt(size)) || 1));
    }

    const curvatures = system.A.diagonal(scratch);
    const reach =
      typical(system.g.map((side, i) => Math.abs(bounds.violation(i, -side)) / rows[i])) ||
      typical(
        system.f.map((slope, j) => (curvatures[j] > 0 ? Math.abs(slope) / curvatures[j] / unknowns[j] : 0)),
      ) ||
      typical(system.g.map((side, i) => Math.abs(side) / rows[i])) ||
      1;
    for (const units of [unknowns, rows]) units.forEach((unit, k) => (units[k] = reach * unit));
    const costs = system.f.map((slope, j) => Math.abs(slope) * unknowns[j]);
    forEachEntry(A, (i, j, size) => (costs[i] = Math.max(costs[i], size * unknowns[i] * unknowns[j])));
    return { unknowns, rows, cost: typical(costs) || 1 };
  });
}

function forEachEntry(
  { rows, start, index, values }: Csr,
  visit: (i: number, j: number, size: number) => void,
): void {
  for (let i = 0; i < rows; i++)
    for (let k = start[i]; k < start[i + 1]; k++) visit(i, index[k], Math.abs(values[k]));
}

/** The median of those that are not zero; 0 if all are. */
function typical(sizes: Vector): number {
  const sorted = sizes.filter((size) => size > 0).sort();
  return sorted[sorted.length >> 1] ?? 0;
}
