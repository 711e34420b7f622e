import { changed, example } from '../../support/pipeline.ts';

/** A small cavity with one strategy, `solver`. A preconditioner is named by its node's type, without the family. */
export function cavity(strategy, params = {}, { forA, forSchur, ...settings } = {}) {
  const cells = settings['space.pair']?.startsWith('Q') ? 'quadrilaterals' : 'triangles';
  const project = changed(example('cavity'), { 'mesh.n': 8, 'mesh.cells': cells, ...settings });
  const kept = ['mesh', 'space', 'A', 'B', 'C', 'boundary', 'system'];
  project.nodes = Object.fromEntries(kept.map((id) => [id, project.nodes[id]]));
  return withSolver(project, strategy, params, { forA, forSchur });
}

/** Typed blocks with one strategy. */
export function typed(blocks, strategy, params = {}, preconditioners = {}) {
  const nodes = Object.entries(blocks).map(([id, entries]) => [
    id,
    { type: 'fg'.includes(id) ? 'operator.vector' : 'operator.matrix', params: { entries } },
  ]);
  const system = { type: 'operator.system', inputs: Object.fromEntries(nodes.map(([id]) => [id, id])) };
  const project = changed({ ...example('cui'), nodes: {} }, {}, { ...Object.fromEntries(nodes), system });
  return withSolver(project, strategy, params, preconditioners);
}

/** With every row of its system an inequality. */
export function bounded(project) {
  const copy = changed(project, {}, { cone: { type: 'projection.non-negative' } });
  copy.nodes.system.inputs.projection = 'cone';
  return copy;
}

export function withSpectrum(project, inputs = { solution: 'solver' }, params = {}) {
  return changed(project, {}, { spectrum: { type: 'post.spectrum', inputs, params } });
}

export function without(project, id) {
  const copy = structuredClone(project);
  Reflect.deleteProperty(copy.nodes, id);
  Reflect.deleteProperty(copy.nodes.system.inputs, id);
  return copy;
}

function withSolver(project, strategy, params, preconditioners) {
  const wired = Object.entries(preconditioners).filter(([, kind]) => kind);
  const inputs = { system: 'system', ...Object.fromEntries(wired.map(([input]) => [input, input])) };
  const nodes = wired.map(([input, kind]) => [input, { type: `preconditioner.${kind}` }]);
  return changed(
    project,
    {},
    { ...Object.fromEntries(nodes), solver: { type: `strategy.${strategy}`, params, inputs } },
  );
}
