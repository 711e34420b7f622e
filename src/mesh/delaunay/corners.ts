/**
 * Sharp corners, where plain Delaunay refinement would never end. Their segments are cut on concentric shells (Ruppert
 * 1995), and a triangle whose shortest edge spans the corner on one shell is let be (Miller, Pav and Walkington 2003).
 */
import { angleBetween, type Chord } from './chords.ts';
import { DEGREE, distance, shareOfChord, type Curve, type Point } from './curve.ts';
import { nextEdge, type Segment, type Triangulation } from './triangulation.ts';

interface AcuteCorner {
  readonly before: Curve;
  readonly after: Curve;
  readonly angle: number;
  /** How many more of the triangles that span it are refined all the same. */
  tries: number;
}

const ACUTE = 89 * DEGREE;
const SHARP = 60 * DEGREE;
/** A corner that is wider than the least angle can nearly always meet it, so it gets some tries first. */
const TRIES = 12;
/** Distances from a corner that differ by less than this share are on one shell. */
const SHELL_WIDTH = 0.05;

export class Corners {
  private readonly acute = new Map<Point, AcuteCorner>();

  constructor(loops: readonly (readonly Chord[])[], leastAngle: number) {
    for (const loop of loops) {
      loop.forEach((first, k) => {
        const second = loop[(k + 1) % loop.length];
        // As the chords get shorter, the angle between them moves towards that between the tangents.
        const [chords, bend] = [angleBetween(first, second), (turnOf(first) + turnOf(second)) / 2];
        const angle = Math.min(chords, chords + bend);
        const tries = chords + bend > leastAngle ? TRIES : 0;
        if (angle < ACUTE)
          this.acute.set(first.to, { before: first.curve, after: second.curve, angle, tries });
      });
    }
  }

  /** The parameter at which to cut a segment: its middle, or beside an acute corner a power of two away from that. */
  cutOf({ curve, start, end }: Segment, length: number): number {
    const [atStart, atEnd] = [
      start === 0 && this.acute.has(curve.from),
      end === 1 && this.acute.has(curve.to),
    ];
    if (atStart === atEnd) return (start + end) / 2;
    const share = shareOfChord(curve, 2 ** Math.floor(Math.log2((2 * length) / 3)));
    return atStart ? share : 1 - share;
  }

  /** Whether to let a thin triangle be, given its shortest edge. */
  excuses(mesh: Triangulation, edge: number): boolean {
    const ends = [mesh.corners[edge], mesh.corners[nextEdge(edge)]];
    const curves = ends.map((vertex) => mesh.curveAt.get(vertex));
    return curves.some((curve, k) => {
      const corner = curve && this.acute.get(curve.to);
      if (!corner || corner.angle >= SHARP || corner.after !== curves[1 - k]) return false;
      const [one, other] = ends.map((vertex) => distance(mesh.point(vertex), corner.before.to));
      return Math.abs(one - other) < SHELL_WIDTH * one && corner.tries-- <= 0;
    });
  }
}

function turnOf({ curve, start, end }: Chord): number {
  return curve.turn * (end - start);
}
