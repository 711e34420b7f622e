import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { matches } from '../../../app/ui/commands/keys.ts';
import { fromText, toText } from '../../../app/ui/inspector/values.ts';
import { search } from '../../../app/ui/palette/search.ts';

describe('numbers in fields', () => {
  it('lose no digit on the way there and back', () => {
    const numbers = fc.double({ noNaN: true, noDefaultInfinity: true }).filter((value) => value !== 0);
    fc.assert(
      fc.property(numbers, (value) => fromText(toText(value)) === value),
      { seed: 1 },
    );
    expect([1e-6, 1e21, 5000, 0.01, 1e7].map(toText)).toEqual(['1e-6', '1e21', '5000', '0.01', '1e7']);
  });

  it('stay text unless they are plain numbers', () => {
    const texts = ['', '1e', '1/3', '0x10', '1,5', '1e999', 'NaN'];
    expect(texts.map(fromText)).toEqual(texts);
  });
});

describe('shortcuts', () => {
  const stroke = (key: string, more = {}) => ({
    key,
    code: '',
    ctrlKey: false,
    metaKey: false,
    shiftKey: false,
    altKey: false,
    ...more,
  });

  it('need exactly their modifiers', () => {
    expect(matches('Mod+Z', stroke('z', { metaKey: true }))).toBe(true);
    expect(matches('Mod+Z', stroke('Z', { ctrlKey: true, shiftKey: true }))).toBe(false);
    expect(matches('A', stroke('a', { ctrlKey: true }))).toBe(false);
    expect(matches('+', stroke('+', { ctrlKey: true }))).toBe(false);
  });

  it('work on other keyboards', () => {
    expect(matches('/', stroke('/', { shiftKey: true }))).toBe(true);
    expect(matches('[', stroke('[', { ctrlKey: true, altKey: true }))).toBe(true);
    expect(matches('Mod+S', stroke('ы', { ctrlKey: true, code: 'KeyS' }))).toBe(true);
  });
});

describe('search', () => {
  const items = [
    { title: 'MINRES', summary: 'A rival to Uzawa CG.' },
    { title: 'Inner CG' },
    { title: 'Uzawa CG', keywords: 'schur' },
  ];
  const found = (query: string) => search(items, query).map(({ title }) => title);

  it('wants every word, and puts titles before descriptions', () => {
    expect(found('cg uz')).toEqual(['Uzawa CG', 'MINRES']);
    expect(found(' Schur ')).toEqual(['Uzawa CG']);
    expect(found('')).toEqual(['MINRES', 'Inner CG', 'Uzawa CG']);
    expect(found('(')).toEqual([]);
  });
});
