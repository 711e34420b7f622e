/** Where a node belongs before it has any wire, judged by the types of its ports. */
import { max, min } from 'd3';
import type { NodeSpec } from '../../../src/graph/catalogue.ts';
import type { Box, Point } from '../canvas/geometry.ts';
import type { Graph } from './graph.ts';
import { COLUMN_WIDTH } from './layout.ts';

interface Placed {
  spec: NodeSpec;
  box: Box;
}

const familyOf = ({ type }: NodeSpec): string => type.slice(0, type.indexOf('.'));
const gives = (spec: NodeSpec, type: string): boolean =>
  Object.values(spec.outputs).some((output) => output.type === type);

function needsOf(spec: NodeSpec): string[] {
  const required = Object.values(spec.inputs).filter(({ optional }) => !optional);
  return [...new Set(required.map(({ type }) => type))].sort();
}

/** Two operators on the same spaces, or two strategies. Two refinements are not: one may feed the other. */
function areSiblings(a: NodeSpec, b: NodeSpec): boolean {
  const needs = needsOf(a);
  const alike = familyOf(a) === familyOf(b) && needs.join() === needsOf(b).join();
  return alike && !needs.some((type) => gives(b, type));
}

/** So many columns from the first or last column of a group, level with the top of that one. */
function columnBy(group: Placed[], end: 'first' | 'last', columns: number): Point | undefined {
  const lefts = group.map(({ box }) => box.x);
  const x = end === 'first' ? min(lefts) : max(lefts);
  const y = min(group, ({ box }) => (box.x === x ? box.y : undefined));
  return x === undefined || y === undefined ? undefined : { x: x + columns * COLUMN_WIDTH, y };
}

/**
 * The top of its column: that of its siblings, or the one after what could feed it, or the one before what it could
 * feed. Failing those, the order of the palette decides. Nothing for a note, or on an empty canvas.
 */
export function columnFor({ nodes, catalogue }: Graph, added: NodeSpec): Point | undefined {
  if (added.annotation) return undefined;
  const placed = [...nodes.values()].flatMap(({ spec, box }) =>
    spec && !spec.annotation ? { spec, box } : [],
  );
  const those = (matches: (spec: NodeSpec) => boolean): Placed[] =>
    placed.filter(({ spec }) => matches(spec));
  const rank = (spec: NodeSpec): number => Object.keys(catalogue.families).indexOf(familyOf(spec));
  const needs = needsOf(added);

  const siblings = those((spec) => areSiblings(added, spec));
  const sources = those((spec) => needs.some((type) => gives(spec, type)));
  const users = those((spec) => Object.values(spec.inputs).some(({ type }) => gives(added, type)));
  const earlier = those((spec) => rank(spec) <= rank(added));
  return (
    columnBy(siblings, 'first', 0) ??
    columnBy(sources, 'last', 1) ??
    columnBy(users, 'first', -1) ??
    columnBy(earlier, 'last', needs.length > 0 ? 1 : 0) ??
    columnBy(placed, 'first', -1)
  );
}
