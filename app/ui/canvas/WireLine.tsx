import type { ReactElement } from 'react';
import type { Wire } from '../../../src/graph/wires.ts';
import { wireKey, type Graph } from '../document/graph.ts';
import { selectWire, useDocument } from '../document/store.ts';
import { useRun } from '../run/store.ts';
import { socketPoint, wirePath, type Port } from './geometry.ts';
import { draggedBox, useGestures } from './gestures.ts';
import { hintOn, portColour } from './hints.ts';
import { pressWire } from './wiring.ts';

export function WireLine({ graph, wire }: { graph: Graph; wire: Wire }): ReactElement | undefined {
  const { from, to } = wire;
  const key = wireKey(wire);
  const selected = useDocument(({ selectedWire }) => selectedWire === key);
  const attached = useDocument(
    ({ selection }) => selection.includes(from.node) || selection.includes(to.node),
  );
  const offset = useGestures((gestures) => (attached ? gestures.offset : undefined));
  const lifted = useGestures(({ wiring }) => wiring?.lifted === key);
  const flowing = useRun(({ activity }) => activity?.node === to.node);
  const source = graph.nodes.get(from.node);
  const target = graph.nodes.get(to.node);
  if (lifted || !source?.spec || !target?.spec) return undefined;

  const origin: Port = { ...from, side: 'outputs' };
  const faulty = source.spec.outputs[from.port].type !== target.spec.inputs[to.port].type;
  const path = wirePath(
    socketPoint(draggedBox(source, offset), source.spec, 'outputs', from.port),
    socketPoint(draggedBox(target, offset), target.spec, 'inputs', to.port),
  );
  return (
    <svg
      className="wire"
      aria-hidden
      data-wire={`${from.node}.${from.port} ${to.node}.${to.port}`}
      data-selected={selected}
      data-attached={attached}
      data-flowing={flowing}
      style={{ color: faulty ? 'var(--bad)' : portColour(graph, origin) }}
    >
      <path
        className="wire-reach"
        d={path}
        onPointerDownCapture={(event) => {
          if (event.button === 2) selectWire(key);
          if (event.button !== 0) return;
          event.stopPropagation();
          pressWire(event, wire);
        }}
        {...hintOn(origin)}
      />
      <path className="wire-line" d={path} />
    </svg>
  );
}
