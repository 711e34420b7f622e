import { Wrench } from 'lucide-react';
import type { ReactElement } from 'react';
import { useDocument } from '../document/store.ts';
import { fixAndRun } from './running.ts';
import { freshResultOf } from './status.tsx';
import { useRun } from './store.ts';
import './fixes.css';

/** A button for each fix that came with a node's message. An edit since the run takes them away. */
export function FixButtons({ node, message }: { node?: string; message?: string }): ReactElement | undefined {
  const graph = useDocument((state) => state.graph);
  const item = graph.nodes.get(node ?? '');
  const report = useRun(({ results }) => item && freshResultOf(item, results)?.report);
  const busy = useRun(({ phase }) => phase !== 'idle');
  const fixes = report?.fixes?.filter((fix) => fix.message === message && graph.nodes.has(fix.node)) ?? [];
  if (fixes.length === 0) return undefined;
  return (
    <span className="fixes">
      {fixes.map((fix) => (
        <button
          key={fix.title}
          type="button"
          className="fix"
          title={`Changes '${fix.node}' and runs again. Undo takes it back.`}
          disabled={busy}
          onClick={() => fixAndRun(fix)}
        >
          <Wrench size={12} />
          {fix.title}
        </button>
      ))}
    </span>
  );
}
