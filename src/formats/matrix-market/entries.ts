import type { Triplets } from '../../linalg/csr.ts';
import { numberTuples } from '../../mesh/tuples.ts';
import { count, whole } from '../../wording.ts';
import { NumberList } from '../number-list.ts';
import { USUAL_BANNER, type Header } from './header.ts';
import type { Lines } from './lines.ts';

type Visitor = (row: number, column: number, value: number) => void;

/** Reads all that follows the size line. Memory is taken as entries arrive, never on the size line's word. */
export function readEntries(lines: Lines, header: Header): { triplets: Triplets; notes: string[] } {
  const { rows, columns, symmetry, layout } = header;
  const [row, column, value] = [
    new NumberList(Int32Array),
    new NumberList(Int32Array),
    new NumberList(Float64Array),
  ];
  const add: Visitor = (i, j, entry) => {
    row.push(i);
    column.push(j);
    value.push(entry);
  };
  (layout === 'array' ? readArray : readCoordinates)(lines, header, add);
  if (lines.seekData()) {
    lines.fail(
      `the file goes on after the ${count(header.entries, 'entry', 'entries')} that its size line announces. ` +
        'Correct the size line, or remove the rest.',
    );
  }

  const stored = { rows, columns, row: row.items(), column: column.items(), value: value.items() };
  if (symmetry !== 'general') {
    const sign = symmetry === 'symmetric' ? 1 : -1;
    stored.row.forEach((i, k) => {
      if (i !== stored.column[k]) add(stored.column[k], i, sign * stored.value[k]);
    });
  }
  return {
    triplets: { rows, columns, row: row.items(), column: column.items(), value: value.items() },
    notes: notesOn(stored, header).map((note) => `${lines.name} ${note}`),
  };
}

function readArray(lines: Lines, header: Header, add: Visitor): void {
  const { rows, columns, symmetry } = header;
  for (let j = 0, read = 0; j < columns; j++) {
    const first = { general: 0, symmetric: j, 'skew-symmetric': j + 1 }[symmetry];
    for (let i = first; i < rows; i++) {
      seekEntry(lines, header, read++);
      const value = lines.number('a value');
      // Several on a line would be a table typed row by row, which read by columns is the transpose.
      if (rows > 1 && columns > 1) lines.endLine('one value');
      if (!Object.is(value, 0)) add(i, j, value);
    }
  }
}

function readCoordinates(lines: Lines, header: Header, add: Visitor): void {
  const { rows, columns, entries, symmetry, pattern } = header;
  let triangle = 0;
  for (let read = 0; read < entries; read++) {
    seekEntry(lines, header, read);
    const i = checkedIndex(lines, lines.integer('a row number'), rows, 'row');
    const j = checkedIndex(lines, lines.integer('a column number'), columns, 'column');
    const value = pattern ? 1 : lines.number('a value');
    lines.endLine(pattern ? 'a row and a column' : 'a row, a column and a value');
    add(i, j, value);

    if (symmetry === 'general') continue;
    if (i === j && value !== 0 && symmetry === 'skew-symmetric') {
      lines.fail('a skew-symmetric matrix has only zeros on its diagonal. Correct the entry or the banner.');
    }
    triangle ||= Math.sign(i - j);
    if (triangle * (i - j) < 0) {
      lines.fail(
        `a ${symmetry} file lists one triangle, and this one has entries on both sides of the diagonal. ` +
          "If it lists the whole matrix, put 'general' in the banner.",
      );
    }
  }
}

function seekEntry(lines: Lines, { entries }: Header, read: number): void {
  if (lines.seekData()) return;
  lines.fail(
    `the file ends after ${whole(read)} of the ${count(entries, 'entry', 'entries')} that its size line announces. ` +
      'Write or copy it again, or correct the size line.',
  );
}

function checkedIndex(lines: Lines, index: number, size: number, axis: string): number {
  if (index >= 1 && index <= size) return index - 1;
  return lines.fail(
    index === 0
      ? `there is no ${axis} 0, as Matrix Market counts from 1. Add 1 to every row and column number.`
      : `there is no ${axis} ${index} in a matrix of ${count(size, axis)}. Correct the entry or the size line.`,
  );
}

function notesOn(stored: Triplets, { inferred, layout, pattern }: Header): string[] {
  const notes: string[] = [];
  if (inferred) {
    const banner = USUAL_BANNER.replace('coordinate', layout).replace('real', pattern ? 'pattern' : 'real');
    const doubt = isTriangular(stored)
      ? " It lists only one triangle: if the matrix is symmetric, add that line with 'symmetric' for 'general'."
      : '';
    notes.push(`has no banner, and was read as '${banner}'.${doubt}`);
  }
  if (pattern) notes.push('gives only the places of its entries. Each was taken to be 1.');
  const repeats = countRepeats(stored);
  if (repeats > 0) {
    notes.push(
      `has ${count(repeats, 'entry', 'entries')} in a place already listed. Such entries were added up.`,
    );
  }
  return notes;
}

/** Square, with entries on exactly one side of the diagonal. */
function isTriangular({ rows, columns, row, column }: Triplets): boolean {
  const sides = new Set<number>();
  for (let k = 0; k < row.length && sides.size < 2; k++)
    if (row[k] !== column[k]) sides.add(Math.sign(row[k] - column[k]));
  return rows === columns && sides.size === 1;
}

function countRepeats({ rows, columns, row, column }: Triplets): number {
  if (ascends(row, column) || ascends(column, row)) return 0;
  // An entry is an edge between a row and a column.
  const edges = new Int32Array(2 * row.length);
  for (let k = 0; k < row.length; k++) {
    edges[2 * k] = row[k];
    edges[2 * k + 1] = rows + column[k];
  }
  return row.length - numberTuples(edges, 2, rows + columns).count;
}

function ascends(major: ArrayLike<number>, minor: ArrayLike<number>): boolean {
  for (let k = 1; k < major.length; k++) {
    if ((major[k] - major[k - 1] || minor[k] - minor[k - 1]) <= 0) return false;
  }
  return true;
}
