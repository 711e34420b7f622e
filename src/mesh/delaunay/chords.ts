/**
 * Replaces the arcs of a domain by chords so short that the sliver between each and its arc is clear of all others.
 * Any finer chords lie within those slivers, so they never cross either. Curves that can't be parted cross or touch.
 */
import { InputError } from '../../errors.ts';
import {
  DEGREE,
  distance,
  placeText,
  pointAlong,
  type Curve,
  type Loop,
  type Point,
  type Stretch,
} from './curve.ts';
import type { Geometry } from './domain.ts';
import { orientation } from './predicates.ts';

export interface Chord extends Stretch {
  /** Neighbours share these very objects. */
  readonly from: Point;
  readonly to: Point;
}

interface Piece extends Chord {
  /** The radians that it turns, and how far it strays from its chord. */
  readonly turn: number;
  readonly bulge: number;
  halves?: readonly [Piece, Piece];
}

const MOST_TURN = 30 * DEGREE;
/** Curves that leave a corner at fewer radians than this lie on each other. */
const LEAST_OPENING = 1e-6;

/** The chords of each loop, in order. Refuses loops that cross or touch, and holes that are not in the domain. */
export function chordsOf({ loops, resolution }: Geometry, checkpoint: () => void): Chord[][] {
  const pieces = loops.map(({ curves }) => curves.flatMap(firstPieces));
  const boxes = pieces.flat().map((piece) => boxOf(piece, resolution));
  boxes.sort((one, other) => one.left - other.left);
  boxes.forEach((box, k) => {
    checkpoint();
    for (let next = k + 1; next < boxes.length && boxes[next].left <= box.right; next++) {
      const { bottom, top, piece } = boxes[next];
      if (bottom <= box.top && top >= box.bottom) part(box.piece, piece, resolution);
    }
  });
  const chords = pieces.map((loop) => loop.flatMap(leavesOf));
  checkHoles(loops, chords, checkpoint);
  return chords;
}

function firstPieces(curve: Curve): Piece[] {
  const parts = Math.max(1, Math.ceil(Math.abs(curve.turn) / MOST_TURN - 1e-9));
  const points = Array.from({ length: parts + 1 }, (_, k) => pointAlong(curve, k / parts));
  return points
    .slice(1)
    .map((to, k) => pieceOf({ curve, start: k / parts, end: (k + 1) / parts, from: points[k], to }));
}

function pieceOf({ curve, start, end, from, to }: Chord): Piece {
  const turn = curve.turn * (end - start);
  return {
    curve,
    start,
    end,
    from,
    to,
    turn,
    bulge: (distance(from, to) / 2) * Math.tan(Math.abs(turn) / 4),
  };
}

function halvesOf(piece: Piece): readonly [Piece, Piece] {
  const t = (piece.start + piece.end) / 2;
  const middle = pointAlong(piece.curve, t);
  return [pieceOf({ ...piece, end: t, to: middle }), pieceOf({ ...piece, start: t, from: middle })];
}

function leavesOf(piece: Piece): Chord[] {
  return piece.halves?.flatMap(leavesOf) ?? [piece];
}

type PieceBox = Record<'left' | 'right' | 'bottom' | 'top', number> & { piece: Piece };

function boxOf(piece: Piece, resolution: number): PieceBox {
  const [[x0, y0], [x1, y1], margin] = [piece.from, piece.to, 2 * piece.bulge + resolution];
  const [left, right] = [Math.min(x0, x1) - margin, Math.max(x0, x1) + margin];
  return { piece, left, right, bottom: Math.min(y0, y1) - margin, top: Math.max(y0, y1) + margin };
}

/** Halves the rounder of two pieces until they are clear of each other. */
function part(one: Piece, other: Piece, resolution: number): void {
  const meeting = whereMeeting(one, other, resolution);
  if (!meeting) return;
  const [rounder, flatter] = one.bulge > other.bulge ? [one, other] : [other, one];
  if (rounder.bulge < resolution) {
    const [first, second] = [one.curve.label, other.curve.label].sort();
    const place = placeText(meeting);
    throw new InputError(
      one.to === other.from || other.to === one.from
        ? `There is no angle between ${first} and ${second} at ${place}. Open that corner, or cut off its tip.`
        : `Near ${place}, ${first} crosses or touches ${second}. ` +
            'List the corners in order round each contour, and keep the holes clear of the outline and of each other.',
    );
  }
  rounder.halves ??= halvesOf(rounder);
  for (const half of rounder.halves) part(half, flatter, resolution);
}

/** A point where two pieces may meet, other than by following each other. */
function whereMeeting(one: Piece, other: Piece, resolution: number): Point | undefined {
  if (one.to === other.from) return folds(one, other) ? one.to : undefined;
  if (other.to === one.from) return folds(other, one) ? other.to : undefined;
  const side = ({ from, to }: Piece, [x, y]: Point): number => orientation(...from, ...to, x, y);
  const [before, after] = [side(other, one.from), side(other, one.to)];
  if (before * after < 0 && side(one, other.from) * side(one, other.to) < 0) {
    return between(one, before / (before - after));
  }
  const reach = 2 * (one.bulge + other.bulge) + resolution;
  const near = ({ from, to }: Piece, piece: Piece): Point | undefined =>
    [from, to].find((point) => distanceToChord(point, piece) <= reach);
  return near(one, other) ?? near(other, one);
}

/** Whether the chords of two pieces that follow each other open by too little for their slivers. */
function folds(first: Chord & { turn: number }, second: Chord & { turn: number }): boolean {
  const angle = angleBetween(first, second);
  return Math.min(angle, 2 * Math.PI - angle) <= Math.abs(first.turn) + Math.abs(second.turn) + LEAST_OPENING;
}

/** The angle on the left of two chords that follow each other, from 0 to 2π. */
export function angleBetween(first: Chord, second: Chord): number {
  const [ax, ay] = [first.to[0] - first.from[0], first.to[1] - first.from[1]];
  const [bx, by] = [second.to[0] - second.from[0], second.to[1] - second.from[1]];
  return Math.PI - Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
}

function between({ from, to }: Chord, t: number): Point {
  return [from[0] + t * (to[0] - from[0]), from[1] + t * (to[1] - from[1])];
}

function distanceToChord(point: Point, chord: Chord): number {
  const { from, to } = chord;
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const t = ((point[0] - from[0]) * dx + (point[1] - from[1]) * dy) / (dx * dx + dy * dy);
  return distance(point, between(chord, Math.max(0, Math.min(1, t))));
}

/** Loops that do not meet are inside one another if any one point is. */
function checkHoles(loops: readonly Loop[], chords: Chord[][], checkpoint: () => void): void {
  for (let hole = 1; hole < loops.length; hole++) {
    checkpoint();
    const point = chords[hole][0].from;
    const wrong = chords.findIndex((loop, k) => k !== hole && encloses(loop, point) !== (k === 0));
    if (wrong < 0) continue;
    throw new InputError(
      `The edge of ${loops[hole].label} ('${chords[hole][0].curve.boundary}'), at ${placeText(point)}, lies ` +
        `${wrong === 0 ? 'outside' : 'inside'} ${loops[wrong].label}. Move the hole into the domain, or remove it.`,
    );
  }
}

function encloses(loop: readonly Chord[], [x, y]: Point): boolean {
  let inside = false;
  for (const { from, to } of loop) {
    if (from[1] > y !== to[1] > y && orientation(...from, ...to, x, y) > 0 === to[1] > y) inside = !inside;
  }
  return inside;
}
