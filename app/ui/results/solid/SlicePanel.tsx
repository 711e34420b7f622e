import { useMemo, useState, type ReactElement } from 'react';
import type { Hull } from '../../../../nodes/views.ts';
import { usePixelRatio, useSize, useTheme } from '../common/hooks.ts';
import { FITTED, frameOf } from '../field/camera.ts';
import { paint } from '../field/paint.ts';
import { useScene, type Subject } from '../field/useScene.ts';
import { HOME, projectionOf, type Projection } from './orbit.ts';
import { OrbitStage, type Orbiting } from './OrbitStage.tsx';
import { paintSlice } from './paint.ts';
import type { Plane } from './slice.ts';

const MARGIN = { width: 2, height: 2 };
/** In CSS pixels. A slice that is zoomed beyond this blurs; the flat picture beside it stays sharp. */
const LONGEST = 1600;

interface Props extends Subject, Orbiting {
  hull: Hull;
  plane: Plane;
}

/** A slice where it stands in its domain. */
export function SlicePanel({ hull, plane, bounds, orbit, moveOrbit, ...subject }: Props): ReactElement {
  const { picture, field, box } = subject;
  const [ref, size] = useSize();
  const zoom = 2 ** (Math.round(2 * Math.log2(orbit.zoom)) / 2);
  const frame = useMemo(() => {
    const [width, height] = [box.x1 - box.x0, box.y1 - box.y0];
    const scale = Math.min(zoom * projectionOf(bounds, size, HOME).scale, LONGEST / Math.max(width, height));
    const pixels = (length: number): number => Math.ceil(length * scale) + 2 * MARGIN.width;
    return frameOf(box, { width: pixels(width), height: pixels(height) }, FITTED, MARGIN);
  }, [box, bounds, size, zoom]);
  const scene = useScene(frame, subject, false);

  const [image] = useState(() => document.createElement('canvas'));
  const [pixelRatio, theme] = [usePixelRatio(), useTheme()];
  const paintTilted = useMemo(() => {
    let paintedFor: string | undefined;
    return (canvas: HTMLCanvasElement, view: Projection, ratio: number): void => {
      // Painted once, and finer than the screen, as it is resampled at every turn.
      const look = `${theme} ${pixelRatio}`;
      if (paintedFor !== look) {
        // Only in the page does a canvas have the theme's colours.
        canvas.after(Object.assign(image, { hidden: true }));
        paint(image, frame, Math.max(2, pixelRatio), scene);
        image.remove();
        paintedFor = look;
      }
      paintSlice(canvas, view, ratio, hull, { plane, image, frame });
    };
  }, [image, frame, scene, hull, plane, pixelRatio, theme]);

  return (
    <figure className="rv-panel" data-picture={picture.id}>
      {picture.caption}
      <div ref={ref} className="rv-viewport">
        <OrbitStage
          label={`${picture.label}: ${field?.label ?? 'mesh'}`}
          paint={paintTilted}
          {...{ size, bounds, orbit, moveOrbit }}
        />
      </div>
    </figure>
  );
}
