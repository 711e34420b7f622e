import { withScratch, type Region } from '../kernels/region.ts';
import type { Csr } from '../linalg/csr.ts';
import { SparseMatrix } from '../linalg/matrix.ts';
import type { NearNullSpace } from '../linalg/multigrid/tentative.ts';
import { invert, type Vector } from '../linalg/vector.ts';
import { weightedGram } from '../saddle/preconditioners/schur.ts';
import type { SystemContext } from '../saddle/context.ts';
import type { FlowBoundary } from './boundary.ts';
import { cellPeclet } from './convection.ts';
import type { MomentumForm } from './forms.ts';
import {
  overReaction,
  plainLaplacian,
  pressureConvection,
  smoothestSchur,
  type PressureOperators,
} from './pressure-operators.ts';
import { isZero, ONE, reciprocal } from './samples.ts';
import { dampAlongWalls, edgeMasses, liesOnEdges, lumpedMasses, recovery } from './velocity-masses.ts';
import type { FlowForms } from './blocks.ts';
import type { FieldTraits, Nodal } from './fields/named.ts';

export type Carried = Readonly<Record<string, { readonly traits: FieldTraits; readonly nodal: Nodal }>>;

export interface FlowParts {
  readonly boundary: FlowBoundary;
  /** Absent if A was read from a file. */
  readonly momentum?: MomentumForm;
  /** Absent if any block was. */
  readonly forms?: FlowForms;
  readonly pressure: PressureOperators;
  /** The system's own. */
  readonly B: SparseMatrix;
  /** Whether g comes from the boundary data. */
  readonly ownSource: boolean;
}

/** What preconditioners and post-processors need to know of the flow problem behind a system. */
export class FlowContext implements SystemContext {
  readonly boundary: FlowBoundary;
  readonly convection: SystemContext['convection'];
  readonly smoothestSchur: SystemContext['smoothestSchur'];
  /** Set on a time step: when it ends, and what the flow carries then. */
  moment?: { readonly time: number; readonly carried: Carried };
  private readonly parts: FlowParts;

  constructor(parts: FlowParts) {
    this.parts = parts;
    this.boundary = parts.boundary;
    this.convection = convectionOf(parts);
    const { momentum } = parts;
    if (momentum?.reactionMass) this.smoothestSchur = (region) => smoothestSchur(momentum, region);
  }

  get dimension(): number {
    return this.boundary.spaces.dimension;
  }

  get forms(): FlowForms | undefined {
    return this.parts.forms;
  }

  get hasReaction(): boolean {
    return this.parts.momentum !== undefined && !isZero(this.parts.momentum.reaction);
  }

  get gradDiv(): number {
    return this.parts.momentum?.gradDiv ?? 0;
  }

  nearNullSpace(region: Region): NearNullSpace {
    return motionsOf(this.boundary, this.parts.momentum?.symmetricGradient ?? true, region);
  }

  pressureMass(): Csr {
    return this.parts.pressure.mass;
  }

  pressureLaplacian(region: Region): Csr {
    const { pressure, momentum } = this.parts;
    if (this.boundary.spaces.pressure.element.degree === 0) return this.mixedLaplacian(momentum, region);
    return pressure.laplacian ?? plainLaplacian(this.boundary, region);
  }

  pressureIntegrals(): Vector {
    return this.parts.pressure.integrals;
  }

  flux(): { net: number; gross: number } | undefined {
    return this.parts.ownSource ? this.boundary.flux() : undefined;
  }

  velocityMasses(damped: boolean, region: Region): Vector {
    const { boundary } = this;
    const masses = liesOnEdges(boundary.spaces.velocity)
      ? edgeMasses(boundary, region)
      : lumpedMasses(boundary, ONE, region);
    if (damped) dampAlongWalls(boundary, masses);
    return masses;
  }

  velocityRecovery(region: Region): SparseMatrix | undefined {
    return liesOnEdges(this.boundary.spaces.velocity) ? recovery(this.boundary, region) : undefined;
  }

  /** B M⁻¹ Bᵀ with the velocity's mass matrix lumped, for a pressure that has no gradient. */
  private mixedLaplacian(momentum: MomentumForm | undefined, region: Region): Csr {
    const { B } = this.parts;
    return withScratch((scratch) => {
      const density =
        momentum && this.hasReaction ? reciprocal(overReaction(momentum, scratch), 1, scratch) : ONE;
      const masses = lumpedMasses(this.boundary, density, scratch);
      return weightedGram({ B, Bt: B.transposed(scratch) }, invert(masses, masses), region);
    });
  }
}

/** The translations and, if asked for, the rotations. */
export function motionsOf(
  { spaces, unknowns }: FlowBoundary,
  rotations: boolean,
  region: Region,
): NearNullSpace {
  const { dimension, velocity } = spaces;
  const restricted = (fill: (mode: Vector, first: number) => void): Vector =>
    withScratch((scratch) => {
      const mode = scratch.f64(dimension * velocity.count);
      for (let first = 0; first < mode.length; first += dimension) fill(mode, first);
      return unknowns.restrict(mode, region);
    });
  const axes = Array.from({ length: dimension }, (_, axis) => axis);
  const modes = axes.map((k) => restricted((mode, first) => (mode[first + k] = 1)));
  if (rotations) {
    const place = velocity.coordinates;
    for (const k of axes) {
      for (const l of axes.slice(0, k)) {
        // About the first node, so that a mesh far from the origin does not turn a rotation into a translation.
        const rotate = (mode: Vector, first: number): void => {
          mode[first + k] = place[first + l] - place[l];
          mode[first + l] = place[k] - place[first + k];
        };
        modes.push(restricted(rotate));
      }
    }
  }
  return { modes, nodes: { count: velocity.count, of: unknowns.nodes(region) } };
}

function convectionOf({ boundary, momentum }: FlowParts): SystemContext['convection'] {
  const convection = momentum?.convection;
  if (!momentum || !convection) return undefined;
  let peclet: number | undefined;
  return {
    peclet: () =>
      convection.streamlineDiffusion >= 1
        ? 1
        : (peclet ??= withScratch((scratch) => cellPeclet(convection, momentum.viscosity, scratch))),
    onPressure:
      boundary.spaces.pressure.element.degree > 0
        ? (region) => pressureConvection(boundary, momentum, convection, region)
        : undefined,
  };
}
