/** A solid's boundary conditions, which are a flow's under other names. */
import { InputError } from '../../errors.ts';
import type { Coefficient } from '../../expression/coefficient.ts';
import type { Region } from '../../kernels/region.ts';
import { list } from '../../wording.ts';
import { flowBoundary, type FlowBoundary } from '../boundary.ts';
import type { FlowSpaces } from '../pairs.ts';
import { RigidMotions } from './rigid-motions.ts';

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
export function requireHeld(boundary: FlowBoundary): void {
  const motions = new RigidMotions(boundary.spaces.velocity);
  const free = motions.allowedBy(boundary);
  if (free.length > 0) throw notHeld(free.map((weights) => motions.words(weights)));
}

export function notHeld(motions: readonly string[], remark = ''): InputError {
  return new InputError(
    `Nothing stops the body from ${list(motions, 'or')}, so its displacement is not determined. ${remark}` +
      'Clamp a boundary, or give it a displacement or a roller.',
  );
}
