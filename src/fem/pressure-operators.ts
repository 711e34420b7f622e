/** What the Schur complement's preconditioners are made of. It rides along in the pass that assembles the blocks. */
import type { Region } from '../kernels/region.ts';
import type { Csr } from '../linalg/csr.ts';
import type { Vector } from '../linalg/vector.ts';
import { emptyBox, fitBox, longestSide } from '../mesh/geometry.ts';
import type { Assembly } from './assembly.ts';
import type { FlowBoundary } from './boundary.ts';
import type { MomentumForm } from './forms.ts';
import { affine, isZero, ONE, rangeOf, reciprocal, type Sampled } from './samples.ts';
import type { Term } from './tables.ts';
import { withoutRounding } from './unknowns.ts';

export interface PressureOperators {
  /** Of each basis function. */
  readonly integrals: Vector;
  /** Over the viscosity plus the weight of grad-div. */
  readonly mass: Csr;
  /** Over the reaction; absent without one, or for a pressure that has no gradient. */
  readonly laplacian?: Csr;
}

/** Adds steps to an assembly. Once that has run, the function that it returns gives the operators. */
export function planPressureOperators(
  assembly: Assembly,
  { spaces: { pressure }, open }: FlowBoundary,
  momentum: MomentumForm | undefined,
  region: Region,
  scratch: Region,
): () => PressureOperators {
  const { element } = pressure;
  const matrix = (term: Term, home: Region): Csr =>
    assembly.collect(assembly.integrate(element, element, [[term]]), pressure, pressure, home);
  const integrals = assembly.collectVector(
    assembly.integrate(element, undefined, [[{ coefficient: ONE }]]),
    pressure,
    region,
  );
  // On a gradient field, which is what the Schur complement sees, the symmetric form is twice as stiff.
  const stiffness = momentum
    ? affine(momentum.symmetricGradient ? 2 : 1, momentum.viscosity, momentum.gradDiv, scratch)
    : ONE;
  const mass = matrix({ coefficient: reciprocal(stiffness, 1, scratch) }, region);
  if (!momentum || isZero(momentum.reaction) || element.degree === 0) return () => ({ integrals, mass });

  const full = matrix({ coefficient: overReaction(momentum, scratch), gradients: true }, scratch);
  return () => {
    // An open boundary holds the pressure. Doubling the diagonal there holds it just outside, and removes no row.
    const held = new Set<number>();
    pressure.forFacetNodes(open, (node) => held.add(node));
    for (const node of held) full.values[full.index.indexOf(node, full.start[node])] *= 2;
    return { integrals, mass, laplacian: withoutRounding(full, region) };
  };
}

/** Where the reaction vanishes, viscosity still resists as one of ν/L² would, in a domain of size L. */
export function overReaction(
  { spaces: { mesh, dimension }, viscosity, reaction }: MomentumForm,
  region: Region,
): Sampled {
  const length = reaction.samples
    ? longestSide(fitBox(emptyBox(dimension), mesh.coordinates, mesh.cells))
    : 1;
  return reciprocal(reaction, 1, region, rangeOf(viscosity)[0] / length ** 2);
}
