import { useEffect, useRef, type DOMAttributes, type RefObject } from 'react';
import { panned, zoomed, type Camera } from './camera.ts';

export type MoveCamera<C = Camera> = (move: (camera: C) => C) => void;

const KEY_PIXELS = 40;
const KEY_ZOOM = 1.4;
/** By `WheelEvent.deltaMode`: pixels, lines, pages. */
const WHEEL_RATES = [0.002, 0.05, 1];

/**
 * Wheel, drag and keys for a panel whose scale is `fit` when it is not zoomed. With `turned`, a drag and
 * the arrow keys turn the picture, and pan it only with Shift or the middle button.
 */
export function useNavigation<C extends Camera>(
  fit: number,
  move: MoveCamera<C>,
  home: C,
  turned?: (camera: C, right: number, down: number) => C,
): DOMAttributes<HTMLDivElement> & { ref: RefObject<HTMLDivElement | null> } {
  const ref = useRef<HTMLDivElement>(null);
  const grip = useRef<[number, number]>(undefined);

  // React's own wheel listeners are passive, and could not keep the page from scrolling or zooming.
  useEffect(() => {
    const element = ref.current;
    if (!element) return undefined;
    const onWheel = (event: WheelEvent): void => {
      event.preventDefault();
      const { left, top, width, height } = element.getBoundingClientRect();
      const factor = Math.exp(-event.deltaY * WHEEL_RATES[event.deltaMode]);
      move((camera) =>
        zoomed(camera, fit, factor, event.clientX - left - width / 2, event.clientY - top - height / 2),
      );
    };
    element.addEventListener('wheel', onWheel, { passive: false });
    return () => element.removeEventListener('wheel', onWheel);
  }, [fit, move]);

  const dragged = (camera: C, pan: boolean, right: number, down: number): C =>
    turned && !pan ? turned(camera, right, down) : panned(camera, fit, right, down);
  const keys: Record<string, ((camera: C, shift: boolean) => C) | undefined> = {
    ArrowLeft: (camera, shift) => dragged(camera, shift, KEY_PIXELS, 0),
    ArrowRight: (camera, shift) => dragged(camera, shift, -KEY_PIXELS, 0),
    ArrowUp: (camera, shift) => dragged(camera, shift, 0, KEY_PIXELS),
    ArrowDown: (camera, shift) => dragged(camera, shift, 0, -KEY_PIXELS),
    '+': (camera) => zoomed(camera, fit, KEY_ZOOM),
    '=': (camera) => zoomed(camera, fit, KEY_ZOOM),
    '-': (camera) => zoomed(camera, fit, 1 / KEY_ZOOM),
    '0': () => home,
  };
  return {
    ref,
    onPointerDown: (event) => {
      if (event.button > 1) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      grip.current = [event.clientX, event.clientY];
    },
    onPointerMove: ({ clientX, clientY, shiftKey, buttons }) => {
      if (!grip.current) return;
      const [x, y] = grip.current;
      grip.current = [clientX, clientY];
      move((camera) => dragged(camera, shiftKey || buttons !== 1, clientX - x, clientY - y));
    },
    onLostPointerCapture: () => (grip.current = undefined),
    onDoubleClick: () => move(() => home),
    onKeyDown: (event) => {
      const action = keys[event.key];
      if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      event.stopPropagation();
      move((camera) => action(camera, event.shiftKey));
    },
  };
}
