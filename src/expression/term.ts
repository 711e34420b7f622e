/** An expression as a tree of closures. Whatever depends on no coordinate is folded as the tree is built. */
import { BINARY_FUNCTIONS, UNARY_FUNCTIONS } from './builtins.ts';
import { constantCoefficient, type Coefficient } from './coefficient.ts';

type At = Coefficient['at'];

export interface Term {
  readonly constant: number | undefined;
  readonly at: At;
  /** Equal for terms that differ only in spelling, spacing or the names of their variables. */
  readonly signature: string;
  /** How deep the calls of an evaluation go. */
  readonly height: number;
}

const COORDINATE_READERS: Readonly<Record<string, At>> = {
  x: (x) => x,
  y: (_x, y) => y,
  z: (_x, _y, z) => z,
  t: (_x, _y, _z, t) => t,
};

export function constantTerm(value: number): Term {
  const { at, text } = constantCoefficient(value);
  return { constant: value, at, signature: text, height: 0 };
}

export function coordinateTerm(name: string): Term {
  return { constant: undefined, at: COORDINATE_READERS[name], signature: name, height: 0 };
}

/** Applies an operator or a function. Negation is `negate`, and `c ? a : b` is `if`. */
export function apply(operation: string, ...operands: Term[]): Term {
  const [a, b, c] = operands;
  if (operation === 'if' && a.constant !== undefined)
    return Number.isNaN(a.constant) ? a : a.constant ? b : c;
  const at = c ? choice(a.at, b.at, c.at) : b ? binary(operation, a, b) : unary(operation, a.at);
  if (operands.every((operand) => operand.constant !== undefined)) return constantTerm(at(0, 0, 0, 0));
  return {
    constant: undefined,
    at,
    signature: operands.reduce((text, operand) => `${text} ${operand.signature}`, `(${operation}`) + ')',
    height: 1 + Math.max(...operands.map((operand) => operand.height)),
  };
}

function choice(condition: At, f: At, g: At): At {
  return (x, y, z, t) => {
    const value = condition(x, y, z, t);
    return value ? f(x, y, z, t) : value === 0 ? g(x, y, z, t) : NaN;
  };
}

function unary(operation: string, f: At): At {
  switch (operation) {
    case 'negate':
      return (x, y, z, t) => -f(x, y, z, t);
    case '!':
      return (x, y, z, t) => +(f(x, y, z, t) === 0);
    // The commonest functions have closures of their own, in which the compiler can inline them.
    case 'sin':
      return (x, y, z, t) => Math.sin(f(x, y, z, t));
    case 'cos':
      return (x, y, z, t) => Math.cos(f(x, y, z, t));
    case 'exp':
      return (x, y, z, t) => Math.exp(f(x, y, z, t));
    case 'sqrt':
      return (x, y, z, t) => Math.sqrt(f(x, y, z, t));
  }
  const outer = UNARY_FUNCTIONS.get(operation) as (a: number) => number;
  return (x, y, z, t) => outer(f(x, y, z, t));
}

function binary(operation: string, a: Term, b: Term): At {
  if (b.constant !== undefined)
    return constantRight(operation, a.at, b.constant) ?? general(operation, a.at, b.at);
  if (a.constant !== undefined)
    return constantLeft(operation, a.constant, b.at) ?? general(operation, a.at, b.at);
  return general(operation, a.at, b.at);
}

/** A constant operand needs no call, and calls are most of an evaluation's cost. */
function constantLeft(operation: string, k: number, g: At): At | undefined {
  if (operation === '-') return (x, y, z, t) => k - g(x, y, z, t);
  if (operation === '/') return (x, y, z, t) => k / g(x, y, z, t);
  return operation === '+' || operation === '*' ? constantRight(operation, g, k) : undefined;
}

function constantRight(operation: string, f: At, k: number): At | undefined {
  switch (operation) {
    case '+':
      return (x, y, z, t) => f(x, y, z, t) + k;
    case '-':
      return (x, y, z, t) => f(x, y, z, t) - k;
    case '*':
      return (x, y, z, t) => f(x, y, z, t) * k;
    case '/':
      return (x, y, z, t) => f(x, y, z, t) / k;
    case 'pow':
      return Number.isInteger(k) && k >= 2 && k <= 8 ? smallPower(f, k) : undefined;
  }
  return undefined;
}

function smallPower(f: At, exponent: number): At {
  return (x, y, z, t) => {
    const base = f(x, y, z, t);
    let power = base * base;
    for (let k = 2; k < exponent; k++) power *= base;
    return power;
  };
}

function general(operation: string, f: At, g: At): At {
  switch (operation) {
    case '+':
      return (x, y, z, t) => f(x, y, z, t) + g(x, y, z, t);
    case '-':
      return (x, y, z, t) => f(x, y, z, t) - g(x, y, z, t);
    case '*':
      return (x, y, z, t) => f(x, y, z, t) * g(x, y, z, t);
    case '/':
      return (x, y, z, t) => f(x, y, z, t) / g(x, y, z, t);
    case '<':
      return (x, y, z, t) => +(f(x, y, z, t) < g(x, y, z, t));
    case '<=':
      return (x, y, z, t) => +(f(x, y, z, t) <= g(x, y, z, t));
    case '>':
      return (x, y, z, t) => +(f(x, y, z, t) > g(x, y, z, t));
    case '>=':
      return (x, y, z, t) => +(f(x, y, z, t) >= g(x, y, z, t));
    case '==':
      return (x, y, z, t) => +(f(x, y, z, t) === g(x, y, z, t));
    case '!=':
      return (x, y, z, t) => +(f(x, y, z, t) !== g(x, y, z, t));
    case '&&':
      return (x, y, z, t) => +(f(x, y, z, t) !== 0 && g(x, y, z, t) !== 0);
    case '||':
      return (x, y, z, t) => +(f(x, y, z, t) !== 0 || g(x, y, z, t) !== 0);
  }
  const outer = BINARY_FUNCTIONS.get(operation) as (a: number, b: number) => number;
  return (x, y, z, t) => outer(f(x, y, z, t), g(x, y, z, t));
}
