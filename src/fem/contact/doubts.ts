/** Gaps and normals are taken at rest, node by node. These are the signs that this has missed the true obstacle. */
import { InputError } from '../../errors.ts';
import type { Vector } from '../../linalg/vector.ts';
import { brief } from '../../wording.ts';
import { pointText } from '../samples.ts';
import type { Obstacle } from './obstacle.ts';
import type { ContactState } from './state.ts';
import type { ContactNode, ContactSurface } from './surface.ts';

/** Beside the greatest displacement of the contact boundary, an error in a gap that makes the forces wrong. */
const MOST_ERROR = 0.05;

/** Before a solve. */
export function doubtAboutSize({ nodes }: ContactSurface, { bounds }: Obstacle): string | undefined {
  if (!bounds) return undefined;
  const width = bounds.high[0] - bounds.low[0];
  const { size } = nodes.reduce((nearest, node) => (node.gap < nearest.gap ? node : nearest));
  if (width >= size) return undefined;
  return (
    `The obstacle is ${brief(width)} across, and the cells nearest to it are ${brief(size)}. Only nodes feel it, so ` +
    'it may pass between them. Refine the mesh there.'
  );
}

/** After one. `displacement` is at all nodes of the space, and a gap below `closed` is rounding. */
export function doubtAboutContact(
  { surface: { nodes }, touching }: ContactState,
  obstacle: Obstacle,
  displacement: Vector,
  closed: number,
): string | undefined {
  const corner = nodes.find(({ onCorner }, index) => onCorner && touching[index]);
  if (corner) {
    return (
      `The node at ${pointText(corner.place)} touches a corner of the obstacle, which has no normal there, so its ` +
      'force may point the wrong way. Move the corner a little, or round it.'
    );
  }
  const moves = nodes.map(({ node, place: { length: d } }) =>
    displacement.subarray(d * node, d * (node + 1)),
  );
  const greatest = moves.reduce((most, move) => Math.max(most, Math.hypot(...move)), 0);
  const gaps = nodes.map((node, index) => trueGap(node, moves[index], obstacle));
  const errors = gaps.map((gap, index) => (touching[index] ? Math.abs(gap) : -gap) || 0);
  const worst = errors.reduce((most, error, index) => (error > errors[most] ? index : most), 0);
  if (errors[worst] > Math.max(MOST_ERROR * greatest, closed)) {
    const where = gaps[worst] > 0 ? 'away from the obstacle, and yet bears a force' : 'inside the obstacle';
    return (
      `The contact forces may be wrong: the node at ${pointText(nodes[worst].place)} ends up ` +
      `${brief(errors[worst], 2)} ${where}. Gaps and normals are taken at rest, and the body moves too far for that. ` +
      "Check the obstacle's place and the load, or start the body nearer to where it touches."
    );
  }
  return undefined;
}

/** NaN where the obstacle gives no distance. */
function trueGap({ place, gap, size }: ContactNode, move: Vector, obstacle: Obstacle): number {
  try {
    const moved = place.map((position, axis) => position + move[axis]);
    // The gap at rest may have been measured from an arc, and not from the node on its chord.
    return gap + obstacle.facing(moved, size).gap - obstacle.facing(place, size).gap;
  } catch (error) {
    if (error instanceof InputError) return NaN;
    throw error;
  }
}
