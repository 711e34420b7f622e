import { expect, test } from 'vitest';
import { closest, suggest } from '../../src/suggest.ts';

test.each([
  ['viscocity', 'viscosity'],
  ['rnu', 'run'],
  ['a', 'A'],
  ['q', undefined],
  ['density', undefined],
])('%s is taken for %s', (typed, meant) => {
  expect(closest(typed, ['A', 'run', 'viscosity'])).toBe(meant);
});

test('lists the choices when none is near', () => {
  expect(suggest('zzz', ['a', 'b'])).toBe("Use 'a' or 'b'.");
  expect(suggest('zzz', [...'abcdefghijklmno'])).toMatch(/'l', or one of 3 more\.$/);
});
