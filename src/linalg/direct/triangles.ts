/** Solves with a pair of triangular factors, the branches of their tree side by side. */
import { at, type Region } from '../../kernels/region.ts';
import { splitEvenly, spread, type Split } from '../../kernels/threads.ts';
import { sumOver, trunkOf, type Run } from './analysis.ts';
import { kernels } from './kernels.ts';

/** By the number of right-hand sides. */
const FORWARD = [kernels.forwardOne, kernels.forwardTwo, kernels.forwardThree];
const BACKWARD = [kernels.backwardOne, kernels.backwardTwo, kernels.backwardThree];

/** x = A⁻¹ b for 1 to 3 right-hand sides, interleaved as b[width * i + k]. b and x may be the same array. */
export type Solver = (b: Float64Array, x: Float64Array, width?: number) => void;

/** L, or Uᵀ. */
export interface Triangle {
  readonly fronts: Int32Array;
  /** What the fronts' places count from; address 0 if absent. */
  readonly rows?: Int32Array;
  readonly entries?: Float64Array;
  /** For L, the entry of b at each step. For U, the step of each entry of x. */
  readonly source: Int32Array;
  /** What each entry is multiplied by once it has been moved. */
  readonly scale?: Float64Array;
}

export function triangularSolver(
  lower: Triangle,
  upper: Triangle,
  runs: readonly Run[],
  region: Region,
): Solver {
  const size = lower.source.length;
  const trunk = trunkOf(size, lower.fronts, runs);
  const { from, to } = runs[runs.length - 1];
  const work = at(region.f64(FORWARD.length * trunk.slots));
  const [l, u] = [lower, upper].map(
    ({ fronts, rows, entries }) => [at(fronts), at(rows), at(entries), work] as const,
  );
  const branches: Split = {
    bounds: runs.map((run) => run.from),
    parts: runs.length - 1,
    work: sumOver(runs, (run) => run.storedEntries),
  };

  return (b, x, width = 1) => {
    if (!(width - 1 in FORWARD) || b.length < width * size || x.length < width * size) {
      throw new Error(
        `A factor of ${size} rows can't solve for ${width} vectors from ${b.length} into ${x.length}.`,
      );
    }
    const [forward, backward] = [FORWARD[width - 1], BACKWARD[width - 1]];
    const copies = [work + 8 * width * trunk.start, width * trunk.rows, trunk.copies] as const;
    const steps = splitEvenly(size, width);
    spread(steps, kernels.permute, width, at(lower.source), at(lower.scale), at(b), work);
    kernels.fillCopies(...copies, true);
    if (branches.parts > 0) spread(branches, forward, ...l);
    kernels.sumCopies(...copies);
    forward(from, to, ...l);
    backward(from, to, ...u);
    kernels.fillCopies(...copies, false);
    if (branches.parts > 0) spread(branches, backward, ...u);
    spread(steps, kernels.permute, width, at(upper.source), at(upper.scale), work, at(x));
  };
}
