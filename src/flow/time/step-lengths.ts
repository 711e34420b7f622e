import type { Space } from '../../fem/space.ts';
import type { Vector } from '../../linalg/vector.ts';

/** BDF2 is stable if no step is 2.4 times the last, and accurate well within that. */
const MOST_GROWTH = 1.5;
/** A step that must shrink takes this much of the limit, so that it need not shrink again at once. */
const MARGIN = 0.9;
/** A step is not lengthened for less than this. */
const WORTH_GROWING = 1.2;

/** Chooses steps that land on the end. It keeps a length for as long as it can, since a new one means new factors. */
export class StepLengths {
  private readonly longest: number;
  private readonly endTime: number;
  private length: number | undefined;

  constructor(longest: number, endTime: number) {
    this.longest = longest;
    this.endTime = endTime;
  }

  /** The next step from `time`, which may be no longer than `limit`. */
  next(time: number, limit: number): { length: number; end: number } {
    const remaining = this.endTime - time;
    const allowed = Math.min(this.longest, MARGIN * limit, MOST_GROWTH * (this.length ?? Infinity));
    let { length } = this;
    if (length === undefined || length > limit || allowed > WORTH_GROWING * length) {
      const even = remaining / Math.max(Math.ceil(remaining / allowed - 1e-9), 1);
      // Rounding must not pass for a change.
      if (length === undefined || Math.abs(even - length) > 1e-6 * length) length = even;
    }
    this.length = length;
    return { length, end: remaining < 1.5 * length ? this.endTime : time + length };
  }
}

/** Gives the least time in which the fluid crosses a cell. */
export function crossingTimes({ mesh, ofCell, perCell }: Space): (velocity: Vector) => number {
  const { cells, coordinates, cellCount, shape } = mesh;
  const { dimension: d, vertices, edges } = shape;
  const sizes = new Float64Array(cellCount).fill(Infinity);
  for (let cell = 0; cell < cellCount; cell++) {
    for (const edge of edges) {
      const [from, to] = [d * cells[cell * vertices + edge[0]], d * cells[cell * vertices + edge[1]]];
      let square = 0;
      for (let k = 0; k < d; k++) square += (coordinates[from + k] - coordinates[to + k]) ** 2;
      sizes[cell] = Math.min(sizes[cell], square);
    }
  }
  return (velocity) => {
    let fastest = 0;
    for (let i = 0; i < ofCell.length; i++) {
      let square = 0;
      for (let k = 0; k < d; k++) square += velocity[d * ofCell[i] + k] ** 2;
      fastest = Math.max(fastest, square / sizes[Math.floor(i / perCell)]);
    }
    return 1 / Math.sqrt(fastest);
  };
}
