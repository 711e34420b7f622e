import { InputError } from '../../src/errors.ts';
import { isotropicMaterial } from '../../src/fem/elasticity/material.ts';
import { mixedElasticity } from '../../src/fem/elasticity/mixed.ts';
import { solidBoundary } from '../../src/fem/elasticity/supports.ts';
import { flowSpaces } from '../../src/fem/pairs.ts';
import { defineNode } from '../define.ts';
import { systemResult } from '../operator/system-result.ts';
import { listenerOf, oneSystem } from './common.ts';

const WITHOUT_VALUE = { clamped: 'Clamped', roller: 'Roller', free: 'Free' };

export const mixedElasticityNode = defineNode({
  type: 'problem.mixed-elasticity',
  title: 'Mixed elasticity',
  summary:
    "A linear elastic solid in displacement and pressure, which does not lock as Poisson's ratio nears 0.5.",
  help:
    'The pressure is p = −λ div u, so C is the pressure mass over the Lamé constant λ. ' +
    'It vanishes at a ratio of 0.5. MINI, P1-P1 and Q1-P0 get their stabilisation as well.\n\n' +
    'A traction is a force for each unit of area, and a roller holds only the normal displacement. A facet that is ' +
    'named twice takes the later condition.',
  formula: String.raw`\begin{aligned}
    -\operatorname{div}(2\mu\,\varepsilon(u)-p\,I)&=f\\
    \operatorname{div}u+p/\lambda&=0
  \end{aligned}`,
  keywords: [
    'solid',
    'nearly incompressible',
    'rubber',
    'locking',
    'stress',
    'Lamé',
    'Herrmann',
    'plane strain',
  ],
  inputs: { mesh: { type: 'mesh', label: 'Mesh' } },
  outputs: oneSystem,
  params: {
    young: { kind: 'coefficient', label: "Young's modulus", default: 1000, above: 0, key: true },
    poisson: { kind: 'coefficient', label: "Poisson's ratio", default: 0.49, above: 0, max: 0.5, key: true },
    plane: {
      kind: 'choice',
      label: 'In 2D',
      default: 'strain',
      options: { strain: 'Plane strain', stress: 'Plane stress' },
    },
    pair: {
      kind: 'choice',
      label: 'Element pair',
      default: 'P2-P1',
      key: true,
      options: {
        'P2-P1': 'P2-P1 (Taylor-Hood)',
        MINI: 'MINI',
        'P1-P1': 'P1-P1',
        'Q2-Q1': 'Q2-Q1 (quadrilaterals)',
        'Q1-P0': 'Q1-P0 (quadrilaterals)',
      },
    },
    force: { kind: 'vector', label: 'Body force', default: [0, 0] },
    conditions: {
      kind: 'list',
      label: 'Conditions',
      item: 'condition',
      default: [
        { boundaries: ['left'], kind: 'clamped' },
        { boundaries: ['right'], kind: 'traction', value: [0, -1] },
      ],
      columns: {
        boundaries: { kind: 'names', label: 'Boundaries', default: [], suggest: 'boundaries' },
        kind: {
          kind: 'choice',
          label: 'Kind',
          default: 'displacement',
          options: { displacement: 'Displacement', traction: 'Traction', ...WITHOUT_VALUE },
        },
        value: {
          kind: 'vector',
          label: 'Value',
          default: [0, 0],
          when: { kind: ['displacement', 'traction'] },
        },
      },
    },
    otherwise: { kind: 'choice', label: 'Elsewhere', default: 'free', options: WITHOUT_VALUE },
  },
  run({ mesh }, { young, poisson, plane, pair, force, conditions, otherwise }, context) {
    const { region } = context;
    const planeStress = plane === 'stress';
    if (planeStress && mesh.shape.dimension === 3) {
      throw new InputError(
        `Plane stress is for plane meshes, and ${mesh.name} is 3D. Set 'In 2D' back to plane strain.`,
      );
    }
    const spaces = flowSpaces(mesh, pair, region);
    if (spaces.mesh !== mesh) {
      context.warn(
        `${pair} needs ${spaces.mesh.shape.plural}, so each ${mesh.shape.name} of ${mesh.name} was cut into ` +
          `${spaces.mesh.cellCount / mesh.cellCount}.`,
      );
    }
    const material = isotropicMaterial({ young, poisson, planeStress }, spaces.dimension);
    const boundary = solidBoundary(spaces, conditions, otherwise, region);
    return systemResult(mixedElasticity(boundary, material, force, listenerOf(context), region));
  },
});
