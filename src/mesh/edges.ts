import type { Region } from '../kernels/region.ts';
import type { Mesh } from './mesh.ts';
import { numberTuples, tuplesOf } from './tuples.ts';

export interface Edges {
  readonly count: number;
  /** The lower and the higher vertex of each edge. Edges are sorted by the lower, then the higher. */
  readonly ends: Int32Array;
  /** The edges of each cell, in the order of `shape.edges`. */
  readonly ofCell: Int32Array;
}

export function meshEdges({ shape, cells, vertexCount }: Mesh, region: Region): Edges {
  const pairs = tuplesOf(cells, shape.vertices, shape.edges);
  const { count, numbers } = numberTuples(pairs, 2, vertexCount);
  const ends = region.i32(2 * count);
  for (let k = 0; k < numbers.length; k++) {
    ends[2 * numbers[k]] = pairs[2 * k];
    ends[2 * numbers[k] + 1] = pairs[2 * k + 1];
  }
  return { count, ends, ofCell: region.i32(numbers) };
}
