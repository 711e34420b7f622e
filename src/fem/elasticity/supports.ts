/** A solid's boundary conditions, which are a flow's under other names. */
import { InputError } from '../../errors.ts';
import type { Coefficient } from '../../expression/coefficient.ts';
import { withScratch, type Region } from '../../kernels/region.ts';
import { axpy, dot, norm, scale, type Vector } from '../../linalg/vector.ts';
import { boundsOf, longestSide } from '../../mesh/geometry.ts';
import { flowBoundary, type FlowBoundary } from '../boundary.ts';
import type { FlowSpaces } from '../pairs.ts';

const AS_FLOW = {
  displacement: 'velocity',
  traction: 'traction',
  clamped: 'no-slip',
  roller: 'free-slip',
  free: 'natural',
} as const;

export interface Support {
  readonly boundaries: readonly string[];
  readonly kind: keyof typeof AS_FLOW;
  /** Of a displacement or a traction. */
  readonly value: readonly Coefficient[];
}

/** A rigid motion that the supports resist by less than this, with the body's size as 1, is free. */
const SLACK = 1e-8;

export function solidBoundary(
  spaces: FlowSpaces,
  supports: readonly Support[],
  otherwise: 'clamped' | 'roller' | 'free',
  region: Region,
): FlowBoundary {
  const conditions = supports.map((support) => ({
    ...support,
    kind: AS_FLOW[support.kind],
    noun: support.kind,
  }));
  return flowBoundary(spaces, conditions, AS_FLOW[otherwise], region);
}

/** Refuses supports that leave the body a rigid motion, with which A is singular. */
export function requireHeld({ spaces, unknowns }: FlowBoundary): void {
  withScratch((scratch) => {
    const resisted: Vector[] = [];
    for (const { words, motion } of rigidMotions(spaces, scratch)) {
      // What is left is the part of the motion that the supports forbid, and that no earlier motion makes up for.
      axpy(-1, unknowns.extend(unknowns.restrict(motion, scratch), scratch), motion);
      for (const earlier of resisted) axpy(-dot(earlier, motion), earlier, motion);
      const size = norm(motion);
      if (size < SLACK) {
        throw new InputError(
          `Nothing stops the body from ${words}, so its displacement is not determined. ` +
            'Clamp a boundary, or give it a displacement or a roller.',
        );
      }
      scale(1 / size, motion, motion);
      resisted.push(motion);
    }
  });
}

function rigidMotions(
  { mesh, velocity, dimension: d }: FlowSpaces,
  region: Region,
): { words: string; motion: Vector }[] {
  const { coordinates: x } = velocity;
  const size = longestSide(boundsOf(mesh));
  const motionOf = (fill: (motion: Vector, first: number) => void): Vector => {
    const motion = region.f64(x.length);
    for (let first = 0; first < x.length; first += d) fill(motion, first);
    return motion;
  };
  const axes = Array.from({ length: d }, (_, axis) => axis);
  const slides = axes.map((k) => ({
    words: 'sliding',
    motion: motionOf((motion, first) => (motion[first + k] = 1)),
  }));
  const turns = axes.flatMap((k) =>
    axes.slice(0, k).map((l) => ({
      words: 'turning',
      motion: motionOf((motion, first) => {
        motion[first + k] = (x[first + l] - x[l]) / size;
        motion[first + l] = (x[k] - x[first + k]) / size;
      }),
    })),
  );
  return [...slides, ...turns];
}
