import type { ReactElement } from 'react';
import type { Json } from '../../../src/graph/project.ts';
import { whole } from '../../../src/wording.ts';
import { significant } from '../results/common/format.ts';

const MOST_ITEMS = 12;

function describe(value: Json): string {
  if (typeof value === 'number') return Number.isSafeInteger(value) ? whole(value) : significant(value, 6);
  if (value === null) return '–';
  if (typeof value !== 'object') return String(value);
  const items = Array.isArray(value)
    ? value.map((item) => (Array.isArray(item) ? `(${describe(item)})` : describe(item)))
    : Object.entries(value).map(([name, item]) => `${name}: ${describe(item)}`);
  return [...items.slice(0, MOST_ITEMS), ...(items.length > MOST_ITEMS ? ['…'] : [])].join(', ');
}

/** By the names that `uzawa run --json` gives them. */
export function Summary({ summary }: { summary: Record<string, Json> }): ReactElement {
  return (
    <dl className="summary">
      {Object.entries(summary).map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd data-summary={name} title={JSON.stringify(value)}>
            {describe(value)}
          </dd>
        </div>
      ))}
    </dl>
  );
}
