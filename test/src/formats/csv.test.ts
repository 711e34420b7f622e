import { describe, expect, it } from 'vitest';
import { writeCsv } from '../../../src/formats/csv.ts';
import { textOf } from './support.ts';

describe('writeCsv', () => {
  it('writes numbers in full, and nothing as an empty cell', () => {
    const rows = [Float64Array.of(-0.1 - 0.2, 1e-300), [null, true]];
    expect(textOf(writeCsv(['x', 'y'], rows))).toBe('x,y\r\n-0.30000000000000004,1e-300\r\n,true\r\n');
  });

  it.each([
    ['Hu-Zou', 'Hu-Zou'],
    ['CG, "fast"', '"CG, ""fast"""'],
    ['two\nlines', '"two\nlines"'],
    ['=1+1', "'=1+1"],
    ['+1', "'+1"],
    ['-div u', "'-div u"],
    ['@SUM(A1)', "'@SUM(A1)"],
    [' =1', "' =1"],
    ['a;=1', `"a;'=1"`],
    ['\t=1', `"\t'=1"`],
  ])('keeps %j as text, in a heading and in a row', (text, field) => {
    expect(writeCsv([text], [[text]])).toEqual([`${field}\r\n`, `${field}\r\n`]);
  });

  it('marks the file as UTF-8 when it needs to', () => {
    expect(textOf(writeCsv(['name'], [['ω']]))).toBe('\uFEFFname\r\nω\r\n');
  });
});
