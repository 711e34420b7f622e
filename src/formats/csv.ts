import { exactNumber } from './text.ts';

/** Nothing makes an empty cell. */
export type CsvCell = string | number | boolean | null | undefined;

/** The lines of a table as RFC 4180 has them. Numbers keep every digit, and no text can run as a formula. */
export function writeCsv(columns: readonly string[], rows: Iterable<ArrayLike<CsvCell>>): string[] {
  const lines = [lineOf(columns)];
  for (const row of rows) lines.push(lineOf(row));
  // Excel needs a byte-order mark to read UTF-8, but many scripts stumble on one, so plain ASCII goes without.
  if (lines.some((line) => /\P{ASCII}/u.test(line))) lines[0] = `\uFEFF${lines[0]}`;
  return lines;
}

function lineOf(cells: ArrayLike<CsvCell>): string {
  return `${Array.from(cells, fieldOf).join(',')}\r\n`;
}

function fieldOf(cell: CsvCell): string {
  if (typeof cell === 'number') return exactNumber(cell);
  if (typeof cell !== 'string') return String(cell ?? '');
  // A spreadsheet set to another separator starts a new cell at a semicolon, a tab or a line break, quoted or not.
  const text = cell.replace(/(^|[;\t\r\n])(?=[ "]*[=+\-@＝＋－＠])/g, "$1'");
  return /[",;\t\r\n]|^ | $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
