import { changed, example, studio } from './pipeline.ts';

export const onProblem = { system: 'problem' };

/** The reports of some nodes of an example, and of all that they need. Any failure is thrown. */
export async function reportsOf(name, only, settings, nodes) {
  const reports = await studio().run(changed(example(name), settings, nodes), { only });
  const failed = Object.values(reports).find(({ status }) => status === 'failed');
  if (failed) throw new Error(failed.error);
  return reports;
}

export async function summariesOf(name, only, settings, nodes) {
  const reports = await reportsOf(name, only, settings, nodes);
  return Object.fromEntries(Object.entries(reports).map(([id, { summary }]) => [id, summary]));
}
