import { lagrange, valuesAt, type Point } from '../../fem/element.ts';
import type { CellShape, Table } from '../../mesh/shapes.ts';

/** The reference cell, cut into simplices. */
export interface Lattice {
  readonly points: readonly Point[];
  readonly simplices: Table;
}

export function latticeOf(shape: CellShape, halvings: number): Lattice {
  const linear = lagrange(shape, 1);
  const blends = lagrange(shape, 2).nodes.map((node) => valuesAt(linear, node));
  let cells: (readonly Point[])[] = [shape.corners];
  for (let level = 0; level < halvings; level++) {
    cells = cells.flatMap((corners) => {
      const nodes = blends.map((blend) =>
        corners[0].map((_, a) => corners.reduce((total, corner, v) => total + blend[v] * corner[a], 0)),
      );
      return shape.children.map((child) => child.map((node) => nodes[node]));
    });
  }
  // Halving is exact, so equal points have equal text.
  const points = new Map(cells.flat().map((point) => [point.join(), point]));
  const names = [...points.keys()];
  return {
    points: [...points.values()],
    simplices: cells.flatMap((corners) =>
      shape.cuts[0].map((cut) => cut.map((corner) => names.indexOf(corners[corner].join()))),
    ),
  };
}
