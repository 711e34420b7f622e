/** Lays a contact boundary out for plotting: along a line in 2D, and on a plane in 3D. */
import type { ContactState } from './state.ts';
import type { ContactSurface } from './surface.ts';

export type Abscissa = 'x' | 'y' | 'length';

/** The nodes in order, with their positions. A node of −1 stands between two stretches that are not joined. */
export interface Profile {
  readonly nodes: number[];
  readonly positions: number[];
}

/** The first coordinate that tells all the nodes apart in the boundary's own order; else the length along it. */
export function naturalAbscissa(surfaces: readonly ContactSurface[]): Abscissa {
  const rises = ({ positions, nodes }: Profile): boolean =>
    positions.every((position, k) => k === 0 || nodes[k] < 0 || position > positions[k - 1]);
  return (
    (['x', 'y'] as const).find((axis) => surfaces.every((each) => rises(walked(each, axis)))) ?? 'length'
  );
}

export function profileOf(surface: ContactSurface, along: Abscissa): Profile {
  const { nodes, positions } = walked(surface, along);
  const order = [...nodes.keys()].sort((a, b) => positions[a] - positions[b]);
  return { nodes: order.map((k) => nodes[k]), positions: order.map((k) => positions[k]) };
}

function walked(surface: ContactSurface, along: Abscissa): Profile {
  const placeOf = (index: number): readonly number[] => surface.nodes[index].place;
  const axis = along === 'y' ? 1 : 0;
  const start = (chain: number[]): number => placeOf(chain[0])[axis];
  const chains = chainsOf(surface)
    .map((chain) => (along !== 'length' && start(chain.slice(-1)) < start(chain) ? chain.reverse() : chain))
    .sort((a, b) => start(a) - start(b));
  const nodes = chains.flatMap((chain) => [-1, ...chain]).slice(1);
  let position = 0;
  const positions = nodes.map((index, k) => {
    if (index < 0) return position;
    const [here, before] = [placeOf(index), placeOf(nodes[k - 1] >= 0 ? nodes[k - 1] : index)];
    position =
      along === 'length' ? position + Math.hypot(here[0] - before[0], here[1] - before[1]) : here[axis];
    return position;
  });
  return { nodes, positions };
}

/** With the body on their left. A closed one starts, and ends, where the gap was widest. */
function chainsOf({ nodes, pieces }: ContactSurface): number[][] {
  const next = new Map(pieces.map(([from, to]) => [from, to]));
  const reached = new Set(next.values());
  const starts = [...next.keys()].sort(
    (a, b) => Number(reached.has(a)) - Number(reached.has(b)) || nodes[b].gap - nodes[a].gap,
  );
  return starts.flatMap((start) => {
    const chain = [start];
    for (let to = next.get(start); to !== undefined; to = next.get(to)) {
      next.delete(chain[chain.length - 1]);
      chain.push(to);
    }
    return chain.length > 1 ? [chain] : [];
  });
}

/** A 3D boundary as seen along the axis that bears the most force: the triangles that face that way. */
export function footprintOf({ surface: { nodes, pieces }, forces }: ContactState): {
  axes: number[];
  triangles: (readonly number[])[];
} {
  const weights = forces.some((force) => force > 0) ? forces : forces.map(() => 1);
  const ways = [0, 1, 2].flatMap((axis) =>
    [1, -1].map((sign) => {
      const load = nodes.reduce(
        (sum, { normal }, i) => sum + weights[i] * Math.max(0, sign * normal[axis]),
        0,
      );
      return { axis, sign, load };
    }),
  );
  const { axis, sign } = ways.reduce((most, way) => (way.load > most.load ? way : most));
  const [a, b] = [(axis + 1) % 3, (axis + 2) % 3];
  const outwards = (piece: readonly number[]): number => {
    const [p, q, r] = piece.map((index) => nodes[index].place);
    return (q[a] - p[a]) * (r[b] - p[b]) - (q[b] - p[b]) * (r[a] - p[a]);
  };
  return {
    axes: [0, 1, 2].toSpliced(axis, 1),
    triangles: pieces.filter((piece) => sign * outwards(piece) < 0),
  };
}
