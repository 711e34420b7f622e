/** A parallel projection of space, with z upwards. It maps a plane affinely, so a slice is drawn flat and tilted. */
import type { Hull } from '../../../../nodes/views.ts';
import type { Size } from '../common/hooks.ts';
import { FITTED, type Box, type Camera } from '../field/camera.ts';

export type Triple = readonly [number, number, number];

export interface Bounds {
  low: Triple;
  high: Triple;
}

/** `dx` and `dy` run along the screen. The angles are in radians, and both 0 for a view of the front. */
export interface Orbit extends Camera {
  turn: number;
  tilt: number;
}

export const HOME: Orbit = { ...FITTED, turn: 0.52, tilt: 0.38 };
const RADIANS_PER_PIXEL = 0.009;

/** As if the picture were dragged by so many pixels to the right and down. */
export function turned(orbit: Orbit, right: number, down: number): Orbit {
  const tilt = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, orbit.tilt + down * RADIANS_PER_PIXEL));
  return { ...orbit, turn: orbit.turn - right * RADIANS_PER_PIXEL, tilt };
}

export const triple = (make: (axis: number) => number): Triple => [make(0), make(1), make(2)];
const dot = (a: Triple, b: Triple): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export function boundsOfHulls(hulls: readonly Hull[]): Bounds {
  const [low, high] = [Infinity, -Infinity].map((start): [number, number, number] => [start, start, start]);
  for (const corners of hulls.flatMap(({ parts }) => Object.values(parts))) {
    corners.forEach((position, k) => {
      low[k % 3] = Math.min(low[k % 3], position);
      high[k % 3] = Math.max(high[k % 3], position);
    });
  }
  return { low, high };
}

export interface Projection extends Size {
  /** The directions of the screen's right and top, and the one towards the viewer. */
  right: Triple;
  up: Triple;
  toward: Triple;
  centre: Triple;
  /** Of a ball about the centre that holds everything. */
  radius: number;
  /** CSS pixels per unit, and the centre's pixel. */
  scale: number;
  left: number;
  top: number;
}

function directionsOf({ turn, tilt }: Orbit): Pick<Projection, 'right' | 'up' | 'toward'> {
  const [sin, cos] = [Math.sin(turn), Math.cos(turn)];
  return {
    right: [cos, sin, 0],
    up: [-sin * Math.sin(tilt), cos * Math.sin(tilt), Math.cos(tilt)],
    toward: [sin * Math.cos(tilt), -cos * Math.cos(tilt), Math.sin(tilt)],
  };
}

/** The room that some bounds take on the screen in the first view. */
export function outlineOf({ low, high }: Bounds): Box {
  const span = (direction: Triple): number =>
    direction.reduce((sum, share, axis) => sum + Math.abs(share) * (high[axis] - low[axis]), 0);
  const { right, up } = directionsOf(HOME);
  return { x0: 0, y0: 0, x1: span(right), y1: span(up) };
}

export function projectionOf(bounds: Bounds, size: Size, orbit: Orbit): Projection {
  const { low, high } = bounds;
  // Fitted to the first view, so that the picture keeps its size as it turns.
  const { x1: across, y1: up } = outlineOf(bounds);
  const scale = 0.9 * Math.min(size.width / across, size.height / up) * orbit.zoom;
  return {
    ...size,
    ...directionsOf(orbit),
    centre: triple((axis) => (low[axis] + high[axis]) / 2),
    radius: Math.hypot(...triple((axis) => high[axis] - low[axis])) / 2,
    scale,
    left: size.width / 2 - orbit.dx * scale,
    top: size.height / 2 + orbit.dy * scale,
  };
}

export function pixelOf(
  { centre, right, up, scale, left, top }: Projection,
  point: Triple,
): [number, number] {
  const offset = triple((axis) => point[axis] - centre[axis]);
  return [left + scale * dot(offset, right), top - scale * dot(offset, up)];
}
