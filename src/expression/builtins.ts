/** The names that every expression knows. */

export const COORDINATES: readonly string[] = ['x', 'y', 'z', 't'];

export const CONSTANTS: ReadonlyMap<string, number> = new Map([
  ['pi', Math.PI],
  ['e', Math.E],
]);

export const UNARY_FUNCTIONS: ReadonlyMap<string, (a: number) => number> = new Map(
  Object.entries({
    sin: Math.sin,
    cos: Math.cos,
    tan: Math.tan,
    asin: Math.asin,
    acos: Math.acos,
    atan: Math.atan,
    sinh: Math.sinh,
    cosh: Math.cosh,
    tanh: Math.tanh,
    asinh: Math.asinh,
    acosh: Math.acosh,
    atanh: Math.atanh,
    exp: Math.exp,
    log: Math.log,
    ln: Math.log,
    log2: Math.log2,
    log10: Math.log10,
    sqrt: Math.sqrt,
    cbrt: Math.cbrt,
    abs: Math.abs,
    floor: Math.floor,
    ceil: Math.ceil,
    // Halves go away from zero, as in MATLAB, C and Fortran.
    round: (a: number) => Math.sign(a) * Math.round(Math.abs(a)),
    sign: Math.sign,
  }),
);

export const BINARY_FUNCTIONS: ReadonlyMap<string, (a: number, b: number) => number> = new Map(
  Object.entries({
    atan2: Math.atan2,
    pow: Math.pow,
    // Takes the divisor's sign, as in MATLAB and Python, so that mod(x, 1) is periodic across zero.
    mod: (a: number, b: number) => {
      const rest = a % b;
      return rest !== 0 && rest < 0 !== b < 0 ? rest + b : rest;
    },
    min: Math.min,
    max: Math.max,
    hypot: Math.hypot,
  }),
);

/** Binary functions that take further arguments: f(a, b, c) is f(f(a, b), c). */
export const ASSOCIATIVE_FUNCTIONS: ReadonlySet<string> = new Set(['min', 'max', 'hypot']);

export const FUNCTION_NAMES: ReadonlySet<string> = new Set([
  ...UNARY_FUNCTIONS.keys(),
  ...BINARY_FUNCTIONS.keys(),
  'if',
]);

/** What a name stands for, if a variable may not take it. `e` is left free, for eccentricities and the like. */
export function reservedMeaning(name: string): string | undefined {
  if (COORDINATES.includes(name)) return name === 't' ? 'the time' : 'a coordinate';
  if (FUNCTION_NAMES.has(name)) return 'a function';
  return name === 'pi' ? 'a constant' : undefined;
}
