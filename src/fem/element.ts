import type { CellShape } from '../mesh/shapes.ts';

export type Point = readonly number[];

/** c₀ + c₁ξ₁ + … + c_d ξ_d, on the reference cell. */
type Affine = readonly number[];

/** Every basis function that we need is a product of affine factors. */
type BasisFunction = readonly Affine[];

export interface Element {
  readonly shape: CellShape;
  /** In all variables together on a simplex; in each of them on a quadrilateral. */
  readonly degree: number;
  readonly functions: readonly BasisFunction[];
}

export interface NodalElement extends Element {
  /** Where each function is 1 and the others are 0: vertices, then the middles of edges, then the centre. */
  readonly nodes: readonly Point[];
}

export function lagrange(shape: CellShape, degree: 0 | 1 | 2): NodalElement {
  const nodes = nodesOf(shape, degree);
  const functions = nodes.map((node) =>
    // Along each coordinate, one factor for each line of nodes between this node and the side where it vanishes.
    sideCoordinates(shape).flatMap((coordinate) => {
      const level = Math.round(degree * valueOf(coordinate, node));
      return Array.from({ length: level }, (_, line) =>
        coordinate.map((c, k) => (degree * c - (k === 0 ? line : 0)) / (level - line)),
      );
    }),
  );
  return { shape, degree, functions, nodes };
}

/** Linear functions on a simplex, and last the bubble that vanishes on its boundary. */
export function withBubble(linear: Element): Element {
  return {
    ...linear,
    degree: linear.shape.vertices,
    functions: [...linear.functions, linear.functions.flat()],
  };
}

/** As `withBubble`, with the bubble's mean in its place. Against a linear function, both integrate alike. */
export function withBubbleMean(linear: Element): Element {
  const { dimension } = linear.shape;
  // ∫ λ₀ ⋯ λ_d = |T| d! / (2d + 1)!
  let mean = 1;
  for (let k = dimension + 1; k <= 2 * dimension + 1; k++) mean /= k;
  return { ...linear, functions: [...linear.functions, [[mean, ...new Array<number>(dimension).fill(0)]]] };
}

/** Linear functions on a simplex, each less its mean. */
export function lessMean(linear: Element): Element {
  const mean = 1 / linear.shape.vertices;
  return {
    ...linear,
    functions: linear.functions.map(([[first, ...slopes]]) => [[first - mean, ...slopes]]),
  };
}

export function valuesAt({ functions }: Element, point: Point): number[] {
  return functions.map((factors) => factors.reduce((value, factor) => value * valueOf(factor, point), 1));
}

/** Each function's derivative along one reference axis. */
export function slopesAt({ functions }: Element, point: Point, axis: number): number[] {
  return functions.map((factors) => {
    let value = 1;
    let slope = 0;
    for (const factor of factors) {
      slope = slope * valueOf(factor, point) + value * factor[axis + 1];
      value *= valueOf(factor, point);
    }
    return slope;
  });
}

/** Each function's derivatives along all reference axes, one function after another. */
export function gradientsAt(element: Element, point: Point): number[] {
  const byAxis = point.map((_, axis) => slopesAt(element, point, axis));
  return element.functions.flatMap((_, i) => byAxis.map((slopes) => slopes[i]));
}

/** For each side of the cell, the element's nodes that lie on it. */
export function nodesBySide({ shape, nodes }: NodalElement): number[][] {
  const linear = lagrange(shape, 1);
  const liesOn = (side: readonly number[], node: Point): boolean =>
    valuesAt(linear, node).every((weight, corner) => weight === 0 || side.includes(corner));
  return shape.facets.map((side) => nodes.flatMap((node, i) => (liesOn(side, node) ? [i] : [])));
}

export function middleOf(points: readonly Point[]): Point {
  return points[0].map((_, axis) => points.reduce((total, point) => total + point[axis], 0) / points.length);
}

function nodesOf({ corners, edges, simplex }: CellShape, degree: number): Point[] {
  if (degree === 0) return [middleOf(corners)];
  if (degree === 1) return [...corners];
  const middles = edges.map((ends) => middleOf(ends.map((end) => corners[end])));
  return [...corners, ...middles, ...(simplex ? [] : [middleOf(corners)])];
}

/** For each side of the cell, the function that is 0 there and 1 furthest from it. */
function sideCoordinates({ dimension, simplex }: CellShape): Affine[] {
  const axes = Array.from({ length: dimension }, (_, axis) => axis);
  const rising = axes.map((axis) => [0, ...axes.map((k) => (k === axis ? 1 : 0))]);
  const falling = simplex
    ? [[1, ...axes.map(() => -1)]]
    : rising.map(([, ...slopes]) => [1, ...slopes.map((s) => -s)]);
  return [...rising, ...falling];
}

function valueOf(affine: Affine, point: Point): number {
  return point.reduce((value, position, axis) => value + affine[axis + 1] * position, affine[0]);
}
