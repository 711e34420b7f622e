/** The kinds of level that a cycle is made of. */
import { withScratch, type Region } from '../../kernels/region.ts';
import { invert, invertRoots, type Vector } from '../vector.ts';
import type { Grid, Transfer } from './coarsening.ts';
import type { CoarsestSolver } from './coarsest.ts';
import type { Lanes, Numbers, Packed } from './lanes.ts';
import { Smoother } from './smoother.ts';

/** A level's vectors, the scales that they are in, and the cycle that takes b to x. */
export interface Level {
  readonly scales: Vector;
  readonly b: Numbers;
  readonly x: Numbers;
  readonly multiplications: number;
  solve(): void;
  /** Replaces b by its residual for the present x. An exact level is visited only once, and has no need of it. */
  keepResidual?(): void;
}

/** The next coarser level, the way to it, and how often a cycle goes there. */
export type Below = Transfer & { readonly level: Level; readonly visits: number };

export function exactLevel(
  { matrix, diagonal }: Grid,
  solver: CoarsestSolver,
  lanes: Lanes,
  region: Region,
): Level {
  const { components } = lanes;
  const scales = invertRoots(diagonal, region.f64(matrix.rows));
  const roots = invert(scales, region.f64(matrix.rows));
  const [b, x] = [lanes.vector(matrix.rows, region), lanes.vector(matrix.rows, region)];
  const unscaled = region.f64(components * matrix.rows);
  const solve = (): void => {
    lanes.give(1, roots, unscaled, components, 0, b);
    solver.solve(unscaled, unscaled, components);
    lanes.take(1, roots, unscaled, components, 0, x);
  };
  return { scales, b, x, multiplications: 2 * solver.nonzeros, solve };
}

export function smoothingLevel(grid: Grid, below: Below | undefined, lanes: Lanes, region: Region): Level {
  const smoother = new Smoother(grid, lanes, region);
  const { scales } = smoother;
  const [b, x] = [0, 1].map(() => lanes.vector(grid.matrix.rows, region));
  const entries = grid.matrix.index.length;
  const keepResidual = (): void => smoother.subtractProduct(x, b);
  if (!below) {
    const solve = (): void => {
      smoother.start(b, x);
      smoother.finishAfterStart(b, x);
    };
    return { scales, b, x, multiplications: entries, solve, keepResidual };
  }
  const { level: coarse, visits } = below;
  const r = lanes.vector(grid.matrix.rows, region);
  const [P, R] = packTransfer(below, scales, lanes, region);
  const solve = (): void => {
    smoother.start(b, x);
    smoother.residualAfterStart(x, r);
    for (let visit = 0; visit < visits; visit++) {
      lanes.addProduct(R, r, undefined, coarse.b);
      if (visit > 0) coarse.keepResidual?.();
      coarse.solve();
      lanes.addProduct(P, coarse.x, x, x);
    }
    smoother.finish(b, x);
  };
  const multiplications = 2 * entries + visits * (2 * P.index.length + coarse.multiplications);
  return { scales, b, x, multiplications, solve, keepResidual };
}

/** Only hands over to the coarser level, and so leaves out all that is rough. */
export function passingLevel({ matrix, diagonal }: Grid, below: Below, lanes: Lanes, region: Region): Level {
  const { level: coarse } = below;
  const scales = invertRoots(diagonal, region.f64(matrix.rows));
  const b = lanes.vector(matrix.rows, region);
  const [P, R] = packTransfer(below, scales, lanes, region);
  const solve = (): void => {
    lanes.addProduct(R, b, undefined, coarse.b);
    coarse.solve();
    lanes.addProduct(P, coarse.x, undefined, b);
  };
  return { scales, b, x: b, multiplications: 2 * P.index.length + coarse.multiplications, solve };
}

function packTransfer({ P, R, level }: Below, scales: Vector, lanes: Lanes, region: Region): Packed[] {
  return withScratch((scratch) => {
    const roots = invert(scales, scratch.f64(scales.length));
    return [lanes.pack(P, roots, level.scales, region), lanes.pack(R, level.scales, roots, region)];
  });
}
