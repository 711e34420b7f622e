import { expect, test } from 'vitest';
import { boundsOf, boxOf, overlaps } from '../../../app/ui/canvas/geometry.ts';
import { addNode, moveNodes, newNode } from '../../../app/ui/document/edits.ts';
import { analyse } from '../../../app/ui/document/graph.ts';
import { COLUMN_WIDTH } from '../../../app/ui/document/layout.ts';
import { columnFor, roomFor } from '../../../app/ui/document/placement.ts';
import { describeValue } from '../../../app/ui/inspector/values.ts';
import { clearOf } from '../../../app/ui/results/solves/curve.ts';
import { library } from '../../../nodes/library.ts';
import { catalogueOf } from '../../../src/graph/library.ts';
import { example } from '../../support/pipeline.ts';

const catalogue = catalogueOf(library);

test('strategies that are added one after another fill columns, before all post-processors', () => {
  const project = example('cavity');
  const strategies = ['hu-zou', 'augmented-lagrangian', 'arrow-hurwicz', 'nsum', 'rrm', 'anderson', 'custom'];
  for (const type of [...strategies.map((kind) => `strategy.${kind}`), 'post.sparsity']) {
    const [graph, spec] = [analyse(structuredClone(project), catalogue), catalogue.nodes[type]];
    const { place, pushed } = roomFor(graph, spec, boxOf(newNode(spec, columnFor(graph, spec)), spec));
    moveNodes(project, pushed, { x: COLUMN_WIDTH, y: 0 });
    addNode(project, spec, place);
  }
  const nodes = [...analyse(project, catalogue).nodes.values()];
  const lefts = (family) => nodes.flatMap(({ node, box }) => (node.type.startsWith(family) ? [box.x] : []));
  const boxes = nodes.map(({ box }) => box);
  expect(Math.max(...lefts('strategy.'))).toBeLessThan(Math.min(...lefts('post.')));
  expect(boundsOf(boxes).height).toBeLessThan(800);
  expect(boxes.filter((a) => boxes.some((b) => a !== b && overlaps(a, b, 0)))).toEqual([]);
});

test('the tolerance’s label goes in the widest gap between curves', () => {
  expect(clearOf([20, 300, 45, 400], 400)).toBe(51);
  expect(clearOf([400], 400)).toBe(6);
});

test('a typed matrix keeps its rows apart on its node', () => {
  expect(describeValue(catalogue.nodes['operator.matrix'].params.entries, '4 1\n1 4;\n0 1\n')).toBe(
    '4 1; 1 4; 0 1',
  );
});
