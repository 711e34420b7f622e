import { ticks } from 'd3';
import type { ReactElement } from 'react';
import type { SparsityView } from '../../../../nodes/diagnosis/views.ts';
import { whole } from '../../../../src/wording.ts';
import type { Camera } from './raster.ts';

/** Pixels between marks, and those that are kept clear at the ends of a ruler and of a block. */
const SPACING = { columns: 110, rows: 60 };
const CLEAR = { columns: 30, rows: 14 };

interface Props {
  view: SparsityView;
  camera: Camera;
  width: number;
  height: number;
}

/** Indices along the bottom and the left, from 1 within u and within p, as the read-out counts them. */
export function Rulers({ view, camera, width, height }: Props): ReactElement[] {
  const parts = [
    { name: 'u', offset: 0, length: view.primal },
    { name: 'p', offset: view.primal, length: view.size - view.primal },
  ];
  const marks = (along: keyof typeof SPACING, first: number, pixels: number): ReactElement[] =>
    parts.flatMap(({ name, offset, length }) => {
      const clear = CLEAR[along] / camera.zoom;
      const from = Math.max(first - offset, 0) + clear + 0.5;
      const to = Math.min(first + pixels / camera.zoom - offset, length) - clear + 0.5;
      if (to < from) return [];
      const indices = ticks(from, to, Math.max(((to - from) * camera.zoom) / SPACING[along], 1));
      return indices.filter(Number.isInteger).map((index) => {
        const place = (offset + index - 0.5 - first) * camera.zoom;
        const edge = Math.max(-camera.column * camera.zoom, 0);
        return (
          <span
            key={`${along} ${name} ${index}`}
            className="rv-mark"
            data-along={along}
            style={along === 'rows' ? { top: place, left: edge } : { left: place }}
            data-outside={along === 'rows' && edge > 60}
          >
            <i>{name}</i> {whole(index)}
          </span>
        );
      });
    });
  return [...marks('columns', camera.column, width), ...marks('rows', camera.row, height)];
}
