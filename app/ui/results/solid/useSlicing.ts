import { least } from 'd3';
import { useDeferredValue, useMemo, useState } from 'react';
import type { Fields, SolidFields } from '../../../../nodes/views.ts';
import { useSameItems } from '../common/hooks.ts';
import { withInterface } from '../field/interface.ts';
import { obstacleOn } from './obstacle.ts';
import { boundsOfHulls, type Bounds } from './orbit.ts';
import { cutOf, fieldsOn, type Axis, type Plane } from './slice.ts';

/** A plane by its share of the way through the domain, which still makes sense when the domain changes. */
export interface Setting {
  axis: Axis;
  share: number;
}

export interface Slicing {
  bounds: Bounds;
  setting: Setting;
  set: (setting: Setting) => void;
  /** That of the fields, which may lag behind the setting. */
  plane: Plane;
  /** Whether any of the meshes was too large to be sent whole. */
  thinned: boolean;
}

export function planeAt({ low, high }: Bounds, { axis, share }: Setting): Plane {
  return { axis, position: (1 - share) * low[axis] + share * high[axis] };
}

/** Across the shortest side, which shows the most; of equal ones y, which keeps z upwards. */
function firstSetting({ low, high }: Bounds, avoided?: number): Setting {
  const axes = ([1, 2, 0] as const).filter((each) => each !== avoided);
  const axis = least<Axis>(axes, (each) => Number((high[each] - low[each]).toPrecision(2))) ?? 1;
  return { axis, share: 0.5 };
}

export const isSolid = (fields: Fields | SolidFields): fields is SolidFields => 'volume' in fields;

/** Cuts the 3D ones among some fields with one plane. There is no slicing if there are none. */
export function useSlicing(all: readonly (Fields | SolidFields)[]): { flat: Fields[]; slicing?: Slicing } {
  const volumes = useSameItems([...new Set(all.filter(isSolid).map(({ volume }) => volume))]);
  const bounds = useMemo(() => boundsOfHulls(volumes.map(({ hull }) => hull)), [volumes]);
  const [chosen, set] = useState<Setting>();
  const shown = useDeferredValue(chosen);
  const avoided = all.find(isSolid)?.obstacle?.pushAxis;
  const first = useMemo(() => firstSetting(bounds, avoided), [bounds, avoided]);
  const plane = useMemo(() => planeAt(bounds, shown ?? first), [bounds, shown, first]);
  // The frames of a playback share their volume, and so their cut.
  const cuts = useMemo(() => volumes.map((volume) => cutOf(volume, plane)), [volumes, plane]);
  const flat = useMemo(() => {
    return all
      .map((fields) =>
        isSolid(fields)
          ? {
              ...fieldsOn(cuts[volumes.indexOf(fields.volume)], plane.axis, fields),
              obstacle: fields.obstacle && obstacleOn(plane, fields.obstacle),
            }
          : fields,
      )
      .map(withInterface);
  }, [all, volumes, cuts, plane]);
  if (volumes.length === 0) return { flat };
  const thinned = volumes.some(({ perCell }) => perCell === 0);
  return { flat, slicing: { bounds, setting: chosen ?? first, set, plane, thinned } };
}
