import { InputError } from '../errors.ts';
import { reservedMeaning } from '../expression/builtins.ts';
import { evaluateNumber } from '../expression/compile.ts';
import { isName, namesIn } from '../expression/tokens.ts';
import { dependencyOrder, describeCycle } from './order.ts';
import type { Project } from './project.ts';
import type { Problem } from './report.ts';

export function whyNotVariableName(name: string): string | undefined {
  const meaning = reservedMeaning(name);
  if (meaning) return `'${name}' already stands for ${meaning}. Give the variable another name.`;
  if (isName(name)) return undefined;
  return `'${name}' can't name a variable. Use letters, digits and _, and start with a letter.`;
}

/** A variable with a problem has the value NaN, so that whatever uses it is refused and sent back to it. */
export function evaluateVariables(variables: Project['variables']): {
  values: Map<string, number>;
  problems: Problem[];
} {
  const values = new Map(Object.keys(variables).map((name) => [name, NaN]));
  const { order, cycles } = dependencyOrder(values.keys(), (name) =>
    namesIn(String(variables[name])).filter((used) => values.has(used)),
  );
  const circular = new Map<string, string>();
  for (const cycle of cycles) {
    const message = `The definition goes in a circle: ${describeCycle(cycle)}. Give one of these a number.`;
    for (const name of cycle) circular.set(name, message);
  }

  const problems: Problem[] = [];
  for (const variable of order) {
    let message = whyNotVariableName(variable) ?? circular.get(variable);
    try {
      if (message === undefined) values.set(variable, evaluateNumber(variables[variable], values));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      message = error.message;
    }
    if (message !== undefined) problems.push({ variable, message });
  }
  return { values, problems };
}
