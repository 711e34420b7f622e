import { sourcesOf } from '../../../src/graph/links.ts';
import type { Project } from '../../../src/graph/project.ts';
import { isRecord } from '../../../src/graph/records.ts';
import { useDocument } from '../document/store.ts';
import { run } from '../run/running.ts';
import { freshResultOf } from '../run/status.tsx';
import { useRun } from '../run/store.ts';

/**
 * The keys of `entry` in the summary of the nearest node upstream that has it. While nodes upstream have yet to run,
 * `find` runs them.
 */
export function useSuggestions(
  node: string,
  entry: string | undefined,
): { offered: string[]; find?: () => Promise<void> } {
  const { project, nodes } = useDocument((state) => state.graph);
  const results = useRun((state) => state.results);
  if (entry === undefined || !nodes.has(node)) return { offered: [] };

  const sources = informantsOf(project, node);
  const upstream = new Set(sources);
  let pending = false;
  for (const id of upstream) {
    const item = nodes.get(id);
    const result = item && freshResultOf(item, results);
    const found = result?.report.summary[entry];
    if (isRecord(found)) return { offered: Object.keys(found) };
    pending ||= !result;
    for (const source of sourcesOf(project, id)) upstream.add(source);
  }
  return { offered: [], find: pending ? () => run(sources) : undefined };
}

/** A node that has no source, such as heat, goes by the other sources of the nodes that it is wired to. */
function informantsOf(project: Project, node: string): string[] {
  const own = sourcesOf(project, node);
  if (own.length > 0) return own;
  return Object.keys(project.nodes)
    .map((id) => sourcesOf(project, id))
    .filter((sources) => sources.includes(node))
    .flatMap((sources) => sources.filter((source) => source !== node));
}
