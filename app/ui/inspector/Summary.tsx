import type { ReactElement } from 'react';
import type { Json } from '../../../src/graph/project.ts';
import { figureLabel, figureText } from './figures.ts';

/** Pointing at an entry shows its name and its value as `uzawa run --json` gives them. */
export function Summary({ node, summary }: { node: string; summary: Record<string, Json> }): ReactElement {
  return (
    <dl className="summary">
      {Object.entries(summary).map(([name, value]) => (
        <div key={name}>
          <dt title={`In uzawa run --json: nodes.${node}.summary.${name}`}>{figureLabel(name)}</dt>
          <dd data-summary={name} title={JSON.stringify(value)}>
            {figureText(name, value)}
          </dd>
        </div>
      ))}
    </dl>
  );
}
