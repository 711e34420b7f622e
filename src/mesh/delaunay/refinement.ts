/**
 * Ruppert's Delaunay refinement (1995), in two sweeps. The first meets the size from a front that advances from the
 * boundary (Rebay 1993), which makes most triangles nearly equilateral. The second mends the thin ones, with Üngör's
 * off-centres (2004). A point that would encroach on a segment is dropped, and the segment is cut instead.
 */
import { InputError } from '../../errors.ts';
import { brief } from '../../wording.ts';
import type { Corners } from './corners.ts';
import { DEGREE, middleOf, placeText, type Point } from './curve.ts';
import { TriangleQueue } from './queue.ts';
import { MOST_SEGMENTS, type Size } from './sizes.ts';
import { nextEdge, previousEdge, triangleOf, type Segment, type Triangulation } from './triangulation.ts';

export interface Demands {
  readonly size: Size;
  /** In radians. */
  readonly leastAngle: number;
  readonly corners: Corners;
  readonly resolution: number;
  readonly checkpoint: () => void;
}

/** The greatest circumradius, in sizes. Edges then average one size, and none is longer than twice this. */
const MOST_RADIUS = 0.75;
/** An off-centre stays this much short of where its triangle would only just be good enough. */
const OFF_CENTRE = 0.95;
const STEPS_PER_CHECKPOINT = 1024;

export function refineDelaunay(mesh: Triangulation, demands: Demands): void {
  new Refinement(mesh, demands).run();
}

class Refinement {
  private readonly queue: TriangleQueue;
  /** Segments whose triangles have changed since they were last seen to be clear. */
  private readonly suspects: Segment[];
  /** By triangle, whether it is too large. */
  private large = new Uint8Array(0);
  private advancing = true;
  private steps = 0;
  private readonly leastSineSquared: number;
  /** The greatest height of a new triangle over an edge of length 1. */
  private readonly mostHeight: number;

  constructor(
    private readonly mesh: Triangulation,
    private readonly demands: Demands,
  ) {
    this.queue = new TriangleQueue(mesh);
    this.suspects = [...mesh.segments];
    this.leastSineSquared = Math.sin(demands.leastAngle) ** 2;
    this.mostHeight = OFF_CENTRE / 2 / Math.tan(demands.leastAngle / 2);
  }

  run(): void {
    const { mesh, queue } = this;
    for (const advancing of [true, false]) {
      this.advancing = advancing;
      this.review(new Int32Array(mesh.triangleCount).map((_, triangle) => triangle));
      this.clearSegments();
      for (let triangle = queue.pop(); triangle >= 0; triangle = queue.pop()) this.mend(triangle);
    }
  }

  private mend(triangle: number): void {
    const { mesh } = this;
    const base = this.baseOf(triangle);
    if (base < 0) return;
    if (!this.large[triangle] && this.demands.corners.excuses(mesh, base)) return;
    const length = this.checkedLength(base);
    const [x, y] = this.apexOver(base, length);
    const obstacle = mesh.insert(x, y, triangle);
    if (obstacle) {
      this.queue.push(triangle, length * length);
      this.cut(obstacle);
    } else this.review(mesh.made);
    this.clearSegments();
  }

  /** The edge to build on: the shortest, and while the front advances, the shortest on the front, or -1 for none. */
  private baseOf(triangle: number): number {
    const { mesh, large } = this;
    let base = -1;
    let least = Infinity;
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      const twin = mesh.twins[edge];
      if (this.advancing && twin >= 0 && large[triangleOf(twin)]) continue;
      const squared = mesh.squaredLength(edge);
      if (squared >= least) continue;
      least = squared;
      base = edge;
    }
    return base;
  }

  /** The point over the middle of an edge that makes a triangle of the size, but not beyond the circumcentre. */
  private apexOver(edge: number, length: number): Point {
    const { coordinates: xy, corners } = this.mesh;
    const a = 2 * corners[edge];
    const b = 2 * corners[nextEdge(edge)];
    const c = 2 * corners[previousEdge(edge)];
    const [x, y] = [(xy[a] + xy[b]) / 2, (xy[a + 1] + xy[b + 1]) / 2];
    const [ax, ay, bx, by] = [xy[a] - xy[c], xy[a + 1] - xy[c + 1], xy[b] - xy[c], xy[b + 1] - xy[c + 1]];
    // Heights are in lengths of the edge. The circumcentre's is half the cotangent of the opposite angle.
    const centre = (ax * bx + ay * by) / (ax * by - ay * bx) / 2;
    const leg = Math.max(this.demands.size(x, y) / length, MOST_RADIUS);
    const height = Math.min(centre, Math.sqrt(leg * leg - 0.25), this.mostHeight);
    return [x - height * (by - ay), y + height * (bx - ax)];
  }

  /** Judges new triangles, and queues those among and beside them that now wait for a point. */
  private review(triangles: ArrayLike<number>): void {
    const { mesh } = this;
    if (this.large.length < mesh.triangleCount) {
      const known = this.large;
      this.large = new Uint8Array(2 * mesh.triangleCount);
      this.large.set(known);
    }
    for (let k = 0; k < triangles.length; k++) this.judge(triangles[k]);
    for (let k = 0; k < triangles.length; k++) {
      const isLarge = this.large[triangles[k]];
      for (let edge = 3 * triangles[k]; edge < 3 * triangles[k] + 3; edge++) {
        const twin = mesh.twins[edge];
        if (twin < 0) this.suspects.push(mesh.segments[~twin]);
        const neighbourIsLarge = twin < 0 ? 0 : this.large[triangleOf(twin)];
        if (this.advancing && isLarge !== neighbourIsLarge) {
          this.queue.push(triangleOf(isLarge ? edge : twin), mesh.squaredLength(edge));
        }
      }
    }
  }

  private judge(triangle: number): void {
    if (++this.steps % STEPS_PER_CHECKPOINT === 0) this.demands.checkpoint();
    const { coordinates: xy, corners } = this.mesh;
    const a = 2 * corners[3 * triangle];
    const b = 2 * corners[3 * triangle + 1];
    const c = 2 * corners[3 * triangle + 2];
    const [bx, by, cx, cy] = [xy[b] - xy[a], xy[b + 1] - xy[a + 1], xy[c] - xy[a], xy[c + 1] - xy[a + 1]];
    const [ab, ac, bc] = [bx * bx + by * by, cx * cx + cy * cy, (cx - bx) ** 2 + (cy - by) ** 2];
    const diameterSquared = (ab * ac * bc) / (bx * cy - by * cx) ** 2;
    const size = this.demands.size(xy[a] + (bx + cx) / 3, xy[a + 1] + (by + cy) / 3);
    const isLarge = diameterSquared > (2 * MOST_RADIUS * size) ** 2;
    this.large[triangle] = Number(isLarge);
    if (this.advancing) return;
    const shortest = Math.min(ab, ac, bc);
    if (isLarge || shortest < this.leastSineSquared * diameterSquared) this.queue.push(triangle, shortest);
  }

  /** Cuts segments until no vertex encroaches on one. If any does, the one opposite it does. */
  private clearSegments(): void {
    const { mesh, suspects } = this;
    // In turn: depth first, a long narrow gap would be cut from one end, through long fans of triangles.
    for (const segment of suspects) {
      if (mesh.encroaches(segment.edge, ...mesh.point(mesh.corners[previousEdge(segment.edge)])))
        this.cut(segment);
    }
    if (suspects.length > 0) suspects.length = 0;
  }

  private cut(segment: Segment): void {
    const { mesh } = this;
    if (mesh.segments.length > MOST_SEGMENTS) {
      throw new InputError(
        `The domain is too narrow along ${segment.curve.label}, near ${placeText(middleOf(segment))}, ` +
          'to be filled with well-shaped triangles. Widen it there, or lower the least angle.',
      );
    }
    mesh.split(segment, this.demands.corners.cutOf(segment, this.checkedLength(segment.edge)));
    this.review(mesh.made);
  }

  private checkedLength(edge: number): number {
    const { mesh, demands } = this;
    const length = Math.sqrt(mesh.squaredLength(edge));
    if (length > demands.resolution / 16) return length;
    throw new InputError(
      `Near ${placeText(mesh.point(mesh.corners[edge]))}, a least angle of ${brief(demands.leastAngle / DEGREE)}° ` +
        'takes ever smaller triangles. Lower it, or widen any sharp corner or narrow gap there.',
    );
  }
}
