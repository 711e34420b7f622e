/** What is drawn with every field of a solution. It is plain data, which the editor gets as it is. */

export interface Curve {
  readonly label: string;
  /** x and y of both ends of each segment. */
  readonly segments: Float32Array;
}

/** A rigid obstacle, sampled on a lattice in a box. It is where the level is negative. */
export interface ObstaclePicture {
  readonly low: number[];
  readonly high: number[];
  /** The part of that box that a picture should make room for. */
  readonly near: { readonly low: number[]; readonly high: number[] };
  /** The axis along which it mostly pushes. A slice across that one would miss it. */
  readonly pushAxis: number;
  /** Along each axis, ends included. x runs fastest. */
  readonly samples: number;
  readonly levels: Float32Array;
  /** The most that the displacement can be magnified by, with the body still seen to lie on the obstacle. */
  readonly mostScale: number;
}
