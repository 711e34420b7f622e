import type { Size } from '../common/hooks.ts';

export interface Box {
  x0: number;
  y0: number;
  x1: number;
  y1: number;
}

/** Where the viewer looks, whatever the size of the panel: side by side, panels share one. */
export interface Camera {
  /** 1 fits the mesh. */
  zoom: number;
  /** From the middle of the mesh to the middle of the panel, in the mesh's units. */
  dx: number;
  dy: number;
}

export const FITTED: Camera = { zoom: 1, dx: 0, dy: 0 };

/** A panel's window on the plane: the point at its middle, and CSS pixels per unit. */
export interface Frame extends Size {
  x: number;
  y: number;
  scale: number;
}

export function boundsOf(points: Float32Array): Box {
  const box = { x0: Infinity, y0: Infinity, x1: -Infinity, y1: -Infinity };
  for (let i = 0; i < points.length; i += 2) {
    if (points[i] < box.x0) box.x0 = points[i];
    if (points[i] > box.x1) box.x1 = points[i];
    if (points[i + 1] < box.y0) box.y0 = points[i + 1];
    if (points[i + 1] > box.y1) box.y1 = points[i + 1];
  }
  return box.x0 <= box.x1 && box.y0 <= box.y1 ? box : { x0: 0, y0: 0, x1: 1, y1: 1 };
}

export function frameOf(box: Box, { width, height }: Size, camera: Camera, margin: Size): Frame {
  const room = (pixels: number, spare: number): number => Math.max(pixels - 2 * spare, 1);
  const fit = Math.min(
    room(width, margin.width) / (box.x1 - box.x0),
    room(height, margin.height) / (box.y1 - box.y0),
  );
  return {
    width,
    height,
    x: (box.x0 + box.x1) / 2 + camera.dx,
    y: (box.y0 + box.y1) / 2 + camera.dy,
    scale: (Number.isFinite(fit) ? fit : 1) * camera.zoom,
  };
}

export function toPixel(frame: Frame, x: number, y: number): [number, number] {
  return [frame.width / 2 + (x - frame.x) * frame.scale, frame.height / 2 - (y - frame.y) * frame.scale];
}

export function toPlane(frame: Frame, left: number, top: number): [number, number] {
  return [frame.x + (left - frame.width / 2) / frame.scale, frame.y - (top - frame.height / 2) / frame.scale];
}

/** The part of the plane that a frame shows. */
export function windowOf(frame: Frame): Box {
  const [x0, y1] = toPlane(frame, 0, 0);
  const [x1, y0] = toPlane(frame, frame.width, frame.height);
  return { x0, y0, x1, y1 };
}

/** `fit` is the scale at a zoom of 1, and the picture moves by so many pixels to the right and down. */
export function panned<C extends Camera>(camera: C, fit: number, right: number, down: number): C {
  const scale = fit * camera.zoom;
  return { ...camera, dx: camera.dx - right / scale, dy: camera.dy + down / scale };
}

/** Zooms about the pixel that is so far to the right of the panel's middle, and so far down. */
export function zoomed<C extends Camera>(camera: C, fit: number, factor: number, right = 0, down = 0): C {
  const zoom = Math.max(0.25, Math.min(1e4, camera.zoom * factor));
  return panned({ ...panned(camera, fit, -right, -down), zoom }, fit, right, down);
}

/** The number of columns in which `count` pictures of a box come out largest. */
export function bestColumns(count: number, box: Box, { width, height }: Size, caption: number): number {
  const scaleWith = (columns: number): number =>
    Math.min(
      width / columns / (box.x1 - box.x0),
      (height / Math.ceil(count / columns) - caption) / (box.y1 - box.y0),
    );
  let best = 1;
  for (let columns = 2; columns <= count; columns++) if (scaleWith(columns) > scaleWith(best)) best = columns;
  return best;
}
