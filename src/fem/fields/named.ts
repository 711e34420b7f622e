/** What post-processors know of a solution, whatever its problem: functions on a mesh, by name. */
import type { Region } from '../../kernels/region.ts';
import type { Vector } from '../../linalg/vector.ts';
import type { SystemContext } from '../../saddle/context.ts';
import type { Point } from '../element.ts';
import type { Space } from '../space.ts';
import type { Curve, ObstaclePicture } from './marks.ts';

/** A finite element function. Its components are interleaved. */
export interface Nodal {
  readonly space: Space;
  readonly values: Vector;
}

/** Gives the components at one reference point of any cell, in an array that the next call overwrites. */
export type Evaluator = (reference: Point) => (cell: number) => Float64Array;

export interface FieldTraits {
  readonly label: string;
  /** Heads its columns, and with a component's suffix names that component's picture: "u" gives "ux". */
  readonly symbol: string;
  /** A symmetric tensor has xx, yy, zz and xy, and in 3D also yz and xz. */
  readonly rank: 'scalar' | 'vector' | 'tensor';
  /** Of a vector whose length has a name of its own. */
  readonly magnitude?: { readonly name: string; readonly label: string };
  /** Whether it jumps between cells, and so is exported by cell and has no H¹ norm. */
  readonly cellwise?: boolean;
  /** Whether it is only known up to a constant. */
  readonly floating?: boolean;
  /** Whether its divergence ought to be zero. */
  readonly solenoidal?: boolean;
  /** Whether it is never negative. */
  readonly unsigned?: boolean;
  /** Whether it moves the mesh's points, as a displacement does. */
  readonly deforms?: boolean;
}

export interface Field extends FieldTraits {
  readonly components: number;
  readonly at: Evaluator;
  /** Absent if it is derived from other fields or from an expression. */
  readonly nodal?: Nodal;
}

/** Values to colour a picture by: one for each node, or for each piece that drawing cuts the cells into. */
export interface Shade {
  readonly label: string;
  readonly signed: boolean;
  readonly on: 'nodes' | 'pieces';
  readonly values: ArrayLike<number>;
}

export interface SolutionFields {
  /** Pictures and exports have a point at each node of this continuous space. All fields are on its mesh. */
  readonly nodes: Space;
  /** The first vector, whose symbol is u, and the first scalar are the main ones. */
  readonly fields: Readonly<Record<string, Field>>;
  /** What is only drawn. */
  readonly shades?: () => Record<string, Shade>;
  readonly obstacle?: () => ObstaclePicture;
  /** Of a plane problem: curves to draw over every field. */
  readonly curves?: () => Curve[];
}

export interface Unknowns {
  readonly u: Vector;
  readonly p: Vector;
  /** Whether the system leaves the level of p free. */
  readonly floating: boolean;
}

/** The context of a problem whose solutions can be drawn, probed, measured and exported. */
export interface FieldSource extends SystemContext {
  fields(unknowns: Unknowns, region: Region): SolutionFields;
}

const SUFFIXES = { scalar: [''], vector: ['x', 'y', 'z'], tensor: ['xx', 'yy', 'zz', 'xy', 'yz', 'xz'] };

/** What tells a field's components apart: nothing, or "x" and "y". */
export function suffixesOf({ rank, components }: Field): string[] {
  return SUFFIXES[rank].slice(0, components);
}

/** A heading for each component of each field: "ux", "uy", "p". */
export function columnsOf({ fields }: SolutionFields): string[] {
  return Object.values(fields).flatMap((field) => suffixesOf(field).map((suffix) => field.symbol + suffix));
}

export function mainVector({ fields }: SolutionFields): Field | undefined {
  return Object.values(fields).find(({ rank }) => rank === 'vector');
}

/** The name and the label of a vector's length. */
export function magnitudeOf(name: string, { magnitude, label }: Field): { name: string; label: string } {
  return magnitude ?? { name, label };
}
