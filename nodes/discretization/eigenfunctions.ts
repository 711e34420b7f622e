import { eigenSystem } from '../../src/flow/sburlan/eigen-system.ts';
import { defineNode } from '../define.ts';
import { systemResult } from '../operator/system-result.ts';

export const eigenfunctionsNode = defineNode({
  type: 'discretization.eigenfunctions',
  title: 'Eigenfunctions',
  summary: 'Flow in a rectangle with no slip, in the eigenfunctions of its Laplacian. It needs no mesh.',
  help:
    'It gives the Stokes system, to which the Arrow-Hurwicz loop adds the convection. The rectangle’s lower left ' +
    'corner is the origin. The error falls only like K^−2.5, since a flow’s second derivatives do not vanish on a ' +
    'wall, as those of sines do.\n\n' +
    'The projected pressure is a sum of cosines. The literal one takes the divergence itself for its step, as the ' +
    'paper does, and drives the velocity to zero.\n\n' +
    'Post-processors see the waves through quadratics, on a grid with four cells to the shortest half wave.',
  formula: String.raw`\begin{aligned}
    u&=\sum_{i,j=1}^{K}u_{ij}\sin\tfrac{i\pi x}{a}\sin\tfrac{j\pi y}{b}\\
    p&=\sum_{i,j=0}^{K-1}p_{ij}\cos\tfrac{i\pi x}{a}\cos\tfrac{j\pi y}{b}
  \end{aligned}`,
  source: 'Sburlan.',
  keywords: ['Sburlan', 'spectral', 'Galerkin', 'sine', 'Fourier', 'Laplace', 'modes'],
  inputs: {},
  outputs: { system: { type: 'system', label: 'System' } },
  params: {
    modes: {
      kind: 'number',
      label: 'Waves per side',
      default: 16,
      integer: true,
      min: 2,
      max: 128,
      key: true,
    },
    width: { kind: 'number', label: 'Width', default: 1, above: 0 },
    height: { kind: 'number', label: 'Height', default: 1, above: 0 },
    viscosity: { kind: 'number', label: 'Viscosity', default: 1, above: 0 },
    force: { kind: 'vector', label: 'Force', default: ['0.5 - y', 'x - 0.5'] },
    pressure: {
      kind: 'choice',
      label: 'Pressure',
      default: 'projected',
      options: { projected: 'Projected', literal: 'Literal' },
      key: true,
    },
  },
  run(_, params, context) {
    const system = eigenSystem(params, context.region);
    if (params.pressure === 'literal') {
      context.warn(
        'With the literal pressure the divergence must vanish everywhere, and among these sines only u = 0 does ' +
          'that. The velocity looks right at first, and then decays. Project the pressure.',
        [{ title: 'Project the pressure', params: { pressure: 'projected' } }],
      );
    }
    return systemResult(system);
  },
});
