import { changed, example, studio } from './pipeline.ts';

export const onProblem = { system: 'problem' };

/** `obstacle-square` with all its strategies on one small problem, so that one setting reaches them all. */
function onOneProblem(project) {
  for (const { inputs } of Object.values(project.nodes))
    if (inputs.system === 'coarse') inputs.system = 'problem';
  return changed(project, { 'mesh.n': 16 });
}

/** The reports of some nodes of an example, and of all that they need. Any failure is thrown. */
export async function reportsOf(name, only, settings, nodes) {
  const project = name === 'obstacle-square' ? onOneProblem(example(name)) : example(name);
  const reports = await studio().run(changed(project, settings, nodes), { only });
  const failed = Object.values(reports).find(({ status }) => status === 'failed');
  if (failed) throw new Error(failed.error);
  return reports;
}

export async function summariesOf(name, only, settings, nodes) {
  const reports = await reportsOf(name, only, settings, nodes);
  return Object.fromEntries(Object.entries(reports).map(([id, { summary }]) => [id, summary]));
}
