/** A constrained Delaunay triangulation of a domain's inside, which takes new points by Bowyer and Watson's method. */
import { TRIANGLE } from '../shapes.ts';
import { requireMeshMemory } from '../size.ts';
import { pointAlong, type Curve, type Point } from './curve.ts';
import { inCircle, orientation } from './predicates.ts';

/** An edge on the boundary: the chord of a stretch of a curve. */
export interface Segment {
  readonly curve: Curve;
  readonly start: number;
  end: number;
  edge: number;
}

/** Edge 3t + k runs from corner k of triangle t to the corner after it, anticlockwise. */
export const triangleOf = (edge: number): number => (edge / 3) | 0;
export const nextEdge = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1);
export const previousEdge = (edge: number): number => (edge % 3 === 0 ? edge + 2 : edge - 1);

export const FEWER_CELLS = 'Use a larger size.';

export class Triangulation {
  vertexCount: number;
  triangleCount: number;
  /** The triangles that the last new point made. It is the third corner of each. */
  readonly made: number[] = [];
  /** The curve of each boundary vertex that is not a corner of the domain. */
  readonly curveAt = new Map<number, Curve>();

  /** The edges round the cavity, in order: the vertex where each starts, and what lies beyond it. */
  private readonly rim: number[] = [];
  private readonly beyond: number[] = [];
  private readonly pending: number[] = [];

  /** @param twins For each edge, the same edge in the neighbour, or `~k` if it is segment k. */
  constructor(
    public coordinates: Float64Array,
    public corners: Int32Array,
    public twins: Int32Array,
    readonly segments: Segment[],
  ) {
    this.vertexCount = coordinates.length / 2;
    this.triangleCount = corners.length / 3;
  }

  point(vertex: number): Point {
    return [this.coordinates[2 * vertex], this.coordinates[2 * vertex + 1]];
  }

  squaredLength(edge: number): number {
    const { coordinates: xy, corners } = this;
    const a = 2 * corners[edge];
    const b = 2 * corners[nextEdge(edge)];
    return (xy[b] - xy[a]) ** 2 + (xy[b + 1] - xy[a + 1]) ** 2;
  }

  /** Whether a point is inside the circle that has the edge for its diameter. */
  encroaches(edge: number, x: number, y: number): boolean {
    const { coordinates: xy, corners } = this;
    const a = 2 * corners[edge];
    const b = 2 * corners[nextEdge(edge)];
    return (xy[a] - x) * (xy[b] - x) + (xy[a + 1] - y) * (xy[b + 1] - y) < 0;
  }

  /**
   * Adds a point that is within the circumcircle of a triangle. If it encroaches on a segment or lies behind one,
   * nothing changes, and that segment is returned.
   */
  insert(x: number, y: number, triangle: number): Segment | undefined {
    this.made.length = this.pending.length = 0;
    this.made.push(triangle);
    this.pending.push(3 * triangle + 2, 3 * triangle + 1, 3 * triangle);
    const obstacle = this.obstacleIn(triangle, x, y) ?? this.dig(x, y, true);
    if (obstacle) return obstacle;
    this.fill(x, y, this.rim[0]);
    this.join(3 * this.made[0] + 2, 3 * this.made[this.made.length - 1] + 1);
    return undefined;
  }

  /** Cuts a segment at the point of its curve with parameter t. It keeps the first part; the second is returned. */
  split(segment: Segment, t: number): Segment {
    const { curve, edge, end } = segment;
    const { made, rim, beyond, segments } = this;
    const [x, y] = pointAlong(curve, t);
    const [first, last, code] = [this.corners[edge], this.corners[nextEdge(edge)], this.twins[edge]];
    made.length = this.pending.length = rim.length = beyond.length = 0;
    if (curve.turn > 0 && this.side(edge, x, y) < 0 && !this.circleHolds(triangleOf(edge), x, y)) {
      // The arc bulges out so far that the chord stays, with a new triangle on it.
      rim.push(last);
      beyond.push(edge);
    } else {
      made.push(triangleOf(edge));
      this.pending.push(previousEdge(edge), nextEdge(edge));
      this.dig(x, y, false);
    }
    this.curveAt.set(this.vertexCount, curve);
    this.fill(x, y, first);
    const second = { curve, start: t, end, edge: -1 };
    segment.end = t;
    this.join(3 * made[made.length - 1] + 1, code);
    this.join(3 * made[0] + 2, ~(segments.push(second) - 1));
    return second;
  }

  /** Spreads the cavity across the pending edges. It has no vertex inside, so the search meets its rim in order. */
  private dig(x: number, y: number, wary: boolean): Segment | undefined {
    const { made, pending, rim, beyond, corners, twins } = this;
    rim.length = beyond.length = 0;
    for (let edge = pending.pop(); edge !== undefined; edge = pending.pop()) {
      const twin = twins[edge];
      if (twin >= 0 && this.circleHolds(triangleOf(twin), x, y)) {
        const obstacle = wary ? this.obstacleIn(triangleOf(twin), x, y) : undefined;
        if (obstacle) return obstacle;
        made.push(triangleOf(twin));
        pending.push(previousEdge(twin), nextEdge(twin));
      } else {
        rim.push(corners[edge]);
        beyond.push(twin);
      }
    }
    return undefined;
  }

  private obstacleIn(triangle: number, x: number, y: number): Segment | undefined {
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      const twin = this.twins[edge];
      if (twin < 0 && (this.encroaches(edge, x, y) || this.side(edge, x, y) <= 0))
        return this.segments[~twin];
    }
    return undefined;
  }

  /** Joins a new vertex to the rim, which ends at the vertex `last`. The fan's two outer edges are left open. */
  private fill(x: number, y: number, last: number): void {
    const { made, rim, beyond } = this;
    this.makeRoom();
    const vertex = this.vertexCount++;
    this.coordinates[2 * vertex] = x;
    this.coordinates[2 * vertex + 1] = y;
    while (made.length < rim.length) made.push(this.triangleCount++);
    for (let k = 0; k < rim.length; k++) {
      const edge = 3 * made[k];
      this.corners[edge] = rim[k];
      this.corners[edge + 1] = k + 1 < rim.length ? rim[k + 1] : last;
      this.corners[edge + 2] = vertex;
      this.join(edge, beyond[k]);
      if (k > 0) this.join(edge + 2, 3 * made[k - 1] + 1);
    }
  }

  private join(edge: number, twin: number): void {
    this.twins[edge] = twin;
    if (twin >= 0) this.twins[twin] = edge;
    else this.segments[~twin].edge = edge;
  }

  /** For one more vertex and two more triangles. */
  private makeRoom(): void {
    if (2 * this.vertexCount === this.coordinates.length) {
      this.coordinates = copied(this.coordinates, new Float64Array(2 * this.coordinates.length));
    }
    if (3 * (this.triangleCount + 2) <= this.corners.length) return;
    requireMeshMemory(TRIANGLE, this.triangleCount, FEWER_CELLS);
    const length = 2 * this.corners.length + 6;
    this.corners = copied(this.corners, new Int32Array(length));
    this.twins = copied(this.twins, new Int32Array(length));
  }

  private circleHolds(triangle: number, x: number, y: number): boolean {
    const { coordinates, corners } = this;
    return inCircle(
      coordinates,
      corners[3 * triangle],
      corners[3 * triangle + 1],
      corners[3 * triangle + 2],
      x,
      y,
    );
  }

  /** Positive on the side of the edge's own triangle. */
  private side(edge: number, x: number, y: number): number {
    const { coordinates: xy, corners } = this;
    const a = 2 * corners[edge];
    const b = 2 * corners[nextEdge(edge)];
    return orientation(xy[a], xy[a + 1], xy[b], xy[b + 1], x, y);
  }
}

function copied<Values extends Float64Array | Int32Array>(values: Values, larger: Values): Values {
  larger.set(values);
  return larger;
}
