import { sourcesOf } from '../../../src/graph/links.ts';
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

  const sources = sourcesOf(project, node);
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
