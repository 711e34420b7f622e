import { Maximize, Minus, Plus, Workflow } from 'lucide-react';
import {
  useEffect,
  useRef,
  useState,
  type DragEvent,
  type KeyboardEvent,
  type MouseEvent,
  type ReactElement,
} from 'react';
import { createPortal } from 'react-dom';
import { own } from '../../../src/graph/records.ts';
import { CommandButton } from '../commands/CommandButton.tsx';
import { showContextMenu } from '../commands/Menu.tsx';
import { CONTEXT_MENUS } from '../commands/menus.ts';
import { perform } from '../commands/table.ts';
import { insertNode, moveSelection } from '../document/actions.ts';
import { currentGraph, useDocument } from '../document/store.ts';
import { NODE_TYPE_DATA } from '../palette/Palette.tsx';
import { isTextField } from '../shell/focus.ts';
import { GRID, HEADER_HEIGHT, NODE_WIDTH, type Point } from './geometry.ts';
import { draggedBox, pressBackground, useGestures } from './gestures.ts';
import { NodeCard } from './NodeCard.tsx';
import { NoteCard } from './NoteCard.tsx';
import { HintBubble, Overlay } from './Overlay.tsx';
import { Surface, type Holders } from './surface.ts';
import { fitView, toCanvas, useViewport } from './viewport.ts';
import { WireLine } from './WireLine.tsx';
import './canvas.css';

/** Below this zoom, ports and parameters can't be read, and give way to larger titles. */
const FAR_ZOOM = 0.6;

const NUDGES: Partial<Record<string, Point>> = {
  ArrowLeft: { x: -GRID, y: 0 },
  ArrowRight: { x: GRID, y: 0 },
  ArrowUp: { x: 0, y: -GRID },
  ArrowDown: { x: 0, y: GRID },
};

/** Sets Rete up in the container and keeps it in step with the document. Returns what undoes that. */
function mount(container: HTMLElement, holders: (holders: Holders) => void): () => void {
  const surface = new Surface(container, {
    holders,
    transformed: (transform, byUser) => byUser && useViewport.setState({ transform, fitted: false }),
    dragged: (offset) => useGestures.setState({ offset, hint: undefined }),
    dropped() {
      const { offset } = useGestures.getState();
      useGestures.setState({ offset: undefined });
      if (offset) moveSelection(offset);
    },
  });
  const show = (): void => {
    const graph = currentGraph();
    const { offset } = useGestures.getState();
    surface.show(graph, new Map([...graph.nodes].map(([id, item]) => [id, draggedBox(item, offset)])));
  };
  const resizes = new ResizeObserver(() => useViewport.getState().fitted && fitView());
  const subscriptions = [
    useDocument.subscribe((now, before) => now.graph !== before.graph && show()),
    useGestures.subscribe((now, before) => now.offset !== before.offset && show()),
  ];
  useViewport.setState({ surface });
  fitView();
  show();
  resizes.observe(container);
  container.focus();
  return () => {
    for (const unsubscribe of subscriptions) unsubscribe();
    resizes.disconnect();
    surface.destroy();
    useGestures.setState({}, true);
  };
}

function dropNodeType(event: DragEvent): void {
  const spec = own(currentGraph().catalogue.nodes, event.dataTransfer.getData(NODE_TYPE_DATA));
  if (!spec) return;
  event.preventDefault();
  const { x, y } = toCanvas(event);
  insertNode(spec, { x: x - NODE_WIDTH / 2, y: y - HEADER_HEIGHT / 2 });
  useViewport.getState().surface?.container.focus();
}

function nudge(event: KeyboardEvent): void {
  const step = NUDGES[event.key];
  if (!step || isTextField(event.target)) return;
  event.preventDefault();
  const times = event.shiftKey ? 5 : 1;
  moveSelection({ x: times * step.x, y: times * step.y }, { nudge: true });
}

function openContextMenu(event: MouseEvent): void {
  if (isTextField(event.target)) return;
  event.preventDefault();
  const { selection, selectedWire } = useDocument.getState();
  const onBackground = event.target === event.currentTarget;
  const kind = onBackground ? 'canvas' : selectedWire ? 'wire' : selection.length > 0 ? 'node' : 'canvas';
  showContextMenu(CONTEXT_MENUS[kind], event);
}

export function Canvas(): ReactElement {
  const container = useRef<HTMLDivElement>(null);
  const [holders, setHolders] = useState<Holders>();
  const graph = useDocument((state) => state.graph);
  const far = useViewport(({ transform }) => transform.k < FAR_ZOOM);
  useEffect(() => (container.current ? mount(container.current, setHolders) : undefined), []);

  return (
    <div className="canvas" data-far={far}>
      <Dots />
      <div
        ref={container}
        className="canvas-surface"
        role="application"
        aria-label="Canvas"
        tabIndex={0}
        onPointerDownCapture={(event) => event.target === event.currentTarget && pressBackground(event)}
        onPointerMove={({ clientX, clientY }) => useViewport.setState({ pointer: { clientX, clientY } })}
        onPointerLeave={() =>
          document.querySelector('dialog') ?? useViewport.setState({ pointer: undefined })
        }
        onDoubleClick={(event) => event.target === event.currentTarget && perform('addNode')}
        onContextMenu={openContextMenu}
        onDragOver={(event) => event.dataTransfer.types.includes(NODE_TYPE_DATA) && event.preventDefault()}
        onDrop={dropNodeType}
        onKeyDown={nudge}
      >
        {[...graph.wires].map(([key, wire]) => {
          const holder = holders?.wires.get(key);
          return holder && createPortal(<WireLine graph={graph} wire={wire} />, holder, key);
        })}
        {[...graph.nodes].map(([id, item]) => {
          const holder = holders?.nodes.get(id);
          const card = item.spec?.annotation ? (
            <NoteCard item={item} />
          ) : (
            <NodeCard graph={graph} item={item} />
          );
          return holder && createPortal(card, holder, `node ${id}`);
        })}
        {holders && createPortal(<Overlay graph={graph} />, holders.overlay)}
      </div>
      {graph.nodes.size === 0 && (
        <div className="empty canvas-welcome">
          <Workflow size={30} strokeWidth={1.4} />
          <h3>Start with a mesh, or with your own matrices</h3>
          <p>
            Drag a node in from the palette, or double-click here. Then drag from its socket onto the empty
            canvas, and choose from the nodes that fit.
          </p>
        </div>
      )}
      <ZoomControls />
      <HintBubble />
    </div>
  );
}

function Dots(): ReactElement {
  const { x, y, k } = useViewport((viewport) => viewport.transform);
  const pitch = 2 * GRID * k * (k < 0.6 ? 2 : 1);
  const style = {
    backgroundSize: `${pitch}px ${pitch}px`,
    backgroundPosition: `${x - pitch / 2}px ${y - pitch / 2}px`,
  };
  return <div className="canvas-dots" style={style} />;
}

function ZoomControls(): ReactElement {
  const zoom = useViewport((viewport) => viewport.transform.k);
  return (
    <div className="canvas-zoom" role="group" aria-label="Zoom">
      <CommandButton id="zoomOut" icon={Minus} />
      <button type="button" title="Actual size" onClick={() => perform('resetZoom')}>
        {Math.round(100 * zoom)}%
      </button>
      <CommandButton id="zoomIn" icon={Plus} />
      <CommandButton id="fit" icon={Maximize} />
    </div>
  );
}
