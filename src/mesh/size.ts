import { requireMemory } from '../kernels/heap.ts';
import { brief, whole } from '../wording.ts';
import type { CellShape } from './shapes.ts';

/** Refuses a mesh that could not be held together with its edges, without which nothing can use it. */
export function requireMeshMemory(shape: CellShape, cellCount: number, cure: string): void {
  // Per cell: its vertex numbers, at most about one vertex, and five integers for each edge while they are sorted.
  const bytes = 4 * shape.vertices + 8 * shape.dimension + 20 * shape.edges.length;
  const size = cellCount < 1e15 ? whole(cellCount) : brief(cellCount);
  requireMemory(cellCount * bytes, `A mesh of ${size} cells`, cure);
}
