import { at, type Region, type SharedArray } from '../kernels/region.ts';
import { perPart, splitEvenly, type Split } from '../kernels/threads.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { kernels } from './kernels.ts';

/** Few enough cells that their matrices stay in a core's cache from one step of assembly to the next. */
const CELLS_EACH = 512;
const WORK_PER_CELL = 20;

/** A run of cells for each thread, numbered through from 0. */
export interface Batch {
  readonly split: Split;
  /** The same split, but its parts take turns if two of them would add to the same node. */
  readonly adding: Split;
  /** For each thread, where an array with `perCell` entries for each cell of the mesh has the batch's cell 0. */
  addressesIn(array: SharedArray, perCell: number): number[];
}

/**
 * Each thread goes through its own share of the mesh. The shares are far apart nearly all the time, and the threads
 * then add to the matrices at once, with no lock and in an order that never varies.
 */
export class Batches implements Iterable<Batch> {
  /** The most cells in a batch. */
  readonly capacity: number;
  private readonly mesh: Mesh;
  private readonly shares: Split;
  private readonly visitors: Int32Array;

  constructor(mesh: Mesh, scratch: Region) {
    this.mesh = mesh;
    this.shares = splitEvenly(mesh.cellCount, WORK_PER_CELL);
    this.capacity = CELLS_EACH * this.shares.parts;
    this.visitors = scratch.i32(this.shares.parts > 1 ? mesh.vertexCount : 0);
  }

  *[Symbol.iterator](): Iterator<Batch> {
    const { shares, mesh } = this;
    const { parts } = shares;
    for (let round = 0; ; round++) {
      const firsts = perPart(shares, (part) =>
        Math.min(shares.bounds[part] + round * CELLS_EACH, shares.bounds[part + 1]),
      );
      const bounds = [0];
      let meet = false;
      firsts.forEach((first, part) => {
        const count = Math.min(CELLS_EACH, shares.bounds[part + 1] - first);
        bounds.push(bounds[part] + count);
        if (parts === 1) return;
        const corners = [
          first * mesh.shape.vertices,
          (first + count) * mesh.shape.vertices,
          at(mesh.cells),
        ] as const;
        meet = Boolean(kernels.visitVertices(...corners, round * parts + 1, part, at(this.visitors))) || meet;
      });
      if (bounds[parts] === 0) return;
      const split = { bounds, parts, work: bounds[parts] * WORK_PER_CELL };
      yield {
        split,
        adding: { ...split, inTurn: meet },
        addressesIn: (array, perCell) =>
          firsts.map((first, part) => at(array) + (first - bounds[part]) * perCell * array.BYTES_PER_ELEMENT),
      };
    }
  }
}
