import { Grid3x3, MoveUpRight, Scan, Scissors, Target, Wind } from 'lucide-react';
import { useMemo, useState, type ReactElement } from 'react';
import type { FieldView, ScalarField } from '../../../../nodes/views.ts';
import { Toggle } from '../common/controls.tsx';
import { useSize } from '../common/hooks.ts';
import { colourOf } from '../common/palette.ts';
import { bestColumns, boundsOf, FITTED, type Box } from './camera.ts';
import { ColourBar } from './ColourBar.tsx';
import { FieldPanel, type Picture } from './FieldPanel.tsx';
import type { Pair } from './flow.ts';
import { colourScale, extentOf } from './scale.ts';
import './field.css';

const CAPTION_HEIGHT = 24;
const OVERLAYS = [
  { key: 'streamlines', label: 'Streamlines', Icon: Wind },
  { key: 'arrows', label: 'Arrows', Icon: MoveUpRight },
  { key: 'contours', label: 'Contours', Icon: Target },
  { key: 'mesh', label: 'Mesh', Icon: Grid3x3 },
] as const;

interface Props {
  pictures: Picture[];
  quantity?: string;
  overlays: FieldView['overlays'];
}

/** The same array for as long as the pictures hold the same data, whatever becomes of their captions. */
function useSameData(pictures: Picture[]): Picture[] {
  const [kept, keep] = useState(pictures);
  const same =
    kept.length === pictures.length && kept.every(({ fields }, index) => fields === pictures[index].fields);
  if (!same) keep(pictures);
  return same ? kept : pictures;
}

function boxAround(pictures: Picture[]): Box {
  const surfaces = [...new Set(pictures.map(({ fields }) => fields.surface))];
  const corners = surfaces
    .map(({ points }) => boundsOf(points))
    .flatMap(({ x0, y0, x1, y1 }) => [x0, y0, x1, y1]);
  return boundsOf(Float32Array.from(corners));
}

/** One or several fields, with one set of controls, one camera and one colour scale. */
export function FieldViewer({ pictures, quantity: first, overlays: firstOverlays }: Props): ReactElement {
  const data = useSameData(pictures);
  const quantities = new Map(data.flatMap(({ fields }) => Object.entries(fields.scalars)));
  const bare = quantities.size === 0;
  const [chosen, choose] = useState(first);
  const quantity = chosen !== undefined && quantities.has(chosen) ? chosen : [...quantities.keys()][0];
  const [overlays, setOverlays] = useState({ ...firstOverlays, mesh: bare || firstOverlays.mesh });
  const [clips, setClips] = useState<ReadonlyMap<string, boolean>>(new Map());
  const [probe, setProbe] = useState<Pair>();
  const [ref, size] = useSize();

  const box = useMemo(() => boxAround(data), [data]);
  // A new run on the same domain keeps the view; another domain is fitted.
  const domain = JSON.stringify(box);
  const [camera, moveCamera] = useState(FITTED);
  const [viewed, setViewed] = useState(domain);
  if (viewed !== domain) {
    setViewed(domain);
    moveCamera(FITTED);
  }

  const sample: ScalarField | undefined = quantities.get(quantity);
  const [clip, signed] = [clips.get(quantity), sample?.signed ?? false];
  const scale = useMemo(() => {
    const having = data.filter(({ fields }) => Object.hasOwn(fields.scalars, quantity));
    const sound = having.filter(({ unsound }) => !unsound);
    const extents = (sound.length > 0 ? sound : having).flatMap(
      ({ fields }) => extentOf(fields.surface, fields.scalars[quantity]) ?? [],
    );
    return colourScale(extents, signed, clip);
  }, [data, quantity, signed, clip]);

  const flowing = data.some(({ fields }) => fields.vectors);
  const offered = { streamlines: flowing, arrows: flowing, contours: !bare, mesh: true };
  const columns = bestColumns(pictures.length, box, size, CAPTION_HEIGHT);
  // Rows no taller than their pictures keep each caption with its own.
  const rowHeight = ((size.width / columns) * (box.y1 - box.y0)) / (box.x1 - box.x0) + CAPTION_HEIGHT;
  const boundaries = Object.keys(pictures[0].boundaries ?? {});

  return (
    <div className="rv-fields">
      <div className="rv-field-controls rv-scroll">
        {!bare && (
          <select aria-label="Quantity" value={quantity} onChange={(event) => choose(event.target.value)}>
            {[...quantities].map(([name, { label }]) => (
              <option key={name} value={name}>
                {label}
              </option>
            ))}
          </select>
        )}
        {OVERLAYS.filter(({ key }) => offered[key]).map(({ key, label, Icon }) => (
          <Toggle
            key={key}
            pressed={overlays[key]}
            hint={label}
            onChange={(on) => setOverlays({ ...overlays, [key]: on })}
          >
            <Icon size={14} />
            <span>{label}</span>
          </Toggle>
        ))}
        {!bare && (
          <Toggle
            pressed={scale?.clipped ?? false}
            disabled={!scale?.clippable}
            hint="Clip outliers: spend no colours on the highest and the lowest 2% by area"
            onChange={(on) => setClips(new Map(clips).set(quantity, on))}
          >
            <Scissors size={14} />
            <span>Clip outliers</span>
          </Toggle>
        )}
        <button type="button" className="rv-button" title="Fit (0)" onClick={() => moveCamera(FITTED)}>
          <Scan size={14} />
          <span>Fit</span>
        </button>
      </div>
      <div
        ref={ref}
        className="rv-panels"
        style={{
          gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))`,
          gridAutoRows: pictures[0].caption ? `minmax(0, ${rowHeight}px)` : undefined,
        }}
      >
        {pictures.map((picture) => (
          <FieldPanel
            key={picture.id}
            field={
              Object.hasOwn(picture.fields.scalars, quantity) ? picture.fields.scalars[quantity] : undefined
            }
            {...{ picture, scale, overlays, box, camera, moveCamera, probe, setProbe }}
          />
        ))}
      </div>
      {sample && scale && <ColourBar scale={scale} label={sample.label} />}
      {sample && !scale && <p className="rv-empty">{sample.label} has no finite value.</p>}
      {boundaries.length > 0 && (
        <ul className="rv-boundaries rv-scroll" aria-label="Boundaries">
          {boundaries.map((name, slot) => (
            <li key={name} className="rv-ellipsis" title={name}>
              <i style={{ background: colourOf(slot) }} />
              {name}
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}
