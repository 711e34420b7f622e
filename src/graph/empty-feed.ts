import type { Catalogue } from './catalogue.ts';
import { withDefaults } from './params.ts';
import type { Feed } from './plan.ts';
import type { Project } from './project.ts';

/** Why nothing came down the wire to an input that needs a value, and what to do about it. */
export function whyEmpty(project: Project, catalogue: Catalogue, { input, source, port }: Feed): string {
  const node = project.nodes[source.node];
  const { title, params } = catalogue.nodes[node.type];
  const values = withDefaults(params, node.params);
  const lacksFile = Object.entries(params).some(([name, { kind }]) => kind === 'path' && values[name] === '');
  return lacksFile
    ? `No file is chosen in the ${title} node '${source.node}'. Choose one: input '${input}' can't do without it.`
    : `Input '${input}' needs a value, but '${source.node}' gives nothing on its output '${port}'. ` +
        `Complete the settings of '${source.node}', or wire another node.`;
}
