import { momentumForm } from '../../src/fem/forms.ts';
import { rangeOf } from '../../src/fem/samples.ts';
import { checkpointOf } from '../checkpoint.ts';
import { defineNode } from '../define.ts';

export const momentum = defineNode({
  type: 'operator.A',
  title: 'Operator A',
  summary: 'Viscosity and reaction: the block that acts on the velocity.',
  help:
    'The Laplacian form keeps the components apart, so one scalar matrix serves them all.\n\n' +
    'The symmetric-gradient form has 2ν ε(u) : ε(v) in its place. It is the physical one where the viscosity ' +
    'varies, and the one whose natural condition is a true zero traction.',
  formula: String.raw`a(u,v)=\int \nu\,\nabla u:\nabla v+\alpha\,u\cdot v`,
  keywords: ['viscous', 'stiffness', 'Laplacian', 'Brinkman', 'momentum'],
  inputs: { space: { type: 'space', label: 'Spaces' } },
  outputs: { A: { type: 'matrix', label: 'A' } },
  params: {
    viscosity: { kind: 'coefficient', label: 'Viscosity', default: 1, above: 0, key: true },
    reaction: {
      kind: 'coefficient',
      label: 'Reaction',
      help: 'α: density over the time step, or viscosity over permeability.',
      default: 0,
      min: 0,
    },
    form: {
      kind: 'choice',
      label: 'Form',
      default: 'laplacian',
      options: { laplacian: 'Laplacian', 'symmetric-gradient': 'Symmetric gradient' },
    },
    gradDiv: {
      kind: 'number',
      label: 'Grad-div',
      help: 'γ: the weight of div u div v. It improves the conservation of mass, and couples the components.',
      default: 0,
      min: 0,
    },
  },
  run({ space }, { viscosity, reaction, form, gradDiv }, context) {
    const given = { viscosity, reaction, gradDiv, symmetricGradient: form === 'symmetric-gradient' };
    const A = momentumForm(space, given, context.region, checkpointOf(context));
    return {
      outputs: { A },
      summary: { viscosityRange: rangeOf(A.viscosity), reactionRange: rangeOf(A.reaction) },
    };
  },
});
