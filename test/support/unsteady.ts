import { changed, example } from './pipeline.ts';

/** The cavity's graph, with a loop in place of its strategies. */
export function unsteady(params, settings = {}, nodes = {}, inputs = {}) {
  const project = example('cavity');
  const kept = ['mesh', 'space', 'A', 'B', 'C', 'boundary', 'system'];
  project.nodes = Object.fromEntries(kept.map((id) => [id, project.nodes[id]]));
  const loop = { type: 'loop.time-stepping', params, inputs: { system: 'system', ...inputs } };
  return changed(project, { 'mesh.n': 4, ...settings }, { loop, ...nodes });
}

/** A flow with known velocity, pressure and force, held to that velocity on the whole boundary. */
export function manufactured({ velocity, pressure, force }, params, settings = {}, nodes = {}, inputs = {}) {
  const conditions = [{ boundaries: ['left', 'right', 'top', 'bottom'], kind: 'velocity', value: velocity }];
  const project = unsteady(
    { initial: velocity, tolerance: 1e-12, ...params },
    { 'boundary.conditions': conditions, ...settings },
    {
      f: { type: 'operator.load', params: { force }, inputs: { space: 'space' } },
      errors: { type: 'post.errors', params: { velocity, pressure }, inputs: { solution: 'loop' } },
      ...nodes,
    },
    inputs,
  );
  project.nodes.system.inputs.f = 'f';
  return project;
}

/** At viscosity 1. It lies in the P2-P1 spaces at every time, so that all of its error is the time step's. */
export function quadraticFlow(density = '1') {
  const [g, rate] = ['cos(3*t)', '(-3*sin(3*t))'];
  return {
    velocity: [`${g}*y^2`, `${g}*x^2`],
    pressure: `${g}*(x - y)`,
    force: [
      `(${density})*(${rate}*y^2 + ${g}^2*2*x^2*y) - ${g}`,
      `(${density})*(${rate}*x^2 + ${g}^2*2*x*y^2) - 3*${g}`,
    ],
  };
}

/** Taylor and Green's decaying vortex, which needs no force. */
export function taylorGreen(viscosity) {
  const decay = `exp(-2*pi^2*${viscosity}*t)`;
  return {
    velocity: [`sin(pi*x)*cos(pi*y)*${decay}`, `-cos(pi*x)*sin(pi*y)*${decay}`],
    pressure: `(cos(2*pi*x) + cos(2*pi*y))/4*${decay}^2`,
    force: [0, 0],
  };
}
