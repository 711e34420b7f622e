import type { Scanner } from '../scanner.ts';

/** The three kinds of number in a file, so that one reader serves both ASCII and binary. */
export interface Values {
  readonly scanner: Scanner;
  int(what: string): number;
  /** A count or a tag: C's size_t in version 4. */
  size(what: string): number;
  real(what: string): number;
}

export function textValues(scanner: Scanner): Values {
  return {
    scanner,
    int: (what) => scanner.integer(what),
    size: (what) => scanner.integer(what),
    real: (what) => scanner.number(what),
  };
}

/** Starts by reading the 1 that tells the byte order. */
export function binaryValues(scanner: Scanner, sizeBytes: number): Values {
  const { bytes } = scanner;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const take = (length: number, what: string): number => {
    const start = scanner.position;
    if (start + length > bytes.length) scanner.failAtEnd(what);
    scanner.position = start + length;
    return start;
  };

  scanner.binary = true;
  const mark = take(4, 'the mark of the byte order');
  const little = view.getInt32(mark, true) === 1;
  if (view.getInt32(mark, little) !== 1 || (sizeBytes !== 4 && sizeBytes !== 8)) {
    scanner.fail('the file says that it is binary, but does not go on as such. Export the mesh again.', mark);
  }
  const [low, high] = little ? [0, 4] : [4, 0];
  return {
    scanner,
    int: (what) => view.getInt32(take(4, what), little),
    size(what) {
      const start = take(sizeBytes, what);
      if (sizeBytes === 4) return view.getUint32(start, little);
      return view.getUint32(start + low, little) + view.getUint32(start + high, little) * 2 ** 32;
    },
    real(what) {
      const value = view.getFloat64(take(8, what), little);
      return Number.isFinite(value) ? value : scanner.fail(`${what} is ${value}. Export the mesh again.`);
    },
  };
}

export function skipValues(values: Values, kind: 'int' | 'size' | 'real', count: number, what: string): void {
  for (let k = 0; k < count; k++) values[kind](what);
}
