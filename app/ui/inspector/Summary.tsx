import type { ReactElement } from 'react';
import type { Json } from '../../../src/graph/project.ts';
import { figureLabel, figureTable, figureText } from './figures.ts';

/** Pointing at an entry shows its name and its value as `uzawa run --json` gives them. */
export function Summary({ node, summary }: { node: string; summary: Record<string, Json> }): ReactElement {
  return (
    <dl className="summary">
      {Object.entries(summary).map(([name, value]) => (
        <div key={name}>
          <dt title={`In uzawa run --json: nodes.${node}.summary.${name}`}>{figureLabel(name)}</dt>
          <dd data-summary={name} data-prose={isProse(value)} title={JSON.stringify(value)}>
            <Figure name={name} value={value} />
          </dd>
        </div>
      ))}
    </dl>
  );
}

/** Sentences read badly in a narrow column that is set to the right. */
function isProse(value: Json): boolean {
  return [value].flat().some((item) => typeof item === 'string' && item.length > 48 && item.includes(' '));
}

function Figure({ name, value }: { name: string; value: Json }): ReactElement | string {
  const table = figureTable(value);
  if (!table) return figureText(name, value);
  return (
    <table>
      <thead>
        <tr>
          <td />
          {table.columns.map((column) => (
            <th key={column} scope="col">
              {column}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {table.rows.map(([heading, ...cells]) => (
          <tr key={heading}>
            <th scope="row">{heading}</th>
            {cells.map((cell, index) => (
              <td key={index}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
