/** The forms of one time step. */
import { atTime, type Coefficient } from '../../expression/coefficient.ts';
import { gradientOf, nodalField } from '../../fem/fields/evaluation.ts';
import { samplingRule, type LoadForm } from '../../fem/forms.ts';
import type { FlowSpaces } from '../../fem/pairs.ts';
import { cellMeans, componentsOf, sample, type Quantity, type Sampled } from '../../fem/samples.ts';
import { massMatrix } from '../../fem/velocity-masses.ts';
import type { Region } from '../../kernels/region.ts';
import { axpy, scale, weigh, type Vector } from '../../linalg/vector.ts';
import type { Coupling, Material } from '../physics.ts';
import type { FlowProblem } from '../problem.ts';
import { asSampled, atRulePoints, spelledOut } from '../sampling.ts';
import type { TimeSettings } from './settings.ts';
import type { Csr } from '../../linalg/csr.ts';
import { SparseMatrix } from '../../linalg/matrix.ts';

/** What inertia adds: ρ (present × u − past), and the convection by a velocity that is known. */
export interface Inertia {
  readonly present: number;
  readonly past: Vector;
  readonly wind: Vector;
}

export function materialAt(
  time: number,
  { A }: FlowProblem,
  density: Coefficient,
  couplings: readonly Coupling[],
  region: Region,
): Material {
  const { spaces } = A;
  const ofDensity = valuesAt(
    time,
    { name: 'Density', coefficient: density, must: 'zero or positive' },
    spaces,
    region,
  );
  const material = {
    time,
    rule: samplingRule(spaces, 2),
    viscosity: valuesAt(
      time,
      { name: 'Viscosity', coefficient: A.given.viscosity, must: 'positive' },
      spaces,
      region,
    ),
    density: ofDensity,
    weight: region.f64(ofDensity),
    phase: region.f64(ofDensity.length),
    load: region.f64(spaces.dimension * spaces.velocity.count),
  };
  for (const coupling of couplings) coupling.affect(material);
  return material;
}

export function stepProblem(
  problem: FlowProblem,
  material: Material,
  inertia: Inertia | undefined,
  settings: TimeSettings,
  region: Region,
): FlowProblem {
  const { A, boundary } = problem;
  const { spaces } = A;
  const { time, rule } = material;
  const inA = (values: Vector): Sampled => forMomentum(asSampled(values, rule), spaces, region);
  const force = bodyForce(problem.f, material, settings.gravity, spaces, region);
  const nodal = region.f64(material.load);
  const reaction = valuesAt(
    time,
    { name: 'Reaction', coefficient: A.given.reaction, must: 'zero or positive' },
    spaces,
    region,
  );
  let { convection } = A;
  let reactionMass: Csr | undefined;

  if (inertia) {
    const density = inA(material.density);
    const lumped = settings.splitting?.lumped ?? false;
    reactionMass = massMatrix(spaces.velocity, density, lumped, region);
    SparseMatrix.of(reactionMass, spaces.dimension).multiplyAdd(1, inertia.past, nodal, nodal);
    scale(inertia.present, reactionMass.values, reactionMass.values);
    if (A.given.reaction.constant !== 0) {
      axpy(1, massMatrix(spaces.velocity, inA(reaction), lumped, region).values, reactionMass.values);
    }
    // The preconditioners go by the coefficient.
    axpy(inertia.present, material.density, reaction);
    if (settings.convection === 'explicit') {
      convectionBy(inertia.wind, spaces, region).forEach((component, k) => {
        weigh(material.density, component, component);
        axpy(-1, component, force[k]);
      });
    }
    if (settings.convection === 'implicit') {
      const { streamlineDiffusion } = settings;
      const means = cellMeans(density, spaces.mesh.cellCount, region);
      convection = { space: spaces.velocity, wind: inertia.wind, streamlineDiffusion, density: means };
    }
  }
  const coefficients = { viscosity: inA(material.viscosity), reaction: inA(reaction) };
  const keepsPattern = Object.values(coefficients).some(({ samples }) => samples);
  return {
    A: { ...A, ...coefficients, convection, reactionMass, keepsPattern },
    C: problem.C,
    f: { kind: 'load', spaces, given: [], force: force.map((values) => asSampled(values, rule)), nodal },
    boundary: boundary.at(time, region),
  };
}

function valuesAt(time: number, quantity: Quantity, spaces: FlowSpaces, region: Region): Vector {
  const rule = samplingRule(spaces, 2);
  const sampled = sample(
    { ...quantity, coefficient: atTime(quantity.coefficient, time) },
    spaces.mesh,
    rule,
    region,
  );
  return spelledOut(sampled, spaces.mesh.cellCount * rule.points.length, region);
}

function bodyForce(
  load: LoadForm | undefined,
  { time, weight }: Material,
  gravity: readonly Coefficient[],
  spaces: FlowSpaces,
  region: Region,
): Vector[] {
  const pulls = componentsOf('Gravity', gravity, spaces.dimension);
  return componentsOf('Force', load?.given ?? [], spaces.dimension).map((quantity, k) => {
    const force = valuesAt(time, quantity, spaces, region);
    if (pulls[k].coefficient.constant === 0) return force;
    const pull = valuesAt(time, pulls[k], spaces, region);
    for (let i = 0; i < force.length; i++) force[i] += weight[i] * pull[i];
    return force;
  });
}

/** On linear simplices A takes one value for each cell, and the load several. */
function forMomentum(coefficient: Sampled, spaces: FlowSpaces, region: Region): Sampled {
  const rule = samplingRule(spaces, 1);
  if (!coefficient.samples || rule.points.length > 1) return coefficient;
  return { constant: 1, samples: { rule, values: cellMeans(coefficient, spaces.mesh.cellCount, region) } };
}

/** a · ∇a + ½ a div a, as the implicit form has it. */
function convectionBy(wind: Vector, spaces: FlowSpaces, region: Region): Vector[] {
  const { dimension: d, velocity: space, mesh } = spaces;
  const { at } = nodalField({ label: 'Wind', symbol: 'a', rank: 'vector' }, { space, values: wind });
  const a = atRulePoints(at, d, mesh, samplingRule(spaces, 2), region);
  const slopes = atRulePoints(
    gradientOf({ space, values: wind }),
    d * d,
    mesh,
    samplingRule(spaces, 2),
    region,
  );
  return a.map((component, k) => {
    const sum = region.f64(component.length);
    a.forEach((along, l) => {
      const [slope, stretch] = [slopes[k * d + l], slopes[l * d + l]];
      for (let i = 0; i < sum.length; i++) sum[i] += along[i] * slope[i] + 0.5 * component[i] * stretch[i];
    });
    return sum;
  });
}
