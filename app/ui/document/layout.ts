/** Finds places for nodes. */
import { max, mean, min } from 'd3';
import type { Catalogue } from '../../../src/graph/catalogue.ts';
import { sourcesOf, specOf } from '../../../src/graph/links.ts';
import { dependencyOrder } from '../../../src/graph/order.ts';
import type { Project } from '../../../src/graph/project.ts';
import { mapValues } from '../../../src/graph/records.ts';
import { boxOf, GRID, overlaps, snap, type Box, type Point } from '../canvas/geometry.ts';

export const COLUMN_WIDTH = 240;
const GAP = 16;

/** The nearest place at or below `wanted` that keeps clear of `others`. */
export function freePlace(wanted: Box, others: readonly Box[]): Point {
  const box = { ...wanted, x: snap(wanted.x), y: snap(wanted.y) };
  for (const other of others.toSorted((a, b) => a.y - b.y)) {
    if (overlaps(box, other, GAP)) box.y = Math.ceil((other.y + other.height + GAP) / GRID) * GRID;
  }
  return { x: box.x, y: box.y };
}

/** Places for the nodes in `ids`: in columns along the flow, each level with its sources, clear of all others. */
export function arrange(project: Project, catalogue: Catalogue, ids: readonly string[]): Map<string, Point> {
  const box = (id: string): Box => boxOf(project.nodes[id], specOf(project, catalogue, id));
  const columns = columnsOf(project);
  const fixed = Object.keys(project.nodes).filter((id) => !ids.includes(id));
  const placed = new Map(fixed.map((id) => [id, box(id)]));
  const isNote = (id: string): boolean => specOf(project, catalogue, id)?.annotation !== undefined;
  const sources = (id: string): Box[] => sourcesOf(project, id).flatMap((source) => placed.get(source) ?? []);
  const place = (id: string, wanted: Point): void => {
    placed.set(id, { ...box(id), ...freePlace({ ...box(id), ...wanted }, [...placed.values()]) });
  };

  const working = ids.filter((id) => !isNote(id));
  for (const id of working.toSorted((a, b) => (columns.get(a) ?? 0) - (columns.get(b) ?? 0))) {
    const after = max(sources(id), ({ x }) => x + COLUMN_WIDTH);
    const x = after ?? (columns.get(id) ?? 0) * COLUMN_WIDTH;
    place(id, { x, y: mean(sources(id), ({ y }) => y) ?? 0 });
  }
  for (const id of ids.filter(isNote)) place(id, { x: 0, y: 0 });
  return new Map([...placed].filter(([id]) => ids.includes(id)));
}

/** Each node comes after its sources. One that has none comes just before the first node that it feeds. */
function columnsOf(project: Project): Map<string, number> {
  const { order } = dependencyOrder(Object.keys(project.nodes), (id) => sourcesOf(project, id));
  const columns = new Map<string, number>();
  for (const id of order) {
    columns.set(id, max(sourcesOf(project, id), (source) => (columns.get(source) ?? 0) + 1) ?? 0);
  }
  for (const id of order.filter((each) => columns.get(each) === 0)) {
    const users = order.filter((user) => sourcesOf(project, user).includes(id));
    columns.set(id, (min(users, (user) => columns.get(user)) ?? 1) - 1);
  }
  return columns;
}

/** A project typed by hand need not say where its nodes are. */
export function withPlaces(project: Project, catalogue: Catalogue): Project {
  const unplaced = Object.keys(project.nodes).filter((id) => !project.nodes[id].at);
  const places = arrange(project, catalogue, unplaced);
  const nodes = mapValues(project.nodes, (node, id): Project['nodes'][string] => {
    const place = places.get(id);
    return place ? { ...node, at: [place.x, place.y] } : node;
  });
  return { ...project, nodes };
}
