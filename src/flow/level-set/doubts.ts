/** Set-ups that run, but are not likely to be what was meant. */
import { withScratch } from '../../kernels/region.ts';
import { boundaryNamed } from '../../mesh/facets.ts';
import type { Surroundings } from '../physics.ts';
import type { InterfaceSettings } from './interface.ts';
import type { LevelSet } from './level-set.ts';

export function warnOfDoubts(
  settings: InterfaceSettings,
  levelSet: LevelSet,
  surroundings: Surroundings,
): void {
  const { shape, vents, viscosity } = settings;
  const { problem, warn } = surroundings;
  if (levelSet.contour.cells.length === 0 && vents.length === 0) {
    warn(
      `The shape '${shape.text}' is negative at ${levelSet.volume > 0 ? 'every' : 'no'} node, so there is no ` +
        'interface. Make it negative inside and positive outside, or refine the mesh.',
    );
  }
  if (!problem.A.symmetricGradient && viscosity.text !== problem.A.given.viscosity.text) {
    warn(
      'The two fluids differ in viscosity, and the Laplacian form gets the stress between them wrong. ' +
        'Set the form of operator A to the symmetric gradient.',
    );
  }
  for (const name of vents.filter((vent) => isShut(vent, surroundings))) {
    warn(
      `Nothing enters through '${name}' at the start. Unless it opens later, give that vent a velocity in ` +
        'the boundary conditions.',
    );
  }
}

function isShut(vent: string, { problem, spaces, startTime }: Surroundings): boolean {
  const { facets } = boundaryNamed(spaces.mesh, vent);
  const { dimension: d, velocity } = spaces;
  return withScratch((scratch) => {
    const { open, lift } = problem.boundary.at(startTime, scratch);
    let moves = open.some((facet) => facets.includes(facet));
    velocity.forFacetNodes(facets, (node) => {
      moves ||= lift?.subarray(d * node, d * (node + 1)).some((part) => part !== 0) ?? false;
    });
    return !moves;
  });
}
