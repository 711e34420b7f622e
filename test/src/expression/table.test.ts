import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseTable } from '../../../src/expression/table.ts';

test.each([
  ['MATLAB', 'A = [4 -1 0; 1, 0.5, 2];'],
  ['a continued line', '[4 -1 ...\n 0 % first row\n 1 0.5 2]'],
  ['a spreadsheet', '4\t-1\t0\r\n1\t0.5\t2\r\n'],
  ['CSV', '4,-1,0\n1,0.5,2'],
  ['print in NumPy, wrapped', '[[ 4.  -1.\n   0. ]\n [ 1.   0.5  2. ]]'],
  ['repr in NumPy', 'array([[ 4. , -1. ,  0. ],\n       [ 1. ,  0.5,  2. ]], dtype=float32)'],
  ['Python', 'A = np.array([[4, -1, 0], [1, 5e-1, 2],])'],
  ['quoted CSV', '# exported\n"4","-1","0"\n"1","0.5","2"'],
  ['a paper', '4 −1 0; 1 1/2 2'],
  ['expressions', '2*a  1 - a  0; max(0, 1)  1 / a  sqrt( a^2 )'],
])('reads rows as from %s', (_, text) => {
  expect(parseTable(text, new Map([['a', 2]]))).toEqual([
    [4, -1, 0],
    [1, 0.5, 2],
  ]);
});

test('reads back any numbers', () => {
  const entry = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  const rows = fc.array(fc.tuple(entry, entry, entry), { minLength: 1 });
  fc.assert(
    fc.property(rows, fc.constantFrom(' ', '\t', ', ', ','), fc.constantFrom(';', '\n'), (M, gap, end) => {
      expect(parseTable(M.map((row) => row.join(gap)).join(end))).toEqual(M);
    }),
    { seed: 1 },
  );
});

test.each([
  ['', 'There are no entries'],
  ['1 2; 3', 'Row 2 has 1 entry, but row 1 has 2'],
  ['1,5\t2,5\n3,5\t4,5', 'a comma may be a decimal one'],
  ['1\t\t2\n3\t\t4', 'Row 1 has an empty cell'],
  ['1,,2', 'Row 1 has an empty cell'],
  ['1\t2\t\n\t3\t4', 'Row 1 has an empty cell'],
  ['[[1, 2, ..., 9]]', 'left out'],
  ['1 2; 3 nu', 'Row 2, entry 2'],
  ['1;2\n3;4', 'If the semicolons part the entries'],
  ['#DIV/0!,1\n2,3', 'Row 1, entry 1'],
  ['5% 1', 'Row 1, entry 1'],
  ['1 1/0', 'is infinite'],
])('refuses %j', (text, message) => {
  expect(() => parseTable(text)).toThrow(message);
});
