import { produce } from 'immer';
import { expect, test } from 'vitest';
import {
  connect,
  disconnect,
  removeNodes,
  renameNode,
  whyNotConnect,
  whyNotId,
  wiresOf,
} from '../../../src/graph/wires.ts';
import { catalogue, node, projectOf } from './fake-library.ts';

const project = projectOf({
  a: node('value'),
  b: node('value', {}, { plus: 'a' }),
  cg: node('strategy', {}, { system: 'b' }),
  sum: node('sum', {}, { terms: ['a', 'cg.solution'] }),
  loop: node('loop', {}, { method: 'cg' }),
  future: { type: 'later.node', inputs: { any: 'cg.method' } },
});
const end = (text) => ({ node: text.split('.')[0], port: text.split('.')[1] });
const wire = (from, to) => ({ from: end(from), to: end(to) });
const edit = (change) => produce(project, (draft) => void change(draft));

test('a bare id stands for the first output that fits', () => {
  expect(wiresOf(project, catalogue)).toEqual([
    wire('a.out', 'b.plus'),
    wire('b.out', 'cg.system'),
    wire('a.out', 'sum.terms'),
    wire('cg.solution', 'sum.terms'),
    wire('cg.method', 'loop.method'),
  ]);
});

test.each([
  ['a.out', 'a.plus', "can't feed itself"],
  ['sum.out', 'a.plus', 'close a cycle'],
  ['a.out', 'loop.method', 'takes a method'],
  ['a.out', 'sum.terms', 'wired already'],
  ['a.out', 'b.minus', "no input 'minus'"],
  ['future.out', 'b.plus', 'unknown type'],
])('%s is not wired to %s', (from, to, reason) => {
  expect(whyNotConnect(project, catalogue, wire(from, to))).toContain(reason);
});

test('a new wire replaces the old on a single input, and joins the others on a many input', () => {
  const { nodes } = edit((draft) => {
    for (const added of [wire('a.out', 'cg.system'), wire('b.out', 'sum.terms')]) {
      expect(whyNotConnect(draft, catalogue, added)).toBeUndefined();
      connect(draft, catalogue, added);
    }
  });
  expect([nodes.cg.inputs, nodes.sum.inputs]).toEqual([
    { system: 'a' },
    { terms: ['a', 'cg.solution', 'b'] },
  ]);
});

test('a wire is removed however it was written', () => {
  const { nodes } = edit((draft) =>
    wiresOf(project, catalogue)
      .slice(3)
      .forEach((old) => disconnect(draft, catalogue, old)),
  );
  expect([nodes.sum.inputs, nodes.loop.inputs]).toEqual([{ terms: ['a'] }, {}]);
});

test('removing a node removes its wires, and touches nothing else', () => {
  const { nodes } = edit((draft) => removeNodes(draft, ['cg']));
  expect([nodes.cg, nodes.sum.inputs, nodes.future.inputs]).toEqual([undefined, { terms: ['a'] }, {}]);
  expect(nodes.b).toBe(project.nodes.b);
});

test('a renamed node keeps its place and its wires', () => {
  const { nodes } = edit((draft) => renameNode(draft, 'cg', 'constructor'));
  expect(Object.keys(nodes)).toEqual(['a', 'b', 'constructor', 'sum', 'loop', 'future']);
  expect([nodes.sum.inputs.terms[1], nodes.loop.inputs.method]).toEqual([
    'constructor.solution',
    'constructor',
  ]);
});

test('ids must be free, and easy to type', () => {
  expect(['cg', '', 'a.b', 'a b', '1', '__proto__'].filter((id) => !whyNotId(project, id))).toEqual([]);
  expect(['cg-2', 'constructor', 'Lösung'].filter((id) => whyNotId(project, id))).toEqual([]);
});
