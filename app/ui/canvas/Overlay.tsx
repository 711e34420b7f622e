/** What is drawn over the nodes. */
import type { ReactElement } from 'react';
import { linksInto } from '../../../src/graph/links.ts';
import type { Graph } from '../document/graph.ts';
import { beside } from '../dialogs/Modal.tsx';
import { HEADER_HEIGHT, socketPoint, wirePath, type Point } from './geometry.ts';
import { draggedBox, useGestures, type Wiring } from './gestures.ts';
import { portColour } from './hints.ts';

export function Overlay({ graph }: { graph: Graph }): ReactElement {
  const { wiring, selectionBox, offset } = useGestures();
  return (
    <svg className="wire" aria-hidden>
      {unknownLinks(graph, offset).map((path, index) => (
        <path key={index} className="wire-unknown" d={path} />
      ))}
      {wiring && <LooseWire graph={graph} wiring={wiring} />}
      {selectionBox && <rect className="selection-box" {...selectionBox} />}
    </svg>
  );
}

/** Links from or to a node of unknown type. They are kept and shown, but have no socket there to be moved by. */
function unknownLinks({ project, catalogue, nodes }: Graph, offset: Point | undefined): string[] {
  if ([...nodes.values()].every(({ spec }) => spec)) return [];
  return [...nodes.values()].flatMap((target) =>
    linksInto(project, catalogue, target.id).flatMap(({ node = '', port, input }) => {
      const source = nodes.get(node);
      if (!source || (source.spec && target.spec)) return [];
      const [from, to] = [draggedBox(source, offset), draggedBox(target, offset)];
      return wirePath(
        source.spec && port !== undefined
          ? socketPoint(from, source.spec, 'outputs', port)
          : { x: from.x + from.width, y: from.y + HEADER_HEIGHT / 2 },
        target.spec
          ? socketPoint(to, target.spec, 'inputs', input)
          : { x: to.x, y: to.y + HEADER_HEIGHT / 2 },
      );
    }),
  );
}

function LooseWire({ graph, wiring }: { graph: Graph; wiring: Wiring }): ReactElement | undefined {
  const { anchor, end, refused } = wiring;
  const item = graph.nodes.get(anchor.node);
  if (!item?.spec) return undefined;
  const start = socketPoint(item.box, item.spec, anchor.side, anchor.port);
  return (
    <g
      className="wire-loose"
      data-refused={refused}
      color={refused ? 'var(--bad)' : portColour(graph, anchor)}
    >
      <path d={anchor.side === 'outputs' ? wirePath(start, end) : wirePath(end, start)} />
      <circle cx={end.x} cy={end.y} r={4} />
    </g>
  );
}

export function HintBubble(): ReactElement | undefined {
  const hint = useGestures((gestures) => gestures.hint);
  if (!hint) return undefined;
  return (
    <div className="hint" role="tooltip" data-refusal={hint.refusal} style={beside(hint, 300, 110, 14)}>
      <strong>{hint.title}</strong>
      {hint.lines.map((line, index) => (
        <p key={index}>{line}</p>
      ))}
    </div>
  );
}
