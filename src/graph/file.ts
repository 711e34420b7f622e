/** The text of a `.uzawa.json` file. */
import { InputError } from '../errors.ts';
import type { Catalogue } from './catalogue.ts';
import { readJson } from './json-reader.ts';
import { migrate } from './migrations.ts';
import { withDefaults } from './params.ts';
import { PROJECT_FORMAT, type Project, type ProjectNode } from './project.ts';
import { isRecord, mapValues, own } from './records.ts';
import { checkShape, NODE_FIELDS, PROJECT_FIELDS } from './shape.ts';

const LINE_WIDTH = 110;

/** Refuses only what can't be held as a `Project`. One that would not run still opens, so that it can be mended. */
export function parseProject(text: string): Project {
  if (text.trim() === '') throw new InputError('The file is empty, and so is not an Uzawa Studio project.');
  if (text.includes('\0')) {
    throw new InputError('The file is binary, or text in UTF-16. A project is JSON text, saved as UTF-8.');
  }
  const document = readJson(text);
  if (!isRecord(document) || document.format !== PROJECT_FORMAT) {
    throw new InputError(`This is not an Uzawa Studio project: it lacks "format": "${PROJECT_FORMAT}".`);
  }
  return checkShape(migrate(document));
}

/** One parameter a line, in the catalogue's order. All are written, so a new default alters no old result. */
export function serializeProject(project: Project, catalogue: Catalogue): string {
  const nodes = mapValues(project.nodes, (node) => savedNode(node, catalogue));
  return `${layOut(ordered({ ...project, nodes }, PROJECT_FIELDS), '', 0)}\n`;
}

function savedNode(node: ProjectNode, catalogue: Catalogue): object {
  const spec = own(catalogue.nodes, node.type);
  const params = withDefaults(spec?.params ?? {}, node.params);
  const inputs = ordered(node.inputs, Object.keys(spec?.inputs ?? {}));
  const unlessEmpty = (group: object): object | undefined =>
    Object.keys(group).length > 0 ? group : undefined;
  return ordered({ ...node, params: unlessEmpty(params), inputs: unlessEmpty(inputs) }, NODE_FIELDS);
}

/** The fields named come first, in that order; the others keep theirs. */
function ordered(object: object, fields: readonly string[]): object {
  const rank = (field: string): number => (fields.includes(field) ? fields.indexOf(field) : fields.length);
  return Object.fromEntries(Object.entries(object).sort(([a], [b]) => rank(a) - rank(b)));
}

/** `column` is where the value starts on its line. */
function layOut(value: unknown, indent: string, column: number): string {
  const inner = `${indent}  `;
  const block = (open: string, lines: string[], close: string): string =>
    lines.length === 0 ? open + close : `${open}\n${lines.join(',\n')}\n${indent}${close}`;

  if (Array.isArray(value)) {
    const items = value.map((item) => layOut(item, inner, inner.length));
    const line = `[${items.join(', ')}]`;
    const isTable = value.length > 1 && value.every(Array.isArray);
    if (!isTable && !line.includes('\n') && column + line.length < LINE_WIDTH) return line;
    return block(
      '[',
      items.map((item) => inner + item),
      ']',
    );
  }
  if (isRecord(value)) {
    const entries = Object.entries(value).filter(([, entry]) => entry !== undefined);
    const lines = entries.map(([name, entry]) => {
      const head = `${inner}${JSON.stringify(name)}: `;
      return head + layOut(entry, inner, head.length);
    });
    return block('{', lines, '}');
  }
  return JSON.stringify(storable(value) ?? null);
}

/** JSON would turn NaN into null, which may mean "estimate it". As text it stays a problem that validation reports. */
export function storable(value: unknown): unknown {
  return typeof value === 'number' && !Number.isFinite(value) ? String(value) : value;
}
