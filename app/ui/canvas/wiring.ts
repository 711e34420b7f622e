/** Dragging a wire: from a socket, or by picking up one that is there. */
import { produce } from 'immer';
import { nounOf } from '../../../src/graph/links.ts';
import { disconnect, type Wire } from '../../../src/graph/wires.ts';
import { notify } from '../dialogs/Toasts.tsx';
import { insertNode, rewire } from '../document/actions.ts';
import { analyse, wireKey, type Graph } from '../document/graph.ts';
import { currentGraph, select, selectWire } from '../document/store.ts';
import { pickNodeType } from '../palette/pick-node.tsx';
import { followPointer, type ScreenPoint } from '../shell/pointer.ts';
import { HEADER_HEIGHT, NODE_WIDTH, ROW_HEIGHT, type Port } from './geometry.ts';
import { portKey, useGestures } from './gestures.ts';
import { fittingPorts, matchingPorts, targetAt, typeOfPort, wireBetween } from './targets.ts';
import { toCanvas, useViewport } from './viewport.ts';

const endGesture = (): void => useGestures.setState({ wiring: undefined, hint: undefined });

export function pressSocket(press: ScreenPoint, port: Port): void {
  const { nodes, wires } = currentGraph();
  const takesOne = port.side === 'inputs' && !nodes.get(port.node)?.spec?.inputs[port.port].many;
  const held =
    takesOne && [...wires.values()].find(({ to }) => to.node === port.node && to.port === port.port);
  if (held) pressWire(press, held);
  else drag(press, currentGraph(), port, () => select([port.node]));
}

/** A click selects it. A drag takes its end off the input, as if it had never been there. */
export function pressWire(press: ScreenPoint, wire: Wire): void {
  const { project, catalogue } = currentGraph();
  const without = produce(project, (draft) => disconnect(draft, catalogue, wire));
  drag(
    press,
    analyse(without, catalogue),
    { ...wire.from, side: 'outputs' },
    () => selectWire(wireKey(wire)),
    wire,
  );
}

function drag(press: ScreenPoint, graph: Graph, anchor: Port, click: () => void, lifted?: Wire): void {
  const fitting = new Set(fittingPorts(graph, anchor).map(portKey));
  const { project } = currentGraph();
  followPointer(press, {
    click,
    cancel: endGesture,
    move({ clientX, clientY }) {
      const point = toCanvas({ clientX, clientY });
      const target = targetAt(graph, anchor, point);
      const refusal = target && 'refusal' in target ? target.refusal : undefined;
      const end = target && 'at' in target ? target.at : point;
      useGestures.setState({
        wiring: { anchor, end, fitting, lifted: lifted && wireKey(lifted), refused: refusal !== undefined },
        hint: refusal
          ? { clientX, clientY, title: "Can't wire this", lines: [refusal], refusal: true }
          : undefined,
      });
    },
    drop(event) {
      const over = document.elementFromPoint(event.clientX, event.clientY);
      const inside = useViewport.getState().surface?.container.contains(over);
      // A shortcut may have changed the project while the button was down.
      if (!inside || currentGraph().project !== project) return endGesture();
      const target = targetAt(graph, anchor, toCanvas(event));
      if (!target && !lifted) return void offerNodes(graph, anchor, event).finally(endGesture);
      endGesture();
      if (!target) rewire({ remove: lifted });
      else if ('refusal' in target) notify(target.refusal, 'warning');
      else if (!lifted || wireKey(lifted) !== wireKey(target.wire))
        rewire({ remove: lifted, add: target.wire });
    },
  });
}

async function offerNodes(graph: Graph, anchor: Port, at: ScreenPoint): Promise<void> {
  const forwards = anchor.side === 'outputs';
  const { x, y } = toCanvas(at);
  const spec = await pickNodeType({
    title: `Add a node that ${forwards ? 'takes' : 'gives'} ${nounOf(graph.catalogue, typeOfPort(graph, anchor))}`,
    accepts: (candidate) => matchingPorts(graph, anchor, candidate).length > 0,
    at,
  });
  if (!spec) return;
  const ports = matchingPorts(graph, anchor, spec);
  const port = ports.includes(anchor.port) ? anchor.port : ports[0];
  const place = { x: forwards ? x : x - NODE_WIDTH, y: y - HEADER_HEIGHT - ROW_HEIGHT / 2 };
  insertNode(spec, place, (id) => wireBetween(anchor, id, port));
}
