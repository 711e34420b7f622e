import { useMemo, useState } from 'react';
import type { ComparedSolve } from '../../../../nodes/views.ts';
import { assignSlots } from '../common/palette.ts';

/** A solve, and the slot of the palette that it is drawn with. */
export interface Series {
  solve: ComparedSolve;
  slot: number;
}

/** What the legend, the curves, the table and the fields share. */
export interface Linked {
  all: Series[];
  shown: Series[];
  toggle: (id: string) => void;
  highlighted: string | undefined;
  highlight: (id: string | undefined) => void;
}

/** Outlives the views, so that a solve keeps its colour in every tab, and when another solve is removed. */
const slots = new Map<string, number>();

export function slotsOf(ids: readonly string[]): number[] {
  return assignSlots(ids, slots);
}

export function useLinked(solves: readonly ComparedSolve[]): Linked {
  const [hidden, setHidden] = useState<readonly string[]>([]);
  const [pointedAt, highlight] = useState<string>();
  const all = useMemo(() => {
    const ids = solves.map(({ id }) => id);
    return slotsOf(ids).map((slot, index) => ({ solve: solves[index], slot }));
  }, [solves]);
  const shown = useMemo(() => all.filter(({ solve }) => !hidden.includes(solve.id)), [all, hidden]);
  return {
    all,
    shown,
    toggle: (id) => setHidden(hidden.includes(id) ? hidden.filter((each) => each !== id) : [...hidden, id]),
    highlighted: shown.some(({ solve }) => solve.id === pointedAt) ? pointedAt : undefined,
    highlight,
  };
}

type Handlers = Record<'onPointerEnter' | 'onPointerLeave' | 'onFocus' | 'onBlur', () => void>;

/** Props for an element that stands for a solve: pointing at it or focusing it highlights that solve everywhere. */
export function standsFor(id: string, linked: Linked): Handlers & { 'data-highlighted': boolean } {
  const enter = (): void => linked.highlight(id);
  const leave = (): void => linked.highlight(undefined);
  return {
    'data-highlighted': linked.highlighted === id,
    onPointerEnter: enter,
    onPointerLeave: leave,
    onFocus: enter,
    onBlur: leave,
  };
}
