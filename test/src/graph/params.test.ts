import { expect, test } from 'vitest';
import { checkParam, resolveParams, withDefaults } from '../../../src/graph/params.ts';

const variables = new Map([['h', 1 / 49]]);
const specs = {
  n: { kind: 'number', label: 'Cells', default: 8, integer: true, min: 1, max: 99 },
  step: { kind: 'number', label: 'Step', default: null, above: 0, below: 2, blank: 'estimated' },
  viscosity: { kind: 'coefficient', label: 'Viscosity', default: 1, above: 0 },
  lumped: { kind: 'boolean', label: 'Lumped', default: false },
  path: { kind: 'path', label: 'File', default: '', extensions: [], when: { lumped: [true] } },
  points: { kind: 'points', label: 'Points', default: [] },
  conditions: {
    kind: 'list',
    label: 'Conditions',
    item: 'condition',
    default: [],
    columns: {
      on: { kind: 'names', label: 'Boundaries', default: [] },
      kind: { kind: 'choice', label: 'Kind', default: 'wall', options: { wall: '', velocity: '' } },
      value: { kind: 'vector', label: 'Velocity', default: [0, 0], when: { kind: ['velocity'] } },
    },
  },
};
const resolve = (params) => resolveParams(specs, params, { variables });

test('defaults are filled in, in rows too, and are copies', () => {
  const values = withDefaults(specs, { conditions: [{ on: 'top' }] });
  expect(values.conditions).toEqual([{ on: 'top', kind: 'wall', value: [0, 0] }]);
  expect(values.points).not.toBe(specs.points.default);
});

test('expressions are evaluated and blanks become undefined', () => {
  const values = resolve({ n: '1/h', viscosity: '1 + x', points: [['49*h + 1', 0]] });
  expect(values).toMatchObject({ n: 49, step: undefined, path: undefined, points: [[2, 0]] });
  expect(values.viscosity.at(2, 0, 0, 0)).toBe(3);
});

test('names may be one name, or numbers', () => {
  const { conditions } = resolve({ conditions: [{ on: 'top' }, { on: 3 }, { on: [1, 'wall'] }] });
  expect(conditions.map((row) => row.on)).toEqual([['top'], ['3'], ['1', 'wall']]);
});

test('a parameter that does not apply is not checked, and takes its default', () => {
  const [row] = resolve({ conditions: [{ kind: 'wall', value: 'rubbish' }] }).conditions;
  expect(row.value.map((part) => part.constant)).toEqual([0, 0]);
});

test.each([
  ['n', 2.5, 'Cells must be a whole number, but is 2.5.'],
  ['n', '10^2', 'Cells must be at least 1 and at most 99, but is "10^2", which comes to 100.'],
  ['n', null, 'Cells must be a number or an expression, but is null.'],
  ['n', NaN, 'Cells: NaN is not a finite number.'],
  ['step', 2, 'Step must be above 0 and below 2, but is 2.'],
  ['viscosity', -1, 'Viscosity must be above 0, but is -1.'],
  ['viscosity', Infinity, 'Viscosity: Infinity is not a finite number.'],
  ['lumped', 'yes', 'Lumped must be true or false, but is "yes".'],
  ['path', '', 'File is not set. Choose a file.'],
  ['points', [0.5, 0.5], 'Points must be a list of points'],
  ['points', [[0, 0], [1]], 'Points: point 2 must be a list of two or three components'],
  ['conditions', [{}, { kind: 'wal' }], "Conditions, condition 2: Kind can't be 'wal'. Did you mean 'wall'?"],
  ['conditions', [{ kind: 'constructor' }], "Kind can't be 'constructor'"],
  ['conditions', [{ valeu: 1 }], "There is no parameter 'valeu'. Did you mean 'value'?"],
  ['conditions', [{ kind: 'velocity', value: [0, '2x'] }], 'Velocity, y component: At character 2'],
])('%s = %j is refused', (name, value, message) => {
  expect(checkParam(specs[name], value, variables)).toContain(message);
});
