/** Linear and quadratic programmes in the MPS format and its extension QPS, free or fixed. */
import { InputError } from '../errors.ts';
import { inRowOrder, type Triplets } from '../linalg/csr.ts';
import { count } from '../wording.ts';
import { Cards } from './mps/cards.ts';
import { Sections } from './mps/sections.ts';
import { excerpt, type SourceFile } from './text.ts';

export interface NamedLimits {
  readonly names: readonly string[];
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** The objective is xᵀQ x/2 + cᵀx + constant. `rows` limits `matrix` times x, and `columns` limits x. */
export interface QuadraticProgramme {
  readonly name: string;
  readonly maximise: boolean;
  /** With both triangles. */
  readonly Q: Triplets;
  readonly c: Float64Array;
  readonly constant: number;
  readonly matrix: Triplets;
  readonly rows: NamedLimits;
  readonly columns: NamedLimits;
}

/** The notes say what had to be assumed. */
export function readMps(file: SourceFile): { programme: QuadraticProgramme; notes: string[] } {
  let furthest: { error: InputError; position: number } | undefined;
  // Only a name with a space, or one that is left out, needs the fixed format, and either makes the free one fail.
  for (const fixed of [false, true]) {
    const cards = new Cards(file);
    try {
      const sections = new Sections(cards, fixed);
      sections.read();
      return programmeOf(sections, cards);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (!furthest || cards.position > furthest.position) furthest = { error, position: cards.position };
    }
  }
  throw furthest?.error as InputError;
}

function programmeOf(sections: Sections, cards: Cards): { programme: QuadraticProgramme; notes: string[] } {
  const { name, maximise, rows, columns, objective, quadratic } = sections;
  const notes = [...sections.notes];
  const size = columns.names.list.length;
  if (size === 0) cards.fail('the problem has no unknowns. List them under COLUMNS.');

  const kept = [...rows.kinds.keys()].filter((row) => rows.kinds[row] !== 'N');
  const unused = rows.kinds.length - kept.length - 1;
  if (unused > 0) {
    notes.push(
      `The objective is ${excerpt(rows.names.list[objective])}. ${count(unused, 'other row')} of kind N had no effect.`,
    );
  }
  const place = new Int32Array(rows.kinds.length).fill(-1);
  const [lower, upper] = [new Float64Array(kept.length), new Float64Array(kept.length)];
  kept.forEach((row, i) => {
    place[row] = i;
    [lower[i], upper[i]] = rows.limits(row);
  });

  const c = new Float64Array(size);
  const empty = { columns: size, row: [], column: [], value: [] };
  const matrix = {
    rows: kept.length,
    columns: size,
    row: [] as number[],
    column: [] as number[],
    value: [] as number[],
  };
  const { row, column, value } = columns.entries;
  for (let k = 0; k < row.length; k++) {
    if (row[k] === objective) c[column[k]] += value[k];
    if (place[row[k]] < 0 || value[k] === 0) continue;
    matrix.row.push(place[row[k]]);
    matrix.column.push(column[k]);
    matrix.value.push(value[k]);
  }
  noteRepeats(sections, notes);

  const programme = {
    name,
    maximise,
    Q: quadratic?.matrix(cards, columns.names.list) ?? { ...empty, rows: size },
    c,
    // As a right-hand side, it stands on the other side of the equals sign.
    constant: 0 - (rows.sides.get(objective) ?? 0),
    matrix,
    rows: { names: kept.map((i) => rows.names.list[i]), lower, upper },
    columns: { names: columns.names.list, ...columns.limits(notes) },
  };
  return { programme, notes };
}

function noteRepeats({ rows, columns }: Sections, notes: string[]): void {
  const { row, column } = columns.entries;
  const order = inRowOrder({ rows: rows.kinds.length, columns: columns.names.list.length, row, column });
  const repeats = order.filter(
    (k, at) => at > 0 && row[k] === row[order[at - 1]] && column[k] === column[order[at - 1]],
  );
  if (repeats.length === 0) return;
  const [i, j] = [rows.names.list[row[repeats[0]]], columns.names.list[column[repeats[0]]]].map(excerpt);
  notes.push(
    `COLUMNS repeats ${count(repeats.length, 'coefficient')}, first that of ${j} in ${i}. The values were added up.`,
  );
}
