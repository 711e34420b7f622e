import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode, encode } from '../../../app/protocol/codec.ts';

const roundTrip = (value: unknown) => decode(encode(value));

const { value: anyValue } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(null, true, false, NaN, Infinity, -Infinity),
    // The header is JSON, which has no negative zero. Typed arrays keep theirs.
    fc.double().filter((number) => !Object.is(number, -0)),
    fc.string({ unit: 'binary' }),
    fc.oneof(fc.float64Array(), fc.float32Array(), fc.int32Array(), fc.uint16Array(), fc.uint8Array()),
    fc.array(tie('value')),
    fc.dictionary(fc.string(), tie('value'), { noNullPrototype: true }),
  ),
}));

test('any nest of plain data and typed arrays comes back as it was', () => {
  fc.assert(
    fc.property(anyValue, (value) => void expect(roundTrip(value)).toEqual(value)),
    { seed: 1, numRuns: 300 },
  );
});

test('undefined stays in a list, and is dropped from an object', () => {
  expect(roundTrip([undefined, { absent: undefined }])).toStrictEqual([undefined, {}]);
});

test('an array used twice is sent once', () => {
  const field = new Float64Array(1000);
  const message = encode({ a: field, b: field });
  const { a, b } = decode(message);
  expect(a).toBe(b);
  expect(message.length).toBeLessThan(1.1 * field.byteLength);
});

test('a view of shared memory sends only its own entries', () => {
  const memory = new Float64Array(new SharedArrayBuffer(8000));
  memory.set([10, 11, 12], 10);
  const copy = roundTrip(memory.subarray(10, 13));
  expect([...copy]).toEqual([10, 11, 12]);
  expect(copy.buffer.byteLength).toBeLessThan(100);
});

test('a message is read at any offset of a larger buffer', () => {
  const message = encode(Float64Array.of(1.5, -0));
  const padded = new Uint8Array(message.length + 11);
  padded.set(message, 3);
  expect(decode(padded.subarray(3, 3 + message.length))).toEqual(Float64Array.of(1.5, -0));
});

test('a key named __proto__ is a key like any other', () => {
  const copy = roundTrip(JSON.parse('{"__proto__": {"type": "x"}}'));
  expect(Object.keys(copy)).toEqual(['__proto__']);
  expect(Object.getPrototypeOf(copy)).toBe(Object.prototype);
});

test.each([() => 0, 1n, new Map(), new Date(0)])('%s is refused rather than changed', (value) => {
  expect(() => encode({ value })).toThrow('cannot be sent');
});

test('a message cut short anywhere is refused', () => {
  const message = encode({ values: Float64Array.of(1, 2) });
  for (let end = 0; end < message.length; end++) expect(() => decode(message.subarray(0, end))).toThrow();
});
