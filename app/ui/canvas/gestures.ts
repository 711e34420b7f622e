/** What the pointer is in the middle of. Nothing here reaches the document until the button is released. */
import { create } from 'zustand';
import type { GraphNode } from '../document/graph.ts';
import { currentGraph, select, toggleSelected, useDocument } from '../document/store.ts';
import { followPointer, type ScreenPoint } from '../shell/pointer.ts';
import { boundsOf, overlaps, pointBox, type Box, type Point, type Port } from './geometry.ts';
import { toCanvas } from './viewport.ts';

export interface Wiring {
  /** The end that stays put. */
  anchor: Port;
  end: Point;
  /** The `wireKey` of the wire that was picked up, if one was. */
  lifted?: string;
  /** The `portKey` of each socket that would take it. */
  fitting: ReadonlySet<string>;
  refused: boolean;
}

export interface Hint extends ScreenPoint {
  title: string;
  lines: string[];
  refusal?: boolean;
}

interface Gestures {
  /** Of the selected nodes, while they are dragged. */
  offset?: Point;
  wiring?: Wiring;
  selectionBox?: Box;
  hint?: Hint;
  /** The note whose text is being typed on the canvas. */
  editingNote?: string;
}

export const useGestures = create<Gestures>(() => ({}));

export function portKey({ node, side, port }: Port): string {
  return JSON.stringify([node, side, port]);
}

export function draggedBox({ id, box }: GraphNode, offset: Point | undefined): Box {
  if (!offset || !useDocument.getState().selection.includes(id)) return box;
  return { ...box, x: box.x + offset.x, y: box.y + offset.y };
}

type Press = ScreenPoint &
  Pick<PointerEvent, 'shiftKey' | 'ctrlKey' | 'metaKey' | 'button' | 'stopPropagation'>;

const extendsSelection = (press: Press): boolean => press.shiftKey || press.ctrlKey || press.metaKey;

/** Rete then drags the node, unless the press only changed the selection. */
export function pressNode(press: Press, id: string): void {
  if (press.button === 0 && extendsSelection(press)) {
    press.stopPropagation();
    toggleSelected(id);
  } else if (!useDocument.getState().selection.includes(id)) select([id]);
  else if (press.button === 0) followPointer(press, { click: () => select([id]) });
}

/** Rete pans, unless a modifier makes it a box selection. */
export function pressBackground(press: Press): void {
  if (press.button !== 0) return;
  if (!extendsSelection(press)) return followPointer(press, { click: () => select([]) });
  press.stopPropagation();
  const start = pointBox(toCanvas(press));
  const before = useDocument.getState().selection;
  const end = (): void => useGestures.setState({ selectionBox: undefined });
  followPointer(press, {
    move(event) {
      const selectionBox = boundsOf([start, pointBox(toCanvas(event))]);
      const inside = [...currentGraph().nodes.values()].filter(({ box }) => overlaps(box, selectionBox));
      useGestures.setState({ selectionBox });
      select([...before, ...inside.map(({ id }) => id)]);
    },
    drop: end,
    cancel() {
      end();
      select(before);
    },
  });
}
