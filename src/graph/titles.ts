/** What nodes are called where people read, as opposed to the ids that files and commands use. */
import type { Catalogue } from './catalogue.ts';
import type { Project } from './project.ts';
import { own } from './records.ts';

export function labelOf(project: Project, catalogue: Catalogue, id: string): string {
  const { label, type } = project.nodes[id];
  return label?.trim() || (own(catalogue.nodes, type)?.title ?? id);
}

/** Its label, and its id too if one of `among` has the same label: "MINRES (minres2)". */
export function titleOf(
  project: Project,
  catalogue: Catalogue,
  id: string,
  among: readonly string[] = Object.keys(project.nodes),
): string {
  const label = labelOf(project, catalogue, id);
  const isShared = among.some((other) => other !== id && labelOf(project, catalogue, other) === label);
  return isShared ? `${label} (${id})` : label;
}
