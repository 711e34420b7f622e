/** Where a wire that is being dragged would go, and whether it may. */
import type { NodeSpec } from '../../../src/graph/catalogue.ts';
import { nounOf, referencesOf } from '../../../src/graph/links.ts';
import { own } from '../../../src/graph/records.ts';
import { whyNotConnect, type Wire } from '../../../src/graph/wires.ts';
import type { Graph, GraphNode } from '../document/graph.ts';
import { overlaps, pointBox, ROW_HEIGHT, socketPoint, type Point, type Port, type Side } from './geometry.ts';

/** How near to a socket the pointer must be to mean that socket, and not just its node. */
const SOCKET_REACH = 14;

export type Target = { wire: Wire; at: Point } | { refusal: string };

export const opposite = (side: Side): Side => (side === 'inputs' ? 'outputs' : 'inputs');

export function wireBetween(anchor: Port, node: string, port: string): Wire {
  const ends = [
    { node: anchor.node, port: anchor.port },
    { node, port },
  ];
  const [from, to] = anchor.side === 'outputs' ? ends : ends.reverse();
  return { from, to };
}

export function typeOfPort(graph: Graph, { node, side, port }: Port): string {
  return graph.nodes.get(node)?.spec?.[side][port].type ?? '';
}

/** The ports of a node type that are of the right type and side for a wire from `anchor`. */
export function matchingPorts(graph: Graph, anchor: Port, spec: NodeSpec | undefined): string[] {
  const type = typeOfPort(graph, anchor);
  const ports = Object.entries<{ type: string }>(spec?.[opposite(anchor.side)] ?? {});
  return ports.filter(([, port]) => port.type === type).map(([name]) => name);
}

/** An output that has the name of another input of its type is meant for that one: B for B, and not for A. */
function isMeantForAnother(graph: Graph, { from, to }: Wire): boolean {
  const inputs = graph.nodes.get(to.node)?.spec?.inputs ?? {};
  return from.port !== to.port && own(inputs, from.port)?.type === inputs[to.port].type;
}

/** Those that are worth offering. */
export function fittingPorts(graph: Graph, anchor: Port): Port[] {
  return [...graph.nodes.values()].flatMap(({ id, spec }) =>
    matchingPorts(graph, anchor, spec)
      .filter((port) => !isMeantForAnother(graph, wireBetween(anchor, id, port)))
      .filter((port) => !whyNotConnect(graph.project, graph.catalogue, wireBetween(anchor, id, port)))
      .map((port) => ({ node: id, side: opposite(anchor.side), port })),
  );
}

/** Undefined over empty canvas. */
export function targetAt(graph: Graph, anchor: Port, point: Point): Target | undefined {
  const near = [...graph.nodes.values()].filter(
    ({ box, spec }) => !spec?.annotation && overlaps(box, pointBox(point), SOCKET_REACH),
  );
  const item = near.findLast(({ box }) => overlaps(box, pointBox(point))) ?? near.at(-1);
  if (!item) return undefined;
  const { id, spec, box, title } = item;
  if (!spec) return { refusal: `'${id}' is of an unknown type, and can't be wired.` };
  const port = portMeant(graph, anchor, item, spec, point);
  if (port === undefined) {
    const guarded = matchingPorts(graph, anchor, spec).at(0);
    if (guarded !== undefined)
      return {
        refusal: `To wire this to '${spec.inputs[guarded].label}' of ${title}, drop it on that socket.`,
      };
    const noun = nounOf(graph.catalogue, typeOfPort(graph, anchor));
    return {
      refusal: `${title} has no ${anchor.side === 'outputs' ? 'input that takes' : 'output that gives'} ${noun}.`,
    };
  }
  const wire = wireBetween(anchor, id, port);
  const refusal = whyNotConnect(graph.project, graph.catalogue, wire);
  return refusal ? { refusal } : { wire, at: socketPoint(box, spec, opposite(anchor.side), port) };
}

/** The socket under the pointer; else one that matches: of the same name, in the pointer's row, still free, or any. */
function portMeant(
  graph: Graph,
  anchor: Port,
  item: GraphNode,
  spec: NodeSpec,
  point: Point,
): string | undefined {
  const side = opposite(anchor.side);
  const socket = (port: string): Point => socketPoint(item.box, spec, side, port);
  const inRow = Object.keys(spec[side]).find((port) => Math.abs(socket(port).y - point.y) <= ROW_HEIGHT / 2);
  if (inRow !== undefined && Math.abs(socket(inRow).x - point.x) <= SOCKET_REACH) return inRow;
  const matching = matchingPorts(graph, anchor, spec).filter(
    (port) => side === 'outputs' || !spec.inputs[port].socketOnly,
  );
  const free = matching.filter((port) => side === 'outputs' || referencesOf(item.node, port).length === 0);
  return [anchor.port, inRow, ...free, ...matching].find(
    (port) => port !== undefined && matching.includes(port),
  );
}
