import { produce } from 'immer';
import { expect, test } from 'vitest';
import { fingerprints } from '../../../src/graph/fingerprint.ts';
import { renameNode } from '../../../src/graph/wires.ts';
import { catalogue, node, projectOf } from './fake-library.ts';

const project = projectOf(
  {
    a: node('value', { value: '2*nu' }),
    cg: node('strategy', {}, { system: 'a' }),
    other: node('strategy', { rule: '2' }, { system: 'a' }),
    sum: node('sum', {}, { terms: ['cg'] }),
    loop: node('loop', {}, { method: 'cg' }),
  },
  { nu: 1, unused: 2 },
);

test.each([
  ['moving a node', ({ nodes }) => (nodes.a.at = [5, 5]), []],
  ['writing out a default', ({ nodes }) => (nodes.cg.params.step = '4/2'), []],
  ['a parameter that does not apply', ({ nodes }) => (nodes.other.params.step = 7), []],
  ['an unused variable', ({ variables }) => (variables.unused = 3), []],
  ['renaming a plain source', (draft) => renameNode(draft, 'a', 'b'), []],
  ['a used variable', ({ variables }) => (variables.nu = 3), ['a', 'cg', 'other', 'sum']],
  ['a parameter', ({ nodes }) => (nodes.cg.params.step = 3), ['cg', 'sum', 'loop']],
  ['a faulty parameter', ({ nodes }) => (nodes.cg.params.step = '3x'), ['cg', 'sum', 'loop']],
  ['unwiring the system', ({ nodes }) => (nodes.cg.inputs = {}), ['cg', 'sum']],
  ['a label that a many input sees', ({ nodes }) => (nodes.cg.label = 'Mine'), ['sum']],
  ['a cycle', ({ nodes }) => (nodes.a.inputs.plus = 'other'), ['a', 'cg', 'other', 'sum']],
])('%s', (_, change, stale) => {
  const before = fingerprints(project, catalogue);
  const after = fingerprints(
    produce(project, (draft) => void change(draft)),
    catalogue,
  );
  expect([...before.keys()].filter((id) => after.has(id) && after.get(id) !== before.get(id))).toEqual(stale);
});
