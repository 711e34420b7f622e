import fc from 'fast-check';
import { produce } from 'immer';
import { describe, expect, it } from 'vitest';
import { overlaps } from '../../../app/ui/canvas/geometry.ts';
import { addNode, excerpt, insertCopies, moveNodes, renameVariable } from '../../../app/ui/document/edits.ts';
import { analyse } from '../../../app/ui/document/graph.ts';
import { record, redo, startHistory, undo, type Recipe } from '../../../app/ui/document/history.ts';
import { withPlaces } from '../../../app/ui/document/layout.ts';
import type { Catalogue, NodeSpec } from '../../../src/graph/catalogue.ts';
import { emptyProject, type Project } from '../../../src/graph/project.ts';
import { mapValues } from '../../../src/graph/records.ts';
import {
  freeId,
  connect,
  disconnect,
  removeNodes,
  renameNode,
  whyNotConnect,
  whyNotId,
  wiresOf,
} from '../../../src/graph/wires.ts';

const sum: NodeSpec = {
  type: 'test.sum',
  title: 'Sum',
  summary: '',
  inputs: {
    one: { type: 'number', label: 'One', optional: true },
    many: { type: 'number', label: 'Many', optional: true, many: true },
  },
  outputs: { out: { type: 'number', label: 'Out' } },
  params: { value: { kind: 'number', label: 'Value', default: 0, key: true } },
};
const catalogue: Catalogue = { families: {}, portTypes: {}, nodes: { [sum.type]: sum } };
/** Some are names that every JavaScript object has. */
const NAMES = ['a', 'b', 'constructor', 'toString', 'prototype'];

const nth = <Item>(items: readonly Item[], index: number): Item => items[index % items.length];

/** Each makes an edit that the editor allows, out of two random numbers. */
const EDITS: ((project: Project, ids: string[], i: number, j: number) => Recipe)[] = [
  (_, __, i, j) => (draft) => void addNode(draft, sum, { x: i, y: j }),
  (_, ids, i) => (draft) => removeNodes(draft, [nth(ids, i)]),
  (_, ids, i, j) => (draft) => moveNodes(draft, [nth(ids, i)], { x: j, y: 1 }),
  (_, ids, i, j) => (draft) => void (draft.nodes[nth(ids, i)].params.value = j),
  (project, ids, i, j) => (draft) => {
    if (!whyNotId(project, nth(NAMES, j))) renameNode(draft, nth(ids, i), nth(NAMES, j));
  },
  ...['one', 'many', 'many'].map(
    (port) =>
      (project: Project, ids: string[], i: number, j: number): Recipe =>
      (draft) => {
        const wire = { from: { node: nth(ids, i), port: 'out' }, to: { node: nth(ids, j), port } };
        if (!whyNotConnect(project, catalogue, wire)) connect(draft, catalogue, wire);
      },
  ),
  (project, _, i) => (draft) => {
    const wires = wiresOf(project, catalogue);
    if (wires.length > 0) disconnect(draft, catalogue, nth(wires, i));
  },
  (project, ids, i, j) => (draft) =>
    void insertCopies(draft, catalogue, excerpt(project, [nth(ids, i), nth(ids, j)]), { x: 0, y: 10 }),
  (_, __, i, j) => (draft) => void (draft.variables[`v${i % 3}`] = j),
  (_, __, i) => (draft) => renameVariable(draft, `v${i % 3}`, `w${i}`),
];

const steps = fc.array(fc.tuple(fc.nat(EDITS.length - 1), fc.nat(50), fc.nat(50)), {
  maxLength: 40,
  size: 'max',
});

function recipeFor(project: Project, [kind, i, j]: [number, number, number]): Recipe {
  const ids = Object.keys(project.nodes);
  return EDITS[ids.length < 3 ? 0 : kind](project, ids, i, j);
}

const projects = steps.map((all) =>
  all.reduce((project, step) => produce(project, recipeFor(project, step)), emptyProject()),
);

describe('the undo history', () => {
  it('passes through every earlier state and back, to the order of the keys', () => {
    fc.assert(
      fc.property(steps, fc.infiniteStream(fc.nat(5)), (all, dice) => {
        let history = startHistory(emptyProject());
        const look = () => `${history.revision} ${JSON.stringify(history.project)}`;
        const states = [look()];
        for (const step of all) {
          if (states.length > 1 && dice.next().value === 0) {
            history = undo(history);
            states.pop();
            expect(look()).toBe(states.at(-1));
          }
          history = record(history, 'edit', recipeFor(history.project, step));
          if (look() !== states.at(-1)) states.push(look());
        }
        for (const state of states.slice(0, -1).reverse()) {
          history = undo(history);
          expect(look()).toBe(state);
        }
        expect(history.past).toEqual([]);
        for (const state of states.slice(1)) {
          history = redo(history);
          expect(look()).toBe(state);
        }
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  it('joins quick edits of one field, and no others', () => {
    const typed = [
      ['a', 0],
      ['a', 200],
      ['b', 300],
      ['b', 9000],
    ] as const;
    const history = typed.reduce(
      (before, [field, time]) =>
        record(before, 'type', (draft) => void (draft.title += field), { field, time }),
      startHistory(emptyProject('')),
    );
    const titles = [history, undo(history), undo(undo(history)), undo(undo(undo(history)))];
    expect(titles.map(({ project }) => project.title)).toEqual(['aabb', 'aab', 'aa', '']);
  });
});

describe('edits', () => {
  it('never leave a wire that leads nowhere', () => {
    fc.assert(
      fc.property(projects, (project) => void expect(analyse(project, catalogue).problems).toEqual([])),
      { seed: 2, numRuns: 100 },
    );
  });

  it('give new nodes ids that the command line can name', () => {
    const project = produce(emptyProject(), (draft) => {
      for (let i = 0; i < 2; i++) addNode(draft, sum, { x: 0, y: 0 });
    });
    expect(['free', 'sum', 'sum2', 'my node', '7'].map((id) => freeId(project, id))).toEqual([
      'free',
      'sum3',
      'sum3',
      'my2',
      'node2',
    ]);
  });

  it('bring along the variables that pasted nodes need, and change none', () => {
    const source: Project = {
      ...emptyProject(),
      variables: { nu: '1/Re', Re: 100, h: 1, unused: 5 },
      nodes: { a: { type: sum.type, params: { value: 'nu*h' }, inputs: { one: 'absent' } } },
    };
    const target: Project = { ...emptyProject(), variables: { h: 2 } };
    const pasted = produce(target, (draft) => void insertCopies(draft, catalogue, source, { x: 0, y: 0 }));
    expect(pasted.variables).toEqual({ h: 2, nu: '1/Re', Re: 100 });
    expect(pasted.nodes.a.inputs).toEqual({});
  });
});

describe('nodes with no place', () => {
  it('are put clear of each other, and to the right of their sources', () => {
    fc.assert(
      fc.property(projects, (project) => {
        const nodes = mapValues(project.nodes, (node) => ({ ...node, at: undefined }));
        const graph = analyse(withPlaces({ ...project, nodes }, catalogue), catalogue);
        const boxes = [...graph.nodes.values()].map(({ box }) => box);
        for (const box of boxes) expect(boxes.filter((other) => overlaps(box, other))).toEqual([box]);
        const left = (id: string) => graph.nodes.get(id)?.box.x ?? NaN;
        for (const { from, to } of graph.wires.values())
          expect(left(to.node)).toBeGreaterThan(left(from.node));
      }),
      { seed: 3, numRuns: 100 },
    );
  });
});
