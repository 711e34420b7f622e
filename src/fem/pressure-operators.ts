/** What the Schur complement's preconditioners are made of. It rides along in the pass that assembles the blocks. */
import { withScratch, type Region } from '../kernels/region.ts';
import type { Csr } from '../linalg/csr.ts';
import { weigh, type Vector } from '../linalg/vector.ts';
import { outerFacets } from '../mesh/facets.ts';
import { emptyBox, fitBox, longestSide } from '../mesh/geometry.ts';
import { assembleMatrix, assembleVector, Assembly } from './assembly.ts';
import type { FlowBoundary } from './boundary.ts';
import { addConvection, forWindFlux, type Convection } from './convection.ts';
import type { MomentumForm } from './forms.ts';
import { squareOnParent, vectorOnParent } from './parent-space.ts';
import { affine, cellMeans, isZero, ONE, rangeOf, reciprocal, type Sampled } from './samples.ts';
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
  boundary: FlowBoundary,
  momentum: MomentumForm | undefined,
  region: Region,
  scratch: Region,
): () => PressureOperators {
  const { pressure, coarsePressure: parent } = boundary.spaces;
  const { element } = pressure;
  const home = parent ? scratch : region;
  const matrix = (term: Term, into: Region): Csr =>
    assembly.collect(assembly.integrate(element, element, [[term]]), pressure, pressure, into);
  const integrals = assembly.collectVector(
    assembly.integrate(element, undefined, [[{ coefficient: ONE }]]),
    pressure,
    home,
  );
  const mass = matrix({ coefficient: momentum ? overViscosity(momentum, scratch) : ONE }, home);
  const stiffness =
    momentum && !isZero(momentum.reaction) && element.degree > 0
      ? matrix({ coefficient: overReaction(momentum, scratch), gradients: true }, scratch)
      : undefined;
  return () => ({
    integrals: vectorOnParent(parent, integrals, region),
    mass: squareOnParent(parent, mass, region),
    laplacian: stiffness && heldWhereOpen(stiffness, boundary, region),
  });
}

/** The Laplacian of a continuous pressure, where no reaction weights it. */
export function plainLaplacian(boundary: FlowBoundary, region: Region): Csr {
  const term = { coefficient: ONE, gradients: true };
  return withScratch((scratch) =>
    heldWhereOpen(assembleMatrix(boundary.spaces.pressure, term, scratch), boundary, region),
  );
}

/** An open boundary holds the pressure. Doubling the diagonal there holds it just outside, and removes no row. */
function heldWhereOpen(stiffness: Csr, { spaces, open }: FlowBoundary, region: Region): Csr {
  const held = new Set<number>();
  spaces.pressure.forFacetNodes(open, (node) => held.add(node));
  for (const node of held) stiffness.values[placeOf(stiffness, node, node)] *= 2;
  return withScratch((scratch) =>
    withoutRounding(squareOnParent(spaces.coarsePressure, stiffness, scratch), region),
  );
}

/**
 * A's convection on a continuous pressure, with the weights of both the mass and the Laplacian. Where the wind blows
 * in, it has the Robin condition of Elman and Tuminaro (2009), which adds −∮ (a · n) p q.
 */
export function pressureConvection(
  { spaces }: FlowBoundary,
  momentum: MomentumForm,
  convection: Convection,
  region: Region,
): Csr {
  const { mesh, pressure, coarsePressure: parent } = spaces;
  const { element, perCell, ofCell } = pressure;
  return withScratch((scratch) => {
    const weights = cellMeans(overViscosity(momentum, scratch), mesh.cellCount, scratch);
    if (convection.density) weigh(convection.density, weights, weights);
    if (!isZero(momentum.reaction))
      weigh(cellMeans(overReaction(momentum, scratch), mesh.cellCount, scratch), weights, weights);
    const assembly = new Assembly(mesh, scratch);
    const local = assembly.integrate(element, element, [[]]);
    addConvection(assembly, local, { convection, element, viscosity: momentum.viscosity, weights }, scratch);
    const matrix = assembly.collect(local, pressure, pressure, parent ? scratch : region);
    assembly.run();
    forWindFlux(convection, [...outerFacets(mesh)], pressure, (outflow, cell, values) => {
      for (let i = 0; i < perCell && outflow < 0; i++) {
        for (let j = 0; j < perCell; j++) {
          const place = placeOf(matrix, ofCell[cell * perCell + i], ofCell[cell * perCell + j]);
          matrix.values[place] -= weights[cell] * outflow * values[i] * values[j];
        }
      }
    });
    return squareOnParent(parent, matrix, region);
  });
}

/**
 * The lumped mass over ν + α L²/π², as on the longest wave in a domain of size L. The Schur complement's diagonal
 * overrates it there by up to (L/h)², and a penalty scaled by that does little for such a wave.
 */
export function smoothestSchur(momentum: MomentumForm, region: Region): Vector {
  const { mesh, dimension, pressure, coarsePressure } = momentum.spaces;
  const length = longestSide(fitBox(emptyBox(dimension), mesh.coordinates, mesh.cells));
  const weights = assembleVector(pressure, region, overViscosity(momentum, region));
  const inertial = assembleVector(pressure, region, overReaction(momentum, region));
  weights.forEach((viscous, i) => (weights[i] = 1 / (1 / viscous + (length / Math.PI) ** 2 / inertial[i])));
  return vectorOnParent(coarsePressure, weights, region);
}

function placeOf({ start, index }: Csr, row: number, column: number): number {
  return index.indexOf(column, start[row]);
}

/** On a gradient field, which is what the Schur complement sees, the symmetric form is twice as stiff. */
function overViscosity({ viscosity, symmetricGradient, gradDiv }: MomentumForm, region: Region): Sampled {
  return reciprocal(affine(symmetricGradient ? 2 : 1, viscosity, gradDiv, region), 1, region);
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
