import type { Triangulation } from './triangulation.ts';

/** Lengths from 2⁻²⁰⁰ to 2²⁰⁰, in steps of √2. */
const BUCKETS = 800;

/** Triangles waiting to be refined: roughly the shortest first, and else in turn. Those that are gone are skipped. */
export class TriangleQueue {
  /** Pairs of a triangle and its third corner, which is new whenever the triangle is. */
  private readonly buckets = Array.from({ length: BUCKETS }, (): number[] => []);
  private readonly heads = new Int32Array(BUCKETS);
  private first = BUCKETS;

  constructor(private readonly mesh: Triangulation) {}

  push(triangle: number, squaredLength: number): void {
    const bucket = Math.max(0, Math.min(BUCKETS - 1, Math.floor(Math.log2(squaredLength)) + BUCKETS / 2));
    this.buckets[bucket].push(triangle, this.mesh.corners[3 * triangle + 2]);
    this.first = Math.min(this.first, bucket);
  }

  /** -1 once there is none. */
  pop(): number {
    for (const { buckets, heads, mesh } = this; this.first < BUCKETS; this.first++) {
      const bucket = buckets[this.first];
      while (heads[this.first] < bucket.length) {
        const at = heads[this.first];
        heads[this.first] += 2;
        if (mesh.corners[3 * bucket[at] + 2] === bucket[at + 1]) return bucket[at];
      }
      heads[this.first] = bucket.length = 0;
    }
    return -1;
  }
}
