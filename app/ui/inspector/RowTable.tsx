import { Plus } from 'lucide-react';
import { useId, type ReactElement } from 'react';
import type { ListParam } from '../../../src/graph/catalogue.ts';
import { checkParam, withDefaults } from '../../../src/graph/params.ts';
import type { Json } from '../../../src/graph/project.ts';
import { isRecord } from '../../../src/graph/records.ts';
import { useDocument } from '../document/store.ts';
import { Control, type ControlProps } from './controls.tsx';
import { Fault, RemoveButton } from './inputs.tsx';
import { toList } from './values.ts';

type Props = Pick<ControlProps<ListParam>, 'node' | 'spec' | 'value' | 'onChange'> & { name: string };

/** A list of short rows whose order matters, one to a line. A new row starts as a copy of the one above it. */
export function RowTable({ node, name, spec, value, onChange }: Props): ReactElement {
  const id = useId();
  const variables = useDocument((state) => state.graph.variables);
  const rows = toList(value).map((row) => withDefaults(spec.columns, isRecord(row) ? row : {}));
  const columns = Object.entries(spec.columns);
  const insert = (index: number): void =>
    onChange(rows.toSpliced(index, 0, rows.at(index - 1) ?? withDefaults(spec.columns, {})));

  const line = (row: Record<string, Json>, index: number): ReactElement => {
    const item = `${spec.item} ${index + 1}`;
    return (
      <div key={index} role="group" aria-label={item}>
        <span className="help">{index + 1}</span>
        {columns.map(([column, columnSpec]) => (
          <label key={column} data-param={column} aria-label={columnSpec.label}>
            {columnSpec.kind !== 'list' && (
              <Control
                id={`${id}-${index}-${column}`}
                node={node}
                spec={columnSpec}
                value={row[column]}
                invalid={checkParam(columnSpec, row[column], variables) !== undefined}
                onChange={(changed) => onChange(rows.with(index, { ...row, [column]: changed }))}
              />
            )}
          </label>
        ))}
        <span className="row">
          <button
            type="button"
            className="icon-button small"
            aria-label={`Insert after ${item}`}
            title={`Insert after ${item}`}
            onClick={() => insert(index + 1)}
          >
            <Plus size={13} />
          </button>
          <RemoveButton label={`Remove ${item}`} onClick={() => onChange(rows.toSpliced(index, 1))} />
        </span>
      </div>
    );
  };

  const widths = columns.map(([, { kind }]) => `minmax(0, ${kind === 'text' ? 3 : 2}fr)`).join(' ');
  return (
    <div className="stack" role="group" aria-label={spec.label} data-param={name}>
      {spec.help && <p className="help">{spec.help}</p>}
      <div className="row-table" style={{ gridTemplateColumns: `auto ${widths} auto` }}>
        <div className="help" aria-hidden>
          <span />
          {columns.map(([column, { label }]) => (
            <span key={column}>{label}</span>
          ))}
        </div>
        {rows.map(line)}
      </div>
      <Fault message={checkParam(spec, value, variables)} />
      <button type="button" className="link-button" onClick={() => insert(rows.length)}>
        <Plus size={13} /> Add {spec.item}
      </button>
    </div>
  );
}
