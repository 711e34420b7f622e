/** The constraints gap + n · u ≥ 0, as B u ≤ g. With unit normals, p is the force on each node. */
import { InputError } from '../../errors.ts';
import { withScratch, type Region } from '../../kernels/region.ts';
import { select, subsetWhere } from '../../linalg/algebra.ts';
import { csrFromTriplets } from '../../linalg/csr.ts';
import { SparseMatrix } from '../../linalg/matrix.ts';
import type { Vector } from '../../linalg/vector.ts';
import { boundsOf, longestSide } from '../../mesh/geometry.ts';
import type { FlowBoundary } from '../boundary.ts';
import type { ContactNode, ContactSurface } from './surface.ts';

export interface ContactRows {
  readonly B: SparseMatrix;
  readonly g: Vector;
  /** The contact node of each row. */
  readonly owners: readonly number[];
  /** Whether a support fixes that contact node along the normal. */
  isHeld(index: number): boolean;
  /** A gap that is zero but for the rounding of coordinates. */
  readonly closed: number;
}

/** A node that can move less than this along the normal, for each unit that it moves at all, is held. */
const SQUARE = 1e-8;
const ROUNDING = 1e-12;

/** What a gap has become. `displacement` is at all nodes of the space. */
export function gapAfter({ node, gap, normal }: ContactNode, displacement: Vector | undefined): number {
  return normal.reduce((sum, part, k) => sum + part * (displacement?.[normal.length * node + k] ?? 0), gap);
}

/**
 * A node that a support holds along the normal gets no row, as the two forces on it could not be told apart. But if
 * the support holds it inside the obstacle it gets a row of zeros, which no u can meet.
 */
export function contactRows(
  { spaces, unknowns, lift }: FlowBoundary,
  { nodes }: ContactSurface,
  region: Region,
): ContactRows {
  const { dimension: d, velocity: space, mesh } = spaces;
  const box = boundsOf(mesh);
  const closed = ROUNDING * Math.max(longestSide(box), ...box.low.map(Math.abs), ...box.high.map(Math.abs));
  return withScratch((scratch) => {
    const entries = nodes.flatMap(({ node, normal }, row) =>
      normal.flatMap((part, k) => (part === 0 ? [] : [{ row, column: d * node + k, value: -part }])),
    );
    const [row, column, value] = (['row', 'column', 'value'] as const).map((key) =>
      entries.map((entry) => entry[key]),
    );
    const all = csrFromTriplets(
      { rows: nodes.length, columns: d * space.count, row, column, value },
      scratch,
    );
    const free = unknowns.restrictRows(all, scratch);
    const held = Array.from(
      SparseMatrix.of(free).squaresByRow(undefined, scratch),
      (square) => square < SQUARE ** 2,
    );
    if (!held.includes(false)) {
      throw new InputError(
        'The supports hold every node of the contact boundary, so the obstacle has nothing to stop. ' +
          'Take that boundary out of the conditions.',
      );
    }
    held.forEach((isHeld, index) => isHeld && free.values.fill(0, free.start[index], free.start[index + 1]));
    const gaps = nodes.map((each) => gapAfter(each, lift)).map((gap) => (Math.abs(gap) <= closed ? 0 : gap));
    const rows = subsetWhere(nodes.length, (index) => !held[index] || gaps[index] < 0, scratch);
    const owners = [...rows.kept];
    return {
      B: SparseMatrix.of(select(free, { rows }, region)),
      g: region.f64(owners.map((index) => gaps[index])),
      owners,
      isHeld: (index) => held[index],
      closed,
    };
  });
}
