/** The part of the canvas that is in view. */
import { create } from 'zustand';
import { currentGraph } from '../document/store.ts';
import type { ScreenPoint } from '../shell/pointer.ts';
import { boundsOf, type Box, type Point } from './geometry.ts';
import { ZOOM, type Surface, type Transform } from './surface.ts';

const MARGIN = 12;

interface Viewport {
  surface?: Surface;
  transform: Transform;
  /** Until the user pans or zooms, the view fits itself again when the canvas changes size. */
  fitted: boolean;
  /** While it is over the canvas. */
  pointer?: ScreenPoint;
}

export const useViewport = create<Viewport>(() => ({ transform: { x: 0, y: 0, k: 1 }, fitted: true }));

function frame(): DOMRect {
  return useViewport.getState().surface?.container.getBoundingClientRect() ?? new DOMRect();
}

function steer(transform: Transform, fitted: boolean): void {
  useViewport.setState({ transform, fitted });
  useViewport.getState().surface?.steer(transform);
}

export function toCanvas({ clientX, clientY }: ScreenPoint): Point {
  const { x, y, k } = useViewport.getState().transform;
  const { left, top } = frame();
  return { x: (clientX - left - x) / k, y: (clientY - top - y) / k };
}

export function screenCentre(): ScreenPoint {
  const { left, top, width, height } = frame();
  return { clientX: left + width / 2, clientY: top + height / 2 };
}

export const viewCentre = (): Point => toCanvas(screenCentre());

export function pointerPlace(): Point | undefined {
  const { pointer } = useViewport.getState();
  return pointer && toCanvas(pointer);
}

function centreOn({ x, y }: Point, zoom: number, fitted: boolean): void {
  const { width, height } = frame();
  const k = Math.min(Math.max(zoom, ZOOM.min), ZOOM.max);
  steer({ k, x: Math.round(width / 2 - k * x), y: Math.round(height / 2 - k * y) }, fitted);
}

export function fitView(): void {
  const boxes = [...currentGraph().nodes.values()].map(({ box }) => box);
  if (boxes.length === 0) return steer({ x: 0, y: 0, k: 1 }, true);
  const { x, y, width, height } = boundsOf(boxes);
  const room = frame();
  const zoom = Math.min((room.width - 2 * MARGIN) / width, (room.height - 2 * MARGIN) / height, 1);
  centreOn({ x: x + width / 2, y: y + height / 2 }, zoom, true);
}

export function zoomBy(factor: number): void {
  centreOn(viewCentre(), useViewport.getState().transform.k * factor, false);
}

export function resetZoom(): void {
  centreOn(viewCentre(), 1, false);
}

/** Pans no further than it takes to show the box, or its top left if it is too large. */
export function reveal(box: Box): void {
  const { transform, fitted } = useViewport.getState();
  const { x, y, k } = transform;
  const { width, height } = frame();
  const shift = (start: number, length: number, room: number): number =>
    start >= 0 && start + length <= room
      ? 0
      : Math.max(Math.min(room - MARGIN - start - length, 0), MARGIN - start);
  const dx = shift(x + k * box.x, k * box.width, width);
  const dy = shift(y + k * box.y, k * box.height, height);
  if (dx !== 0 || dy !== 0) steer({ k, x: x + dx, y: y + dy }, fitted);
}
