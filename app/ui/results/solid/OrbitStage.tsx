import { useEffect, useMemo, useRef, type ReactElement } from 'react';
import { usePixelRatio, useTheme, type Size } from '../common/hooks.ts';
import { useNavigation, type MoveCamera } from '../field/useNavigation.ts';
import { HOME, projectionOf, turned, type Bounds, type Orbit, type Projection } from './orbit.ts';

export interface Orbiting {
  bounds: Bounds;
  orbit: Orbit;
  moveOrbit: MoveCamera<Orbit>;
}

interface Props extends Orbiting {
  label: string;
  size: Size;
  paint: (canvas: HTMLCanvasElement, view: Projection, ratio: number) => void;
}

/** A canvas that the pointer and the keys turn, pan and zoom. */
export function OrbitStage({ label, size, bounds, orbit, moveOrbit, paint }: Props): ReactElement {
  const ref = useRef<HTMLCanvasElement>(null);
  const view = useMemo(() => projectionOf(bounds, size, orbit), [bounds, size, orbit]);
  const navigation = useNavigation(view.scale / orbit.zoom, moveOrbit, HOME, turned);
  const [ratio, theme] = [usePixelRatio(), useTheme()];

  useEffect(() => {
    // At most once for each frame, however fast the pointer moves.
    const request = requestAnimationFrame(() => {
      if (ref.current && view.width > 0 && view.height > 0) paint(ref.current, view, ratio);
    });
    return () => cancelAnimationFrame(request);
  }, [paint, view, ratio, theme]);

  return (
    <div
      className="rv-stage rv-orbit"
      role="img"
      aria-label={`${label}, in 3D. The arrow keys turn it, and pan with Shift. + and - zoom, and 0 fits.`}
      tabIndex={0}
      {...navigation}
    >
      <canvas ref={ref} style={size} />
    </div>
  );
}
