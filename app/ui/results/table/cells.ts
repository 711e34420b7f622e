import type { TableView } from '../../../../nodes/views.ts';
import { rounded, scientific } from '../common/format.ts';

export type Cell = TableView['rows'][number][number];

const DIGITS = 6;

/** One notation for all the numbers of a column, so that their digits line up. */
export function columnFormat(cells: readonly Cell[]): (cell: Cell) => string {
  const format = numberFormat(cells.filter((cell): cell is number => Number.isFinite(cell)));
  return (cell) => {
    if (typeof cell !== 'number') return cell ?? '–';
    return Number.isFinite(cell) ? format(cell) : scientific(cell);
  };
}

function numberFormat(values: number[]): (value: number) => string {
  if (values.every((value) => Number.isInteger(value) && Math.abs(value) < 1e12)) return rounded;
  const sizes = values.map(Math.abs).filter((size) => size > 0);
  if (sizes.some((size) => size < 1e-3 || size >= 1e6)) return (value) => scientific(value, DIGITS);
  const decimals = sizes.reduce((most, size) => Math.max(most, decimalsOf(size)), 1);
  return (value) => value.toFixed(decimals);
}

function decimalsOf(value: number): number {
  return String(Number(value.toPrecision(DIGITS))).split('.')[1]?.length ?? 0;
}

/** For pasting into a spreadsheet: numbers with all their digits, and text that can't be taken for a formula. */
export function tabSeparated({ columns, rows }: Pick<TableView, 'columns' | 'rows'>): string {
  return [columns, ...rows].map((row) => `${row.map(pasted).join('\t')}\n`).join('');
}

function pasted(cell: Cell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  const text = cell.replace(/[\t\r\n]+/g, ' ');
  return /^\s*[=+\-@"]/.test(text) ? `'${text}` : text;
}
