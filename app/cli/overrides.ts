/** `--set NODE.PARAM=VALUE` and `--set VARIABLE=VALUE`. */
import { homedir } from 'node:os';
import { resolve } from 'node:path';
import { InputError } from '../../src/errors.ts';
import type { Catalogue, ParamSpec } from '../../src/graph/catalogue.ts';
import { specOf } from '../../src/graph/links.ts';
import { applies, describeWhen, whyUnknownParam, withDefaults } from '../../src/graph/params.ts';
import type { Json, Project } from '../../src/graph/project.ts';
import { isRecord, mapValues, own } from '../../src/graph/records.ts';
import type { Problem } from '../../src/graph/report.ts';
import { checkVariable } from '../../src/graph/shape.ts';
import { describeUnknownType } from '../../src/graph/validate.ts';
import { closest, suggest } from '../../src/suggest.ts';
import { list, quotedList } from '../../src/wording.ts';

/** Changes the project in place. Returns a warning for each parameter that was set to no effect. */
export function applyOverrides(
  project: Project,
  catalogue: Catalogue,
  settings: readonly string[],
  cwd: string,
): Problem[] {
  const changed = settings.flatMap((setting) => {
    try {
      return applyOverride(project, catalogue, setting, cwd) ?? [];
    } catch (error) {
      throw error instanceof InputError ? new InputError(`--set ${setting}: ${error.message}`) : error;
    }
  });
  // Judged last, since a later setting may bring an earlier one into effect.
  return changed.flatMap(({ node, param }) => {
    const { type, params } = project.nodes[node];
    const specs = catalogue.nodes[type].params;
    const why = whyUnused(specs[param], withDefaults(specs, params));
    return why ? { node, message: `--set ${node}.${param} has no effect: it applies only when ${why}.` } : [];
  });
}

/** The condition that a parameter needs and does not have. */
function whyUnused(spec: ParamSpec, siblings: Readonly<Record<string, unknown>>): string | undefined {
  if (!applies(spec, siblings)) return describeWhen(spec);
  const { fillsIn } = spec;
  return fillsIn?.every((name) => siblings[name] !== null)
    ? `${list([...fillsIn], 'or')} is blank`
    : undefined;
}

function applyOverride(
  project: Project,
  catalogue: Catalogue,
  setting: string,
  cwd: string,
): { node: string; param: string } | undefined {
  const equals = setting.indexOf('=');
  if (equals < 1)
    throw new InputError('Write NODE.PARAM=VALUE or VARIABLE=VALUE, with no spaces around the =.');
  const name = setting.slice(0, equals).trim();
  const text = setting.slice(equals + 1);

  const dot = name.lastIndexOf('.');
  if (dot < 0) {
    if (!Object.hasOwn(project.variables, name)) throw unknownVariable(project, catalogue, name);
    const value = jsonOrText(text);
    checkVariable(name, value);
    project.variables[name] = value;
    return undefined;
  }

  const [node, param] = [name.slice(0, dot), name.slice(dot + 1)];
  const target = own(project.nodes, node);
  if (!target)
    throw new InputError(`There is no node '${node}'. ${suggest(node, Object.keys(project.nodes))}`);
  const specs = specOf(project, catalogue, node)?.params;
  if (!specs) throw new InputError(describeUnknownType(catalogue, target.type));
  const unknown = whyUnknownParam(specs, param);
  if (unknown) throw new InputError(unknown);
  target.params[param] = withFullPaths(specs[param], valueFor(specs[param], text), cwd) as Json;
  return { node, param };
}

function unknownVariable(project: Project, catalogue: Catalogue, name: string): InputError {
  const variables = Object.keys(project.variables);
  const params = Object.keys(project.nodes)
    .filter((id) => Object.hasOwn(specOf(project, catalogue, id)?.params ?? {}, name))
    .map((id) => `${id}.${name}`);
  const cure =
    params.length > 0
      ? `Did you mean ${quotedList(params, 'or')}?`
      : `${suggest(name, variables)}${closest(name, variables) ? '' : ' A parameter is set as NODE.PARAM=VALUE.'}`;
  return new InputError(`There is no variable '${name}'. ${cure}`);
}

function jsonOrText(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** A file may be called 123, and a boundary 1.10. */
function valueFor(spec: ParamSpec, text: string): unknown {
  const value = jsonOrText(text);
  if (typeof value === 'string' || (spec.kind === 'path' && value === null)) return value;
  if (spec.kind === 'names') return Array.isArray(value) ? value : text;
  return ['text', 'path', 'choice'].includes(spec.kind) ? text : value;
}

/** The project's own paths are relative to its file, and these to the working folder. */
function withFullPaths(spec: ParamSpec | undefined, value: unknown, cwd: string): unknown {
  if (spec?.kind === 'path' && typeof value === 'string' && value !== '') {
    // A shell leaves the tilde alone in the middle of a word.
    return value.startsWith('~/') ? resolve(homedir(), value.slice(2)) : resolve(cwd, value);
  }
  if (spec?.kind !== 'list' || !Array.isArray(value)) return value;
  return value.map((row: unknown) =>
    isRecord(row)
      ? mapValues(row, (cell, column) => withFullPaths(own(spec.columns, column), cell, cwd))
      : row,
  );
}
