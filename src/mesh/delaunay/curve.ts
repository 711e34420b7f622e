/** The edges of a domain: straight lines and circular arcs, each run through from 0 to 1. */
import { brief } from '../../wording.ts';
import type { Circle } from '../mesh.ts';

export type Point = readonly [x: number, y: number];

export interface Curve {
  readonly from: Point;
  readonly to: Point;
  /** The radians that it turns, anticlockwise positive; 0 if it is straight. */
  readonly turn: number;
  readonly boundary: string;
  /** What messages call it: "edge 2 ('wall') of the outline". */
  readonly label: string;
}

/** Closed: each curve ends at the very `Point` where the next one starts. The domain is on the left. */
export interface Loop {
  /** What messages call it: "hole 1 ('cylinder')". */
  readonly label: string;
  readonly curves: readonly Curve[];
}

/** The part of a curve between two of its parameters. */
export interface Stretch {
  readonly curve: Curve;
  readonly start: number;
  readonly end: number;
}

export const DEGREE = Math.PI / 180;

export function distance(a: Point, b: Point): number {
  return Math.hypot(b[0] - a[0], b[1] - a[1]);
}

export function placeText([x, y]: Point): string {
  return `(${brief(x, 6)}, ${brief(y, 6)})`;
}

/** Measured from the chord and not from the centre, which for a nearly straight arc is too far off to be precise. */
export function pointAlong({ from, to, turn }: Curve, t: number): Point {
  if (t === 0 || t === 1) return t === 0 ? from : to;
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const scale = turn === 0 ? t : Math.sin((t * turn) / 2) / Math.sin(turn / 2);
  const [cos, sin] = [Math.cos(((t - 1) * turn) / 2), Math.sin(((t - 1) * turn) / 2)];
  return [from[0] + scale * (cos * dx - sin * dy), from[1] + scale * (sin * dx + cos * dy)];
}

export function middleOf({ curve, start, end }: Stretch): Point {
  return pointAlong(curve, (start + end) / 2);
}

export function lengthOf({ from, to, turn }: Curve): number {
  return distance(from, to) * (turn === 0 ? 1 : turn / 2 / Math.sin(turn / 2));
}

/** The share of a curve that a chord of some length spans. */
export function shareOfChord({ from, to, turn }: Curve, chord: number): number {
  const ratio = chord / distance(from, to);
  return turn === 0 ? ratio : Math.asin(ratio * Math.sin(turn / 2)) / (turn / 2);
}

/** Of a curve that is not straight. */
export function circleOf({ from, to, turn }: Curve): Circle {
  const offset = 0.5 / Math.tan(turn / 2);
  return {
    x: (from[0] + to[0]) / 2 - offset * (to[1] - from[1]),
    y: (from[1] + to[1]) / 2 + offset * (to[0] - from[0]),
    radius: distance(from, to) / 2 / Math.abs(Math.sin(turn / 2)),
  };
}

/** Positive if the curves run anticlockwise. */
export function enclosedArea(curves: readonly Curve[]): number {
  const [x, y] = curves[0].from;
  return curves.reduce((sum, curve) => {
    const { from, to, turn } = curve;
    const bulge = turn === 0 ? 0 : circleOf(curve).radius ** 2 * (turn - Math.sin(turn));
    return sum + ((from[0] - x) * (to[1] - y) - (to[0] - x) * (from[1] - y) + bulge) / 2;
  }, 0);
}
