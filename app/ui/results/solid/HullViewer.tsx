import { Grid3x3, PackageOpen } from 'lucide-react';
import { useCallback, useMemo, useState, type ReactElement } from 'react';
import type { Hull } from '../../../../nodes/views.ts';
import { Toggle } from '../common/controls.tsx';
import { significant } from '../common/format.ts';
import { useSize } from '../common/hooks.ts';
import { BoundaryList, FitButton, WebGlNotice } from '../field/parts.tsx';
import { boundsOfHulls, HOME, type Projection } from './orbit.ts';
import { OrbitStage } from './OrbitStage.tsx';
import { paintHull } from './paint.ts';
import './solid.css';

/** The boundary of a 3D mesh. */
export function HullViewer({ hull, title }: { hull: Hull; title: string }): ReactElement {
  const [ref, size] = useSize();
  const bounds = useMemo(() => boundsOfHulls([hull]), [hull]);
  const [orbit, moveOrbit] = useState(HOME);
  const [open, setOpen] = useState(false);
  const [mesh, setMesh] = useState(true);
  const [complete, setComplete] = useState(true);
  const paint = useCallback(
    (canvas: HTMLCanvasElement, view: Projection, ratio: number) =>
      setComplete(paintHull(canvas, view, ratio, { hull, open, mesh })),
    [hull, open, mesh],
  );
  const extents = bounds.low.map(
    (low, axis) => `[${significant(low, 4)}, ${significant(bounds.high[axis], 4)}]`,
  );

  return (
    <div className="rv-fields">
      <div className="rv-field-controls rv-scroll">
        <Toggle pressed={mesh} hint="Mesh" onChange={setMesh}>
          <Grid3x3 size={14} />
          <span>Mesh</span>
        </Toggle>
        <Toggle pressed={open} hint="Look inside: leave out the near walls" onChange={setOpen}>
          <PackageOpen size={14} />
          <span>Look inside</span>
        </Toggle>
        <FitButton onClick={() => moveOrbit(HOME)} />
      </div>
      <div className="rv-panels">
        <div ref={ref} className="rv-viewport">
          <OrbitStage label={`${title}: mesh`} {...{ size, bounds, orbit, moveOrbit, paint }} />
          <span className="rv-plate">{extents.join(' × ')}</span>
          {!complete && <WebGlNotice />}
        </div>
      </div>
      <BoundaryList names={Object.keys(hull.parts)} />
    </div>
  );
}
