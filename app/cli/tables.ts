import type { TableView } from '../../nodes/views.ts';
import type { Json } from '../../src/graph/project.ts';
import type { NodeReport } from '../../src/graph/report.ts';
import { brief, count, whole } from '../../src/wording.ts';
import { columns } from './terminal.ts';

const MOST_ROWS = 50;

export function duration(seconds: number): string {
  return seconds < 1 ? `${brief(Number((seconds * 1000).toFixed(1)))} ms` : `${brief(seconds)} s`;
}

export function viewTable({ columns: titles, rows }: TableView): string[] {
  const cell = (value: string | number | null): string =>
    typeof value === 'number' ? brief(value, 7) : (value ?? '-');
  const numeric = titles.map((_, k) => rows.every((row) => typeof row[k] !== 'string'));
  const lines = columns([titles, ...rows.slice(0, MOST_ROWS).map((row) => row.map(cell))], numeric);
  return rows.length > MOST_ROWS ? [...lines, `… and ${count(rows.length - MOST_ROWS, 'more row')}`] : lines;
}

const FIGURES: readonly [title: string, key: string, format: (value: number) => string][] = [
  ['unknowns', 'unknowns', whole],
  ['iterations', 'iterations', whole],
  ['inner', 'innerIterations', whole],
  ['products', 'productsWithA', whole],
  ['residual', 'residual', (value) => value.toExponential(1)],
  ['set-up', 'setupSeconds', duration],
  ['solve', 'solveSeconds', duration],
];

/** A row for each node that has an `outcome`, and then why any of them did not converge. */
export function comparison(nodes: Readonly<Record<string, NodeReport>>): string[] {
  const solves = Object.entries(nodes).filter(([, { summary }]) => typeof summary.outcome === 'string');
  if (solves.length === 0) return [];
  const figures = (summary: Record<string, Json>): string[] =>
    FIGURES.map(([, key, format]) => (typeof summary[key] === 'number' ? format(summary[key]) : '-'));
  const table = columns(
    [
      ['strategy', 'outcome', ...FIGURES.map(([title]) => title)],
      ...solves.map(([id, { summary }]) => [id, summary.outcome as string, ...figures(summary)]),
    ],
    [false, false, ...FIGURES.map(() => true)],
  );
  const messages = solves.flatMap(([id, { summary, warnings }]) => {
    const { message } = summary;
    return typeof message === 'string' && message !== '' && !warnings.includes(message)
      ? [`${id}: ${message}`]
      : [];
  });
  return ['', ...table, ...(messages.length > 0 ? ['', ...messages] : [])];
}
