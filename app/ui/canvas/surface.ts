/** Rete, as a view only: it pans, zooms, holds an element for each node and wire, and reports drags. */
import { NodeEditor, type GetSchemes } from 'rete';
import { AreaExtensions, AreaPlugin, Drag } from 'rete-area-plugin';
import type { Graph } from '../document/graph.ts';
import { snap, type Point } from './geometry.ts';

type Schemes = GetSchemes<{ id: string }, { id: string; source: string; target: string }>;

export const ZOOM = { min: 0.15, max: 2 };

export interface Transform extends Point {
  k: number;
}

/** What React draws into. */
export interface Holders {
  nodes: ReadonlyMap<string, HTMLElement>;
  wires: ReadonlyMap<string, HTMLElement>;
  overlay: HTMLElement;
}

interface Listeners {
  holders: (holders: Holders) => void;
  transformed: (transform: Transform, byUser: boolean) => void;
  dragged: (offset: Point) => void;
  dropped: () => void;
}

export class Surface {
  readonly #editor = new NodeEditor<Schemes>();
  readonly #area: AreaPlugin<Schemes>;
  readonly #overlay = document.createElement('div');
  /** Rete's changes are asynchronous, and must not interleave. */
  #queue: Promise<unknown> = Promise.resolve();
  #steering = false;
  #destroyed = false;
  #picked?: { id: string; from: Point };

  constructor(
    readonly container: HTMLElement,
    private readonly listeners: Listeners,
  ) {
    this.#area = new AreaPlugin<Schemes>(container);
    this.#editor.use(this.#area);
    this.#overlay.className = 'canvas-overlay';
    this.#area.area.content.add(this.#overlay);
    this.#area.area.setDragHandler(new Drag({ down: ({ button }) => button <= 1, move: () => true }));
    AreaExtensions.restrictor(this.#area, { scaling: ZOOM });
    this.#area.addPipe((signal) => {
      switch (signal.type) {
        case 'zoom':
          return signal.data.source === 'dblclick' ? undefined : signal;
        case 'zoomed':
        case 'translated':
          listeners.transformed({ ...this.#area.area.transform }, !this.#steering);
          break;
        case 'nodepicked': {
          const from = this.#area.nodeViews.get(signal.data.id)?.position;
          this.#picked = from && { id: signal.data.id, from };
          break;
        }
        case 'nodetranslate': {
          if (signal.data.id !== this.#picked?.id) break;
          const { from } = this.#picked;
          const offset = {
            x: snap(signal.data.position.x - from.x),
            y: snap(signal.data.position.y - from.y),
          };
          listeners.dragged(offset);
          return {
            ...signal,
            data: { ...signal.data, position: { x: from.x + offset.x, y: from.y + offset.y } },
          };
        }
        case 'nodedragged':
          this.#drop();
          break;
        default:
          break;
      }
      return signal;
    });
  }

  /** Makes Rete's nodes and connections those of the graph, at the places given. */
  show(graph: Graph, places: ReadonlyMap<string, Point>): void {
    this.#enqueue(async () => {
      if (await this.#reconcile(graph)) this.#announceHolders();
      for (const [id, view] of this.#area.nodeViews) {
        const { x, y } = places.get(id) ?? view.position;
        if (id !== this.#picked?.id && (x !== view.position.x || y !== view.position.y))
          await view.translate(x, y);
      }
    });
  }

  steer({ x, y, k }: Transform): void {
    this.#enqueue(async () => {
      this.#steering = true;
      await this.#area.area.zoom(k);
      await this.#area.area.translate(x, y);
      this.#steering = false;
    });
  }

  destroy(): void {
    this.#destroyed = true;
    this.#area.destroy();
    this.container.replaceChildren();
  }

  #drop(): void {
    this.#picked = undefined;
    this.listeners.dropped();
  }

  #enqueue(work: () => Promise<void>): void {
    // Work that is still queued when another project opens would find the views gone, and add its nodes twice.
    this.#queue = this.#queue.then(() => (this.#destroyed ? undefined : work())).catch(reportError);
  }

  /** Resolves to whether anything came or went. */
  async #reconcile({ nodes, wires }: Graph): Promise<boolean> {
    const editor = this.#editor;
    const { nodeViews, connectionViews } = this.#area;
    const changes = [
      ...[...connectionViews.keys()]
        .filter((id) => !wires.has(id))
        .map((id) => () => editor.removeConnection(id)),
      ...[...nodeViews.keys()].filter((id) => !nodes.has(id)).map((id) => () => editor.removeNode(id)),
      ...[...nodes.keys()].filter((id) => !nodeViews.has(id)).map((id) => () => editor.addNode({ id })),
      ...[...wires]
        .filter(([id]) => !connectionViews.has(id))
        .map(
          ([id, { from, to }]) =>
            () =>
              editor.addConnection({ id, source: from.node, target: to.node }),
        ),
    ];
    for (const change of changes) await change();
    // A node that is deleted in the middle of a drag never reports its end.
    if (this.#picked && !nodes.has(this.#picked.id)) this.#drop();
    return changes.length > 0;
  }

  #announceHolders(): void {
    const elements = (views: Map<string, { element: HTMLElement }>): Map<string, HTMLElement> =>
      new Map([...views].map(([id, { element }]) => [id, element]));
    const { nodeViews, connectionViews } = this.#area;
    this.listeners.holders({
      nodes: elements(nodeViews),
      wires: elements(connectionViews),
      overlay: this.#overlay,
    });
  }
}
