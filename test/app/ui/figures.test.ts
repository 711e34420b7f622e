import { expect, test } from 'vitest';
import { figureLabel, figureTable, figureText } from '../../../app/ui/inspector/figures.ts';

test.each([
  ['solveSeconds', 0.00263566, 'Solve time', '2.64 ms'],
  ['productsWithA', 1200, 'Products with A', '1,200'],
  ['velocityL2', 0.25, 'Velocity L2', '0.25'],
  ['constantNullSpace', true, 'Constant null space', 'yes'],
  ['constructor', [], 'Constructor', 'none'],
])('%s reads well', (name, value, label, text) => {
  expect([figureLabel(name), figureText(name, value)]).toEqual([label, text]);
});

test('only named numbers for each of several things make a table', () => {
  expect(figureTable({ cg: { u: 5.61277e-9, p: 0 }, other: null })).toEqual({
    columns: ['u', 'p'],
    rows: [
      ['cg', '5.61e-9', '0'],
      ['other', '–', '–'],
    ],
  });
  for (const value of [{ top: 4 }, {}, [{ u: 1 }], 3]) expect(figureTable(value)).toBeUndefined();
});
