import { InputError } from '../../src/errors.ts';
import type { Catalogue, NodeSpec, ParamSpec } from '../../src/graph/catalogue.ts';
import { catalogueOf } from '../../src/graph/library.ts';
import { nounOf } from '../../src/graph/links.ts';
import { describeRange, describeWhen } from '../../src/graph/params.ts';
import { own } from '../../src/graph/records.ts';
import { describeUnknownType } from '../../src/graph/validate.ts';
import { list } from '../../src/wording.ts';
import type { Environment } from './environment.ts';
import { columns, indented, print, printJson, wrapped } from './terminal.ts';

/** `uzawa nodes`. */
export async function nodes(
  type: string | undefined,
  flags: { json?: boolean },
  environment: Environment,
): Promise<void> {
  const catalogue = catalogueOf(await environment.loadLibrary());
  const spec = type === undefined ? undefined : own(catalogue.nodes, type);
  if (type !== undefined && !spec) throw new InputError(describeUnknownType(catalogue, type));
  if (flags.json) printJson(environment.stdout, spec ?? catalogue);
  else print(environment.stdout, spec ? reference(spec, catalogue) : overview(catalogue));
}

function overview(catalogue: Catalogue): string[] {
  const specs = Object.values(catalogue.nodes);
  const lines = columns(specs.map((spec) => [spec.type, spec.summary]));
  const sections = Object.entries(catalogue.families).flatMap(([family, { title }]) =>
    section(
      title,
      lines.filter((_, k) => specs[k].type.startsWith(`${family}.`)),
    ),
  );
  return [...sections.slice(1), '', "'uzawa nodes TYPE' describes one."];
}

function reference(spec: NodeSpec, catalogue: Catalogue): string[] {
  const inputs = Object.entries(spec.inputs).flatMap(([name, { type, many, optional, fallback, help }]) => {
    const traits = [
      nounOf(catalogue, type),
      many && 'any number',
      optional && 'optional',
      fallback && `if unwired: ${fallback}`,
    ];
    return entry(name, traits, help);
  });
  const outputs = Object.entries(spec.outputs).flatMap(([name, { type, without }]) =>
    entry(name, [nounOf(catalogue, type), without && `does without ${list(without)}`]),
  );
  return [
    `${spec.type}: ${spec.title}`,
    '',
    ...wrapped([spec.summary, spec.help].filter(Boolean).join('\n\n')),
    ...section('Formula (TeX)', spec.formula ? wrapped(spec.formula) : []),
    ...section('Source', spec.source ? wrapped(spec.source) : []),
    ...section('Inputs', inputs),
    ...section('Outputs', outputs),
    ...section('Parameters', paramLines(spec.params)),
  ];
}

function paramLines(specs: NodeSpec['params']): string[] {
  return Object.entries(specs).flatMap(([name, spec]) => [
    ...entry(
      `${name} = ${JSON.stringify(spec.default)}`,
      [spec.label, ...accepts(spec), spec.when && `only when ${describeWhen(spec)}`],
      spec.help,
    ),
    ...(spec.kind === 'list' ? indented(paramLines(spec.columns), 4) : []),
  ]);
}

function accepts(spec: ParamSpec): (string | undefined)[] {
  switch (spec.kind) {
    case 'number':
      return [
        spec.integer ? 'a whole number' : 'a number',
        describeRange(spec),
        spec.blank && `null: ${spec.blank}`,
      ];
    case 'coefficient':
      return [`an expression in ${list(spec.arguments ?? ['x', 'y', 'z', 't'])}`, describeRange(spec)];
    case 'vector':
      return ['two or three expressions in x, y, z and t'];
    case 'choice':
      return [list(Object.keys(spec.options), 'or')];
    case 'boolean':
      return ['true or false'];
    case 'text':
      return ['text'];
    case 'path':
      return [`a file (${spec.extensions.join(', ')})`, spec.blank && `empty: ${spec.blank}`];
    case 'points':
      return ['a list of points'];
    case 'names':
      return ['a list of names'];
    case 'list':
      return [`a list with one object for each ${spec.item}`];
  }
}

function entry(name: string, traits: readonly (string | false | undefined)[], help?: string): string[] {
  return [`${name}  (${traits.filter(Boolean).join('; ')})`, ...(help ? indented(wrapped(help, 94), 4) : [])];
}

function section(title: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : ['', title, ...indented(lines)];
}
