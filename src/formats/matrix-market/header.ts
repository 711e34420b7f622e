import { InputError } from '../../errors.ts';
import { requireMemory } from '../../kernels/heap.ts';
import { quotedList, whole } from '../../wording.ts';
import { excerpt } from '../text.ts';
import type { Lines } from './lines.ts';

export interface Banner {
  readonly layout: 'coordinate' | 'array';
  /** Whether the file says only where the entries are. */
  readonly pattern: boolean;
  readonly symmetry: 'general' | 'symmetric' | 'skew-symmetric';
}

export interface Header extends Banner {
  /** Whether the file has no banner, so that its layout was told from its first lines. */
  readonly inferred: boolean;
  readonly rows: number;
  readonly columns: number;
  /** How many the file lists. */
  readonly entries: number;
}

export const USUAL_BANNER = '%%MatrixMarket matrix coordinate real general';

/** Reads the comments at the top of a file, and the banner if it is among them. */
export function readBanner(lines: Lines): Banner | undefined {
  let banner: Banner | undefined;
  while (lines.seekWord() && lines.atComment()) {
    const start = lines.position;
    // Lenient, since a banner taken for a comment would lose half of a symmetric matrix. printf makes % of %%.
    const match = /^(?:%%matrixmarket|[%#\s]+matrix\s?market(?=\s+matrix\s+(?:coo|arr)))(.*)/i.exec(
      lines.restOfLine(),
    );
    if (match) banner ??= parseBanner(match[1], (problem) => lines.fail(problem, start));
  }
  if (lines.seekWord()) return banner;
  throw new InputError(`${lines.name} holds no numbers. Write it again, or choose another file.`);
}

function parseBanner(text: string, fail: (problem: string) => never): Banner {
  const words = text.toLowerCase().match(/\S+/g) ?? [];
  const pick = <const Word extends string>(place: number, options: readonly Word[]): Word =>
    options.find((option) => option === words[place]) ??
    fail(
      `the banner has ${place < words.length ? excerpt(words[place]) : 'nothing'} where ` +
        `${quotedList(options, 'or')} should be. It should read like '${USUAL_BANNER}'.`,
    );
  if (words[2] === 'complex') {
    fail('the matrix is complex, and only real systems are solved. Write it in its equivalent real form.');
  }
  pick(0, ['matrix']);
  const layout = pick(1, ['coordinate', 'array']);
  const pattern = pick(2, ['real', 'double', 'integer', 'unsigned-integer', 'pattern']) === 'pattern';
  const symmetry = pick(3, ['general', 'symmetric', 'skew-symmetric', 'hermitian']);
  if (pattern && layout === 'array') fail("an array can't be a pattern. Correct the banner.");
  return { layout, pattern, symmetry: symmetry === 'hermitian' ? 'symmetric' : symmetry };
}

/** Reads the size line. */
export function readHeader(lines: Lines, given: Banner | undefined): Header {
  const banner = given ?? inferBanner(lines);
  const { layout, symmetry } = banner;
  const rows = lines.integer('the number of rows');
  const columns = lines.integer('the number of columns');
  const size = `${whole(rows)} × ${whole(columns)}`;
  if (rows < 1 || columns < 1) lines.fail(`a matrix can't be ${size}. Correct the size line.`);
  if (symmetry !== 'general' && rows !== columns) {
    lines.fail(`a ${symmetry} matrix must be square, and this one is ${size}. Put 'general' in the banner.`);
  }
  const inArray = {
    general: rows * columns,
    symmetric: (rows * (rows + 1)) / 2,
    'skew-symmetric': (rows * (rows - 1)) / 2,
  };
  const entries = layout === 'array' ? inArray[symmetry] : lines.integer('the number of entries');
  if (entries < 0) lines.fail(`a matrix can't have ${entries} entries. Correct the size line.`);
  lines.endLine(
    layout === 'array' ? 'the numbers of rows and columns' : 'the numbers of rows, columns and entries',
  );
  // Nothing can be done with a matrix without a vector on each side of it.
  requireMemory(8 * (rows + columns), `${lines.place()}: a ${size} matrix`, 'Check the size line.');
  return { ...banner, inferred: !given, rows, columns, entries };
}

function inferBanner(lines: Lines): Banner {
  const [sizes, fields] = lines.peekWidths(2);
  if (sizes === 3) return { layout: 'coordinate', pattern: fields === 2, symmetry: 'general' };
  if (sizes === 2 && fields === 1) return { layout: 'array', pattern: false, symmetry: 'general' };
  const start = lines.position;
  return lines.fail(
    `expected a Matrix Market banner or size line, but found ${excerpt(lines.restOfLine())}. ` +
      `Start the file with '${USUAL_BANNER}' and a line 'ROWS COLUMNS ENTRIES'.`,
    start,
  );
}
