/** Two columns of numbers from a table in text, as spreadsheets, scripts and people write them. */
import { InputError } from '../errors.ts';
import { count, quotedList } from '../wording.ts';
import { isNumber, rowsOf, type Row } from './csv-rows.ts';
import { excerpt, type SourceFile } from './text.ts';

export interface ColumnPair {
  /** Sorted by x. */
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** What stands for a value that was not measured. */
const MISSING = /^(|-+|–|—|nan|na|#?n\/a|null)$/i;
/** Either a little over one or over a thousand. */
const MAYBE_GROUPED = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

/** Each column is given by its title or by its number, from 1. Rows that lack either value are left out. */
export function readColumnPair(file: SourceFile, xColumn: string, yColumn: string): ColumnPair {
  const { rows, separator } = rowsOf(file);
  const start = firstOfData(rows);
  if (start < 0) {
    throw new InputError(
      `${file.name} has no row with two numbers. Part its columns by commas, semicolons, tabs or spaces.`,
    );
  }
  const [headings, data] = [rows.slice(0, start), rows.slice(start)];
  const width = widthOf(headings, data, separator);
  checkWidths(file, data, width, separator);
  const columns = [xColumn, yColumn].map((wanted) => findColumn(file, wanted.trim(), headings, width));
  const entries = data
    .map(({ line, cells }) => ({ line, cells: columns.map((column) => cells[column] ?? '') }))
    .filter(({ cells }) => !cells.some((cell) => MISSING.test(cell)));
  if (entries.length === 0) {
    throw new InputError(`No row of ${file.name} has a number in both of those columns. Choose others.`);
  }
  const points = entries
    .map(({ line, cells }) => cells.map((cell) => numberIn(file, line, cell)))
    .sort((a, b) => a[0] - b[0]);
  checkDecimalMarks(file, entries, separator);
  return { x: Float64Array.from(points, ([x]) => x), y: Float64Array.from(points, ([, y]) => y) };
}

/**
 * Titles may be numbers, as in "y, 100, 1000", if the first column of numbers has a word over it. Under a row of
 * words, such a row is data with a fault.
 */
function firstOfData(rows: readonly Row[]): number {
  const last = rows.findLast(({ cells }) => cells.filter(isNumber).length > 1)?.cells;
  if (!last) return -1;
  const lead = last.findIndex(isNumber);
  const isWords = (cells: Row['cells'] = []): boolean =>
    cells.length === last.length && cells.filter(Boolean).length > 1 && !cells.some(isNumber);
  return rows.findIndex(
    ({ cells }, k) =>
      cells.length > 1 &&
      (isNumber(cells[lead] ?? '') || (cells.some(isNumber) && isWords(rows[k - 1]?.cells))),
  );
}

function widthOf(headings: readonly Row[], data: readonly Row[], separator: string): number {
  const titled = separator === ' ' ? 0 : (headings.at(-1)?.cells.length ?? 0);
  // Whole numbers under too few titles are decimals that were split at their commas.
  const maySplit = separator === ',' && titled > 1 && !data.some(({ cells }) => cells.join().includes('.'));
  return maySplit ? titled : Math.max(titled, data[0].cells.length);
}

/** A cell too many, or with spaces a cell too few, would shift the columns. */
function checkWidths({ name }: SourceFile, data: readonly Row[], width: number, separator: string): void {
  const odd = data.find(
    ({ cells }) => cells.slice(width).some(Boolean) || (separator === ' ' && cells.length < width),
  );
  if (!odd) return;
  throw new InputError(
    `Line ${odd.line} of ${name} has ${count(odd.cells.length, 'cell')}, and the table has ` +
      `${count(width, 'column')}. Give every row as many; with decimal commas, part the cells by semicolons.`,
  );
}

function findColumn({ name }: SourceFile, wanted: string, headings: readonly Row[], width: number): number {
  if (/^[1-9]\d*$/.test(wanted) && Number(wanted) <= width) return Number(wanted) - 1;
  const titleRows = headings.map(({ cells }) => cells).filter(({ length }) => length === width);
  const plain = (title: string): string => title.normalize().toLowerCase();
  for (const spelling of [String, plain]) {
    for (const titles of titleRows) {
      const found = [...titles.keys()].filter((k) => spelling(titles[k]) === spelling(wanted));
      if (found.length === 1) return found[0];
      if (found.length > 1)
        throw new InputError(
          `${name} has ${found.length} columns called ${excerpt(wanted)}. Give its number.`,
        );
    }
  }
  const titles = titleRows.findLast((row) => row.filter(Boolean).length > 1)?.filter(Boolean);
  throw new InputError(
    `${name} has no column ${excerpt(wanted)}. Give a number from 1 to ${width}` +
      `${titles ? `, or a title: ${quotedList(titles.slice(0, 12), 'or')}` : ''}.`,
  );
}

function numberIn({ name }: SourceFile, line: number, cell: string): number {
  const value = isNumber(cell) ? Number(cell.replace(',', '.').replace(/d/i, 'e')) : NaN;
  if (Number.isFinite(value)) return value;
  throw new InputError(
    `Line ${line} of ${name} has ${excerpt(cell)} where a plain number belongs. ` +
      'Correct it, or start the line with # to leave it out.',
  );
}

/** Refuses to guess whether a comma or a point marks thousands. */
function checkDecimalMarks({ name }: SourceFile, rows: readonly Row[], separator: string): void {
  const cells = rows.flatMap(({ line, cells }) => cells.map((cell) => ({ line, cell })));
  const [commas, points] = [',', '.'].map((mark) => cells.filter(({ cell }) => cell.includes(mark)));
  const isMixed = commas.length > 0 && points.length > 0;
  const isUnclear = separator !== ';' && commas.every(({ cell }) => MAYBE_GROUPED.test(cell));
  const odd = isMixed && points.length < commas.length ? points[0] : commas.at(0);
  if (!odd || !(isMixed || isUnclear)) return;
  throw new InputError(
    `Line ${odd.line} of ${name} has ${excerpt(odd.cell)}, whose mark may part decimals or thousands. ` +
      'Write all numbers with a decimal point and no thousands mark.',
  );
}
