/** Turns users' expressions into numbers and functions. They are parsed, and never run as code. */
import { InputError } from '../errors.ts';
import type { Coefficient } from './coefficient.ts';
import { parse, type Names } from './parser.ts';
import { constantTerm, type Term } from './term.ts';

export interface CompiledCoefficient extends Coefficient {
  /** What it computes, whatever its spelling, so that results can be cached by it. */
  toJSON(): string;
}

const NO_VARIABLES: ReadonlyMap<string, number> = new Map();

/** A function of x, y, z and t, or else of the arguments that are named. Only a constant one is known to be finite. */
export function compileCoefficient(
  source: string | number,
  variables = NO_VARIABLES,
  named?: readonly string[],
): CompiledCoefficient {
  const { constant, at, signature } = compile(source, { variables, coordinates: !named, arguments: named });
  return { text: String(source), constant, at, toJSON: () => signature };
}

/** The finite value of an expression in the variables alone. */
export function evaluateNumber(source: string | number, variables = NO_VARIABLES): number {
  return compile(source, { variables, coordinates: false }).at(0, 0, 0, 0);
}

function compile(source: string | number, names: Names): Term {
  const term = typeof source === 'number' ? constantTerm(source) : parse(source, names);
  if (term.constant === undefined || Number.isFinite(term.constant)) return term;
  if (typeof source === 'number') throw new InputError(`${source} is not a finite number. Give one that is.`);
  throw new InputError(
    Number.isNaN(term.constant)
      ? `"${source}" is not a number (NaN). Look for 0/0, or the root or logarithm of a negative number.`
      : `"${source}" is infinite. Look for a division by zero, or a number beyond 1e308.`,
  );
}
