/** A plane domain as the user describes it, and the loops of curves that it comes to. */
import { InputError } from '../../errors.ts';
import { brief, count } from '../../wording.ts';
import type { Circle } from '../mesh.ts';
import {
  DEGREE,
  distance,
  enclosedArea,
  lengthOf,
  placeText,
  type Curve,
  type Loop,
  type Point,
} from './curve.ts';

/** A corner, and the edge from it to the next. */
export interface Corner {
  readonly x: number;
  readonly y: number;
  readonly boundary: string;
  /** The degrees that the edge turns, anticlockwise positive; 0 if it is straight. */
  readonly arc: number;
}

export type Contour = readonly Corner[] | (Circle & { readonly boundary: string });

export interface Domain {
  /** What messages call it: "the polygon". */
  readonly name: string;
  readonly outline: Contour;
  readonly holes: readonly Contour[];
}

export interface Geometry {
  /** The outline, and then the holes. */
  readonly loops: readonly Loop[];
  readonly extent: number;
  /** Points that are closer than this are in one place. */
  readonly resolution: number;
}

/** The resolution as a share of the domain's extent, and of its distance from the origin. */
const [OF_EXTENT, OF_DISTANCE] = [1e-9, 1e-12];
/** Beyond these extents, the fourth powers in the in-circle test may overflow or vanish. */
const [SMALLEST, LARGEST] = [1e-30, 1e30];
/** An arc that turns by fewer radians is its chord to within the resolution. */
const STRAIGHT = 1e-8;

/** Checks each contour by itself, and turns it so that the domain is on its left. */
export function geometryOf({ outline, holes }: Domain): Geometry {
  const given = [loopOf(outline, 'the outline'), ...holes.map((hole, k) => loopOf(hole, `hole ${k + 1}`))];
  const { curves: outer } = given[0];
  const [x, y] = outer[0].from;
  const extent = outer.reduce(
    (most, curve) => Math.max(most, distance(curve.from, [x, y]), lengthOf(curve)),
    0,
  );
  const resolution = Math.max(OF_EXTENT * extent, OF_DISTANCE * Math.hypot(x, y));
  if (extent !== 0 && !(extent > Math.max(SMALLEST, 1e3 * resolution) && extent < LARGEST)) {
    throw new InputError(
      `Double precision can't resolve an outline about ${brief(extent)} across at ${placeText([x, y])}. ` +
        'Move it to the origin, or use other units.',
    );
  }
  const vast = given.find(({ curves }) => curves.some(({ from }) => !(distance(from, [x, y]) < LARGEST)));
  if (vast) throw new InputError(`Double precision can't resolve ${vast.label}. Move it into the outline.`);
  for (const { from, to, turn, label } of given.flatMap(({ curves }) => curves)) {
    if (distance(from, to) > resolution) continue;
    throw new InputError(
      turn === 0
        ? `There is no length to ${label}: the point ${placeText(from)} is repeated. Move or remove one of the two. ` +
            'The last corner is joined to the first without repeating it.'
        : `At ${placeText(from)}, ${label} is too small, or ends where it starts. ` +
            'Enlarge it, or if it is a whole circle, make it of two arcs.',
    );
  }
  const loops = given.map((loop, k) => (enclosedArea(loop.curves) > 0 === (k === 0) ? loop : reversed(loop)));
  return { loops, extent, resolution };
}

function loopOf(contour: Contour, label: string): Loop {
  const corners = 'radius' in contour ? quartersOf(contour, label) : contour;
  const turns = corners.map(({ arc }) => (Math.abs(arc * DEGREE) < STRAIGHT ? 0 : arc * DEGREE));
  if (corners.length < (turns.some((turn) => turn !== 0) ? 2 : 3)) {
    throw new InputError(
      `Nothing is enclosed by ${label}, which has ${count(corners.length, 'corner')}. ` +
        'Give it three or more, or two and an arc.',
    );
  }
  const points = corners.map(({ x, y }): Point => [x, y]);
  const curves = corners.map(({ boundary: typed }, k): Curve => {
    const boundary = typed.trim();
    const part = 'radius' in contour ? 'the circle' : `edge ${k + 1}`;
    if (boundary === '') {
      throw new InputError(`There is no boundary name on ${part} of ${label}. Give it one, such as 'wall'.`);
    }
    const [from, to] = [points[k], points[(k + 1) % points.length]];
    return { from, to, turn: turns[k], boundary, label: `${part} ('${boundary}') of ${label}` };
  });
  return { label, curves };
}

/** A circle has vertices at its four extreme points, where probes and contact tend to be. */
function quartersOf({ x, y, radius, boundary }: Circle & { boundary: string }, label: string): Corner[] {
  if (!(radius > 0)) throw new InputError(`The radius of ${label} is ${brief(radius)}. Make it positive.`);
  // prettier-ignore
  return [[1, 0], [0, 1], [-1, 0], [0, -1]].map(([dx, dy]) => (
    { x: x + radius * dx, y: y + radius * dy, boundary, arc: 90 }
  ));
}

function reversed({ label, curves }: Loop): Loop {
  const back = curves.map((curve) => ({ ...curve, from: curve.to, to: curve.from, turn: -curve.turn }));
  return { label, curves: back.reverse() };
}
