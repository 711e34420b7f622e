/** Rows of numbers as people type or paste them: from MATLAB, NumPy, a spreadsheet, or by hand. */
import { InputError } from '../errors.ts';
import { count } from '../wording.ts';
import { evaluateNumber } from './compile.ts';

/** An entry that ends, or starts, with an operator goes on across a space; a sign alone is such an operator. */
const OPEN_END = /[-+*/^]$/;
const OPEN_START = /^([*/^]|[-+]$)/;

/** Each entry is a number or an expression in the variables. All rows have the same length. */
export function parseTable(text: string, variables?: ReadonlyMap<string, number>): number[][] {
  refuseEmptyCellsAtEnds(text);
  const rows = rowsOf(text).map((row, i) => entriesOf(row, i + 1));
  if (rows.length === 0) throw new InputError('There are no entries. Type rows such as 4 1; 1 4.');
  const ragged = rows.findIndex((row) => row.length !== rows[0].length);
  if (ragged >= 0) {
    throw new InputError(
      `Row ${ragged + 1} has ${count(rows[ragged].length, 'entry', 'entries')}, but row 1 has ${rows[0].length}. ` +
        'Give every row as many, with 0 for an empty cell.',
    );
  }
  return rows.map((row, i) =>
    row.map((entry, j) => {
      try {
        return evaluateNumber(entry, variables);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        throw new InputError(`Row ${i + 1}, entry ${j + 1}: ${error.message}`);
      }
    }),
  );
}

/** A spreadsheet ends a row with a tab if its last cell is empty. Read as a space, that would shift the columns. */
function refuseEmptyCellsAtEnds(text: string): void {
  const lines = text.split(/[\r\n]+/).filter((line) => line.trim() !== '');
  const open = lines.findIndex((line) => line.endsWith('\t'));
  if (open >= 0 && lines.some((line) => line.includes('\t') && !line.endsWith('\t')))
    throw emptyCell(open + 1);
}

function emptyCell(row: number): InputError {
  return new InputError(`Row ${row} has an empty cell. Write 0 there.`);
}

function rowsOf(text: string): string[] {
  const bare = text
    // Neither a percentage nor a spreadsheet's #DIV/0! starts a comment.
    .replace(/(?<![\d.])%.*|#(?![A-Z/]{3}).*|"/g, '')
    .replaceAll('−', '-')
    .trim()
    .replace(/^[\p{L}_][\p{L}\d_]*\s*=(?!=)\s*/u, '')
    .replace(/^(?:\w+\.)?(?:array|matrix)\(([^]*\])[^\]]*\)$/, '$1');
  if (/\.\.\.(?![ \t]*[\r\n])|…/.test(bare)) {
    throw new InputError('Some entries are left out as "...". Print them all, or save them to a file.');
  }
  const joined = bare.replace(/\.\.\.\s*/g, ' ');
  if (joined.split(/[\r\n]+/).filter((line) => /^[^\s;]+(;[^\s;]+)+$/.test(line)).length > 1) {
    throw new InputError(
      'Both semicolons and line breaks end a row. If the semicolons part the entries, put spaces in their place.',
    );
  }
  // NumPy wraps long rows, so within nested brackets a line break ends nothing.
  const rows = /^\[\s*\[/.test(joined) ? joined.split(/\]\s*[,;]?/) : joined.split(/[;\r\n]/);
  return rows.map((row) => row.replace(/[[\]]/g, ' ')).filter((row) => row.trim() !== '');
}

function entriesOf(row: string, number: number): string[] {
  const cells = splitOutsideParentheses(row.trim().replace(/,$/, ''), /,/);
  const words = cells.map((cell) => wordsOf(cell));
  if (/\d,\d/.test(row) && cells.length > 1 && words.some(({ length }) => length > 1)) {
    throw new InputError(
      `Row ${number} is parted by both commas and spaces, so a comma may be a decimal one. ` +
        'Write 1.5 with a point, and part the entries one way.',
    );
  }
  if (words.some(({ length }) => length === 0) || /\S *\t *\t *\S/.test(row)) {
    throw emptyCell(number);
  }
  return words.flat();
}

/** As in MATLAB, "1 -2" is two entries and "1 - 2" is one. */
function wordsOf(cell: string): string[] {
  const words: string[] = [];
  for (const word of splitOutsideParentheses(cell, /\s/).filter(Boolean)) {
    const last = words.length - 1;
    if (last >= 0 && (OPEN_END.test(words[last]) || OPEN_START.test(word))) words[last] += ` ${word}`;
    else words.push(word);
  }
  return words;
}

function splitOutsideParentheses(text: string, separator: RegExp): string[] {
  const parts = [''];
  let depth = 0;
  for (const character of text) {
    depth += Number(character === '(') - Number(character === ')');
    if (depth <= 0 && separator.test(character)) parts.push('');
    else parts[parts.length - 1] += character;
  }
  return parts;
}
