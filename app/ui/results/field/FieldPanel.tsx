import { useMemo, type PointerEvent, type ReactElement, type ReactNode } from 'react';
import type { Fields, FieldView, ScalarField } from '../../../../nodes/views.ts';
import { resolved, significant } from '../common/format.ts';
import { useSettled, useSize } from '../common/hooks.ts';
import { flowPaths } from './annotations.ts';
import { frameOf, toPixel, toPlane, type Box, type Camera } from './camera.ts';
import { arrowsOf, flowIn, type Pair } from './flow.ts';
import { Sampler } from './sampler.ts';
import type { ColourScale } from './scale.ts';
import { shadingOf } from './shading.ts';
import { streamlinesOf } from './streamlines.ts';
import { useNavigation, type MoveCamera } from './useNavigation.ts';
import { STILL, usePainting } from './usePainting.ts';

const MARGIN = { width: 4, height: 4 };
/** Leaves room for the coordinates. */
const GRID_MARGIN = { width: 44, height: 18 };

export interface Picture {
  id: string;
  label: string;
  fields: Fields;
  boundaries?: FieldView['boundaries'];
  /** A `<figcaption>`, for one picture among several. */
  caption?: ReactNode;
  /** Whether its values may be wild, and so should not set the colour scale. */
  unsound?: boolean;
}

interface Props {
  picture: Picture;
  field?: ScalarField;
  scale?: ColourScale;
  overlays: FieldView['overlays'];
  box: Box;
  camera: Camera;
  moveCamera: MoveCamera;
  /** The point whose value is read out, in every panel at once. */
  probe?: Pair;
  setProbe: (point: Pair | undefined) => void;
}

export function FieldPanel(props: Props): ReactElement {
  const { picture, field, scale, overlays, box, camera, probe, setProbe } = props;
  const { fields, boundaries } = picture;
  const { surface, vectors } = fields;
  const alone = picture.caption === undefined;
  const [sizeRef, size] = useSize();
  const frame = useMemo(
    () => frameOf(box, size, camera, alone ? GRID_MARGIN : MARGIN),
    [box, size, camera, alone],
  );
  const navigation = useNavigation(frame.scale / camera.zoom, props.moveCamera);

  // Lines and arrows are spaced in pixels, so they are placed anew once the view comes to rest.
  const settled = useSettled(frame, STILL);
  const rested = settled.width > 0 ? settled : frame;
  const { streamlines, arrows } = overlays;
  const flow = useMemo(() => {
    if (!vectors || !(streamlines || arrows) || rested.width === 0) return undefined;
    const seen = flowIn(rested, surface, vectors);
    const breadth = Math.min(
      rested.width,
      rested.height,
      rested.scale * Math.min(box.x1 - box.x0, box.y1 - box.y0),
    );
    const spacing = Math.max(9, Math.min(20, 0.8 * Math.sqrt(breadth)));
    return flowPaths(
      rested,
      streamlines ? streamlinesOf(seen, spacing) : [],
      arrows ? arrowsOf(seen, 1.5 * spacing) : [],
      2.5 + spacing / 4,
    );
  }, [rested, box, surface, vectors, streamlines, arrows]);

  const colours = useMemo(
    () => field && scale && { shading: shadingOf(surface, field, scale), scale },
    [surface, field, scale],
  );
  const scene = useMemo(
    () => ({ surface, box, colours, overlays, flow, boundaries, grid: alone }),
    [surface, box, colours, overlays, flow, boundaries, alone],
  );
  const { ref: canvasRef, complete } = usePainting(frame, scene);

  const onPointerMove = (event: PointerEvent): void => {
    const { left, top } = event.currentTarget.getBoundingClientRect();
    setProbe(event.buttons ? undefined : toPlane(frame, event.clientX - left, event.clientY - top));
  };
  const inside = probe !== undefined && Sampler.of(surface).moveTo(...probe);
  const [left, top] = probe ? toPixel(frame, ...probe) : [];

  return (
    <figure className="rv-panel" data-picture={picture.id}>
      {picture.caption}
      <div
        ref={sizeRef}
        className="rv-viewport"
        onPointerMove={onPointerMove}
        onPointerLeave={() => setProbe(undefined)}
      >
        <div
          className="rv-stage"
          role="img"
          aria-label={`${picture.label}: ${field?.label ?? 'mesh'}. The arrow keys pan, + and - zoom, and 0 fits.`}
          tabIndex={0}
          {...navigation}
          // Without a pointer, the value is read at the middle of the panel.
          onKeyUp={(event) => event.currentTarget.matches(':hover') || setProbe([frame.x, frame.y])}
          onBlur={() => setProbe(undefined)}
        >
          <canvas ref={canvasRef} />
        </div>
        {!complete && (
          <p className="rv-notice">
            Colours and the mesh need WebGL 2. Turn on graphics acceleration, or export a VTU file.
          </p>
        )}
        {inside && (
          <>
            <span className="rv-probe" style={{ left, top }} />
            <output className="rv-readout" data-corner={(top ?? 0) < 56 ? 'bottom' : 'top'}>
              {field && <b>{significant(Sampler.of(surface).value(field), 5)}</b>}
              <span className="rv-muted">
                ({probe.map((each) => resolved(each, 1 / frame.scale)).join(', ')})
              </span>
            </output>
          </>
        )}
      </div>
    </figure>
  );
}
