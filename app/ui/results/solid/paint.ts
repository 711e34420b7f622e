import { interpolateRgb } from 'd3';
import type { Hull } from '../../../../nodes/views.ts';
import { colourProperty } from '../common/palette.ts';
import { token } from '../field/annotations.ts';
import { toPlane, type Frame } from '../field/camera.ts';
import { blankContext, faded } from '../field/paint.ts';
import { drawWalls } from './hull-gpu.ts';
import { pixelOf, triple, type Projection, type Triple } from './orbit.ts';
import { IN_PLANE, type Plane } from './slice.ts';

type Context = CanvasRenderingContext2D;

/** A slice that has been painted flat. */
export interface Sheet {
  plane: Plane;
  image: HTMLCanvasElement;
  frame: Frame;
}

/** A mesh's boundaries in their colours. Returns false if there is no WebGL, and only the sharp edges are drawn. */
export function paintHull(
  canvas: HTMLCanvasElement,
  view: Projection,
  ratio: number,
  { hull, open, mesh }: { hull: Hull; open: boolean; mesh: boolean },
): boolean {
  const context = blankContext(canvas, view, ratio);
  if (!context) return false;
  const parts = Object.values(hull.parts).map((corners, slot) => ({
    corners,
    colour: interpolateRgb(token(context, colourProperty(slot)), '#ffffff')(0.22),
  }));
  const complete = drawWalls(context, view, { parts, open, edges: faded('#10141c', mesh ? 0.5 : 0) });
  if (open || !complete) drawCreases(context, view, hull.creases);
  drawAxes(context, view);
  return complete;
}

/** The domain as a room with its near walls gone, and a slice standing in it. */
export function paintSlice(
  canvas: HTMLCanvasElement,
  view: Projection,
  ratio: number,
  hull: Hull,
  sheet: Sheet,
): void {
  const context = blankContext(canvas, view, ratio);
  if (!context) return;
  const colour = interpolateRgb(token(context, '--border-strong'), token(context, '--raised'))(0.35);
  const parts = Object.values(hull.parts).map((corners) => ({ corners, colour }));
  const near = view.toward[sheet.plane.axis] > 0 ? 1 : -1;
  for (const side of [-near, near]) {
    const beyond = { ...sheet.plane, side };
    context.globalAlpha = 0.5;
    drawWalls(context, view, { parts, open: true, edges: 'transparent', beyond });
    context.globalAlpha = 1;
    drawCreases(context, view, hull.creases, beyond);
    if (side !== near) drawSheet(context, view, sheet);
  }
  drawAxes(context, view);
}

function drawSheet(context: Context, view: Projection, { plane, image, frame }: Sheet): void {
  const [across, up] = IN_PLANE[plane.axis];
  const cornerAt = (left: number, top: number): [number, number] => {
    const [x, y] = toPlane(frame, left, top);
    return pixelOf(
      view,
      triple((axis) => (axis === across ? x : axis === up ? y : plane.position)),
    );
  };
  const [[x, y], right, bottom] = [cornerAt(0, 0), cornerAt(frame.width, 0), cornerAt(0, frame.height)];
  context.save();
  context.transform(right[0] - x, right[1] - y, bottom[0] - x, bottom[1] - y, x, y);
  context.imageSmoothingQuality = 'high';
  context.drawImage(image, 0, 0, 1, 1);
  context.restore();
}

/** All of them, or their parts on one side of a plane. */
function drawCreases(
  context: Context,
  view: Projection,
  creases: Float32Array,
  beyond?: Plane & { side: number },
): void {
  const height = (point: Triple): number =>
    beyond ? beyond.side * (point[beyond.axis] - beyond.position) : 1;
  context.beginPath();
  for (let first = 0; first < creases.length; first += 6) {
    const [a, b] = [first, first + 3].map((at) => triple((axis) => creases[at + axis]));
    const [from, to] = [height(a), height(b)];
    if (from < 0 && to < 0) continue;
    const crossing = triple((axis) => a[axis] + (from / (from - to)) * (b[axis] - a[axis]));
    context.moveTo(...pixelOf(view, from < 0 ? crossing : a));
    context.lineTo(...pixelOf(view, to < 0 ? crossing : b));
  }
  context.strokeStyle = token(context, '--text-muted');
  context.lineWidth = 1;
  context.lineCap = 'round';
  context.stroke();
}

const ARM = 17;

/** Which way x, y and z point, in the bottom left corner. */
function drawAxes(context: Context, { right, up, width, height }: Projection): void {
  if (Math.min(width, height) < 7 * ARM) return;
  const at = (axis: number, length: number): [number, number] => [
    ARM + 13 + length * right[axis],
    height - ARM - 13 - length * up[axis],
  ];
  context.strokeStyle = context.fillStyle = token(context, '--text-muted');
  context.lineWidth = 1.25;
  context.font = `600 11px ${token(context, '--font')}`;
  context.textAlign = 'center';
  context.textBaseline = 'middle';
  context.beginPath();
  for (const axis of [0, 1, 2]) {
    context.moveTo(...at(axis, 0));
    context.lineTo(...at(axis, ARM));
    const shortening = Math.hypot(right[axis], up[axis]);
    if (shortening > 0.2) context.fillText('xyz'[axis], ...at(axis, ARM + 7 / shortening));
  }
  context.stroke();
}
