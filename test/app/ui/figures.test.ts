import { expect, test } from 'vitest';
import { figureLabel, figureText } from '../../../app/ui/inspector/figures.ts';

test.each([
  ['solveSeconds', 0.00263566, 'Solve time', '2.64 ms'],
  ['productsWithA', 1200, 'Products with A', '1,200'],
  ['velocityL2', 0.25, 'Velocity L2', '0.25'],
  ['constantNullSpace', true, 'Constant null space', 'yes'],
  ['constructor', [], 'Constructor', 'none'],
])('%s reads well', (name, value, label, text) => {
  expect([figureLabel(name), figureText(name, value)]).toEqual([label, text]);
});
