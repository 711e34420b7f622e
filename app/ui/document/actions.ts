/** What the user does to the nodes of the open document, one undo step each. */
import type { NodeSpec } from '../../../src/graph/catalogue.ts';
import { applyFix } from '../../../src/graph/fixes.ts';
import type { Json, Project } from '../../../src/graph/project.ts';
import { own } from '../../../src/graph/records.ts';
import type { Fix } from '../../../src/graph/report.ts';
import { connect, disconnect, removeNodes, renameNode, type Wire } from '../../../src/graph/wires.ts';
import { count } from '../../../src/wording.ts';
import { boundsOf, boxOf, NODE_WIDTH, type Box, type Point } from '../canvas/geometry.ts';
import { fitView, reveal, useViewport, viewCentre } from '../canvas/viewport.ts';
import { carryResult } from '../run/store.ts';
import { addNode, excerpt, feedLikeOriginals, insertCopies, moveNodes, newNode } from './edits.ts';
import { analyse } from './graph.ts';
import { arrange, COLUMN_WIDTH, freePlace, withPlaces } from './layout.ts';
import { columnFor, roomFor } from './placement.ts';
import { currentGraph, edit, select, selectedNodes, useDocument } from './store.ts';

const allBoxes = (): Box[] => [...currentGraph().nodes.values()].map(({ box }) => box);

/** Selects nodes, and brings them into view. */
export function goTo(...ids: string[]): void {
  select(ids);
  const boxes = selectedNodes().map(({ box }) => box);
  if (boxes.length > 0) reveal(boundsOf(boxes));
}

/** A view of the whole graph stays one, unless the user has pointed at the place: that must not move away. */
function showAdded(ids: string[], pointedAt: Point | undefined): void {
  if (!pointedAt && useViewport.getState().fitted) fitView();
  goTo(...ids);
}

/** With no place given, it goes to its column in the flow of data, or else to the middle of the view. */
export function insertNode(spec: NodeSpec, at?: Point, wireFor?: (id: string) => Wire): void {
  const centre = viewCentre();
  const wanted = columnFor(currentGraph(), spec) ?? { x: centre.x - NODE_WIDTH / 2, y: centre.y - 60 };
  const { place, pushed } = at
    ? { place: at, pushed: [] }
    : roomFor(currentGraph(), spec, boxOf(newNode(spec, wanted), spec));
  let id = '';
  edit(`add ${spec.title}`, (draft) => {
    moveNodes(draft, pushed, { x: COLUMN_WIDTH, y: 0 });
    id = addNode(draft, spec, place);
    if (wireFor) connect(draft, currentGraph().catalogue, wireFor(id));
  });
  showAdded([id], at);
}

/** A node that the fix adds goes in the column before the one that it feeds. */
export function makeFix(fix: Fix): void {
  const { catalogue } = currentGraph();
  const added: string[] = [];
  edit(fix.title.charAt(0).toLowerCase() + fix.title.slice(1), (draft) => {
    const taken = allBoxes();
    for (const { id, feeds } of applyFix(draft, catalogue, fix)) {
      const node = draft.nodes[id];
      const [x, y] = draft.nodes[feeds].at ?? [0, 0];
      const wanted = { ...boxOf(node, catalogue.nodes[node.type]), x: x - COLUMN_WIDTH, y };
      const place = freePlace(wanted, taken);
      node.at = [place.x, place.y];
      taken.push({ ...wanted, ...place });
      added.push(id);
    }
  });
  if (added.length > 0) showAdded(added, undefined);
}

/** Adds a wire, removes one, or does both at once. */
export function rewire({ add, remove }: { add?: Wire; remove?: Wire }): void {
  const { catalogue } = currentGraph();
  edit(`${add && remove ? 'move' : add ? 'add' : 'remove'} wire`, (draft) => {
    if (remove) disconnect(draft, catalogue, remove);
    if (add) connect(draft, catalogue, add);
  });
}

export function deleteSelection(): void {
  const { selection, selectedWire, graph } = useDocument.getState();
  if (selectedWire) rewire({ remove: graph.wires.get(selectedWire) });
  else edit(`delete ${count(selection.length, 'node')}`, (draft) => removeNodes(draft, selection));
}

export function moveSelection(by: Point, { nudge = false } = {}): void {
  const { selection } = useDocument.getState();
  const field = nudge ? `place ${selection.join(' ')}` : undefined;
  edit(`move ${count(selection.length, 'node')}`, (draft) => moveNodes(draft, selection, by), field);
}

/** The copies keep their arrangement, and go to the first free place at or below `at`, or below the originals. */
export function insertProject(verb: 'paste' | 'duplicate', project: Project, at?: Point): void {
  const { catalogue } = currentGraph();
  const source = withPlaces(project, catalogue);
  const boxes = [...analyse(source, catalogue).nodes.values()].map(({ box }) => box);
  if (boxes.length === 0) return;
  const bounds = boundsOf(boxes);
  const place = freePlace({ ...bounds, ...at }, allBoxes());
  let ids: string[] = [];
  edit(`${verb} ${count(boxes.length, 'node')}`, (draft) => {
    ids = insertCopies(draft, catalogue, source, { x: place.x - bounds.x, y: place.y - bounds.y });
    if (verb === 'duplicate') feedLikeOriginals(draft, catalogue, Object.keys(source.nodes), ids);
  });
  showAdded(ids, at);
}

export function duplicateSelection(): void {
  const { graph, selection } = useDocument.getState();
  insertProject('duplicate', excerpt(graph.project, selection));
}

export function arrangeAll(): void {
  const { project, catalogue } = currentGraph();
  edit('arrange', (draft) => {
    for (const [id, { x, y }] of arrange(project, catalogue, Object.keys(project.nodes))) {
      draft.nodes[id].at = [x, y];
    }
  });
  fitView();
}

/** Undefined removes it. */
export function setParam(id: string, name: string, value: Json | undefined): void {
  const label = own(currentGraph().nodes.get(id)?.spec?.params ?? {}, name)?.label ?? name;
  edit(
    `change ${label}`,
    (draft) => {
      if (value === undefined) Reflect.deleteProperty(draft.nodes[id].params, name);
      else draft.nodes[id].params[name] = value;
    },
    `${id} param ${name}`,
  );
}

export function setLabel(id: string, label: string): void {
  edit(
    'change label',
    (draft) => {
      if (label) draft.nodes[id].label = label;
      else delete draft.nodes[id].label;
    },
    `${id} label`,
  );
}

export function changeId(from: string, to: string): void {
  const { selection } = useDocument.getState();
  carryResult(from, to);
  edit('change id', (draft) => renameNode(draft, from, to));
  select(selection.map((id) => (id === from ? to : id)));
}
