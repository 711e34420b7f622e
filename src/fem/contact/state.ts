/** What a solution does at the obstacle: its gaps, and the pressure that its nodal forces stand for. */
import type { Vector } from '../../linalg/vector.ts';
import { gapAfter, type ContactRows } from './rows.ts';
import type { ContactSurface } from './surface.ts';

/** Each array has an entry for each node of the surface. */
export interface ContactState {
  readonly surface: ContactSurface;
  readonly forces: Float64Array;
  readonly pressures: Float64Array;
  readonly gaps: Float64Array;
  readonly touching: readonly boolean[];
}

export interface ContactFigures {
  readonly peakPressure: number;
  /** The length or the area of the boundary that the touching nodes stand for. */
  readonly extent: number;
  /** The force of the obstacle on the body. */
  readonly resultant: number[];
  /** The sum of the nodal forces, whatever their directions. */
  readonly normalForce: number;
  readonly touching: number;
}

/** Beside the greatest force, one that is only rounding. */
const NEGLIGIBLE = 1e-10;

export function contactState(
  surface: ContactSurface,
  rows: ContactRows,
  thickness: number,
  { displacement, p }: { displacement: Vector; p: Vector },
): ContactState {
  const { nodes } = surface;
  const forces = new Float64Array(nodes.length);
  rows.owners.forEach((index, row) => (forces[index] = rows.isHeld(index) ? 0 : p[row]));
  const gaps = Float64Array.from(nodes, (node) => gapAfter(node, displacement));
  const least = NEGLIGIBLE * forces.reduce((most, force) => Math.max(most, force), 0);
  const touching = Array.from(forces, (force) => force > least);
  gaps.forEach((gap, index) => (gaps[index] = touching[index] && Math.abs(gap) <= rows.closed ? 0 : gap));

  const bears = (index: number): boolean => nodes[index].measure > 0 && !rows.isHeld(index);
  const measureOf = (some: number[]): number => some.reduce((sum, index) => sum + nodes[index].measure, 0);
  const others = [...nodes.keys()].filter((index) => !bears(index));
  const pressures = forces.map((force, index) =>
    bears(index) ? force / (thickness * nodes[index].measure) : 0,
  );
  // An even pressure puts no force on a quadratic triangle's corners. What they do carry goes to the edges around them.
  for (const index of others) {
    const around = nodes[index].neighbours.filter(bears);
    for (const other of around) pressures[other] += forces[index] / (thickness * measureOf(around));
  }
  // Those corners, and the nodes whose force is shared with a support, take the pressure around them.
  for (const index of others) {
    const around = nodes[index].neighbours.filter(bears);
    const held = rows.isHeld(index);
    if (held && gaps[index] > rows.closed) continue;
    for (const other of around)
      pressures[index] += (pressures[other] * nodes[other].measure) / measureOf(around);
    touching[index] ||= around.length > 0 && around.every((other) => touching[other]);
  }
  return { surface, forces, pressures, gaps, touching };
}

export function contactFigures({
  surface: { nodes },
  forces,
  pressures,
  touching,
}: ContactState): ContactFigures {
  const total = (term: (index: number) => number): number =>
    nodes.reduce((sum, _, index) => sum + term(index), 0);
  return {
    peakPressure: pressures.reduce((most, pressure) => Math.max(most, pressure), 0),
    extent: total((index) => (touching[index] ? nodes[index].measure : 0)),
    resultant: nodes[0].normal.map((_, k) => total((index) => forces[index] * nodes[index].normal[k])),
    normalForce: total((index) => forces[index]),
    touching: total((index) => Number(touching[index])),
  };
}
