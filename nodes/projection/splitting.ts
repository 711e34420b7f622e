import { splittingScheme } from '../../src/flow/splitting/scheme.ts';
import { defineNode } from '../define.ts';

const inputs = {
  forVelocity: { type: 'preconditioner', label: 'For velocity', optional: true, fallback: 'automatic' },
  forPressure: { type: 'preconditioner', label: 'For pressure', optional: true, fallback: 'automatic' },
} as const;

const outputs = { projection: { type: 'projection', label: 'Splitting' } } as const;

const variant = {
  kind: 'choice',
  label: 'Variant',
  help: 'The lumped mass meets B u = g exactly. The Laplacian keeps the consistent mass, and leaves a divergence.',
  default: 'lumped',
  options: { lumped: 'Lumped (Ml)', laplacian: 'Laplacian (L)' },
  key: true,
} as const;

const tolerance = {
  kind: 'number',
  label: 'Tolerance',
  help: 'Of the solves that iterate.',
  default: 1e-10,
  above: 0,
  below: 1,
  advanced: true,
} as const;

const USE =
  'Wire it to Time stepping. The first step is coupled, to find a pressure. S is B M⁻¹ Bᵀ with M lumped in all ' +
  'steps, or the pressure’s Laplacian over the density, with φ = 0 on open boundaries.\n\n' +
  'A preconditioner that is not a solver is used inside a Krylov method.';

export const incrementalNode = defineNode({
  type: 'projection.incremental',
  title: 'Incremental projection',
  summary: 'Splits a time step into a solve for the velocity and one for the pressure: IPMl or IPL.',
  help: `The cheapest scheme, with the largest splitting error.\n\n${USE}`,
  formula: String.raw`\begin{aligned}
    Av&=f-B^{\mathsf T}p^n,\qquad \Delta t\,S\varphi=Bv-g\\
    u&=v-\Delta t\,M^{-1}B^{\mathsf T}\varphi,\qquad p=p^n+\varphi
  \end{aligned}`,
  keywords: ['splitting', 'pressure correction', 'fractional step', 'Chorin', 'IPMl', 'IPL', 'unsteady'],
  inputs,
  outputs,
  params: { variant, tolerance },
  run: (wired, params) => ({ outputs: { projection: splittingScheme({ ...wired, ...params, weight: 0 }) } }),
});

export const penaltyNode = defineNode({
  type: 'projection.penalty',
  title: 'Penalty-projection',
  summary: 'A projection scheme whose velocity step penalises the divergence: PPMl or PPL.',
  help:
    'The splitting error falls like 1/r once r is well above the viscosity, and the velocity’s matrix gets wider ' +
    `and harder. W is the lumped pressure mass. Where there is a C, its row sums are added to W/r.\n\n${USE}`,
  formula: String.raw`\begin{aligned}
    (A+rB^{\mathsf T}W^{-1}B)\,v&=f-B^{\mathsf T}(p^n-rW^{-1}g),\qquad \Delta t\,S\varphi=Bv-g\\
    u&=v-\Delta t\,M^{-1}B^{\mathsf T}\varphi,\qquad p=p^n+\varphi+rW^{-1}(Bv-g)
  \end{aligned}`,
  keywords: ['splitting', 'pressure correction', 'augmented', 'PPMl', 'PPL', 'unsteady'],
  inputs,
  outputs,
  params: {
    variant,
    weight: {
      kind: 'number',
      label: 'Penalty r',
      help: 'In the units of the dynamic viscosity.',
      default: 100,
      min: 0,
      key: true,
    },
    tolerance,
  },
  run: (wired, params) => ({ outputs: { projection: splittingScheme({ ...wired, ...params }) } }),
});
