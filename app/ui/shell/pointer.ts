/** How far the pointer must move before a press counts as a drag, in pixels. */
const SLOP = 4;

export interface ScreenPoint {
  clientX: number;
  clientY: number;
}

interface Gesture {
  move?: (event: PointerEvent) => void;
  drop?: (event: PointerEvent) => void;
  /** Released without having moved. */
  click?: (event: PointerEvent) => void;
  /** By Escape, or by the system. */
  cancel?: () => void;
}

/** Follows a press until it ends, wherever the pointer goes. */
export function followPointer(start: ScreenPoint, { move, drop, click, cancel }: Gesture): void {
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  let moved = false;

  function onMove(event: PointerEvent): void {
    moved ||= Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) > SLOP;
    if (moved) move?.(event);
  }
  function onUp(event: PointerEvent): void {
    listening.abort();
    (moved ? drop : click)?.(event);
  }
  function onCancel(event: Event): void {
    if (event instanceof KeyboardEvent && (event.key !== 'Escape' || !cancel)) return;
    if (event instanceof KeyboardEvent) event.stopPropagation();
    listening.abort();
    cancel?.();
  }

  addEventListener('pointermove', onMove, options);
  addEventListener('pointerup', onUp, options);
  addEventListener('pointercancel', onCancel, options);
  addEventListener('keydown', onCancel, options);
}
