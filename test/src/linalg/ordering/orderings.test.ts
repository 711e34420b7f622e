import fc from 'fast-check';
import { afterEach, describe, expect, it } from 'vitest';
import { Region } from '../../../../src/kernels/region.ts';
import { csrFromTriplets } from '../../../../src/linalg/csr.ts';
import { chooseOrdering } from '../../../../src/linalg/direct/choose-ordering.ts';
import { eliminationTree } from '../../../../src/linalg/direct/elimination-tree.ts';
import { graphOf, type Graph } from '../../../../src/linalg/ordering/graph.ts';
import { minimumDegree } from '../../../../src/linalg/ordering/minimum-degree.ts';
import { nestedDissection } from '../../../../src/linalg/ordering/nested-dissection.ts';
import { gridEdges, randomEdges, randomNumbers, type Edge } from '../direct/matrices.ts';

const region = new Region();
afterEach(() => region.free());

/** Each edge is stored on one side of the diagonal only. */
function graphFrom(size: number, edges: readonly Edge[]): Graph {
  const [row, column, value] = [0, 1, 2].map((part) => edges.map((edge) => edge[part]));
  return graphOf(
    csrFromTriplets({ rows: size, columns: size, row, column, value }, region),
    undefined,
    region,
  );
}

function shuffled(size: number, random: () => number): number[] {
  const keys = Array.from({ length: size }, random);
  return keys.map((_, i) => i).sort((i, j) => keys[i] - keys[j]);
}

/** The column counts, by eliminating the vertices one by one. */
function eliminate(size: number, edges: readonly Edge[], order: Iterable<number>): number[] {
  const neighbours = Array.from({ length: size }, () => new Set<number>());
  for (const [i, j] of edges) {
    neighbours[i].add(j);
    neighbours[j].add(i);
  }
  return Array.from(order, (pivot) => {
    for (const i of neighbours[pivot]) {
      for (const j of neighbours[pivot]) if (j !== i) neighbours[i].add(j);
      neighbours[i].delete(pivot);
    }
    return neighbours[pivot].size + 1;
  });
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const fill = (graph: Graph, order: Int32Array): number =>
  eliminationTree(graph, order, undefined, region).nonzeros;

describe('the graph of a matrix', () => {
  it('joins both triangles and leaves out the diagonal', () => {
    const pairs = [
      [0, 2],
      [2, 0],
      [1, 1],
      [3, 0],
      [2, 3],
    ];
    const graph = graphFrom(
      4,
      pairs.map(([i, j]): Edge => [i, j, 1]),
    );
    expect([...graph.start]).toEqual([0, 2, 2, 4, 6]);
    expect([...graph.index]).toEqual([2, 3, 0, 3, 0, 2]);
  });
});

describe('the elimination tree', () => {
  it('counts what elimination fills, and its postorder fills no more', () => {
    const counts = fc.property(
      fc.integer({ min: 1, max: 80 }),
      fc.nat(3),
      fc.nat(),
      (size, density, seed) => {
        const random = randomNumbers(seed);
        const edges = randomEdges(size, density * size, random);
        const order = shuffled(size, random);
        const tree = eliminationTree(graphFrom(size, edges), region.i32(order), undefined, region);
        const expected = eliminate(size, edges, tree.order);
        expect([...tree.counts]).toEqual(expected);
        expect(tree.nonzeros).toBe(sum(eliminate(size, edges, order)));
        expect(tree.operations).toBe(sum(expected.map((count) => count ** 2)));
      },
    );
    fc.assert(counts, { seed: 1, numRuns: 200 });
  });
});

describe.each([
  ['minimum degree', minimumDegree],
  ['nested dissection', nestedDissection],
])('%s', (_, method) => {
  it('places every vertex once, and the same way each time', () => {
    const places = fc.property(fc.nat(1500), fc.nat(12), fc.nat(4), fc.nat(), (size, density, hubs, seed) => {
      const random = randomNumbers(seed);
      const spokes = randomEdges(size, size, random).map(([i, j]): Edge => [i % hubs, j, 1]);
      const edges = [...randomEdges(size, (density * size) >> 1, random), ...(hubs > 0 ? spokes : [])];
      const graph = graphFrom(size, edges);
      const order = method(graph, undefined, region);
      expect(order.toSorted().every((vertex, k) => vertex === k) && order.length === size).toBe(true);
      expect(method(graph, undefined, region).join()).toBe(order.join());
      region.free();
    });
    fc.assert(places, { seed: 1, numRuns: 100 });
  });

  it("stays under George's 31/4 n² log₂ n on a grid, however it is numbered", () => {
    const side = 128;
    const name = shuffled(side ** 2, randomNumbers(1));
    const graph = graphFrom(
      side ** 2,
      gridEdges([side, side]).map(([i, j]): Edge => [name[i], name[j], 1]),
    );
    // That bound is for nine points a row and leaves out large negative terms, so five points should halve it.
    expect(fill(graph, method(graph, undefined, region))).toBeLessThan(
      ((31 / 4) * side ** 2 * Math.log2(side)) / 2,
    );
  });

  it('puts a dense row last', () => {
    const spokes = Array.from({ length: 2500 }, (_, i): Edge => [7, i, 1]);
    const order = method(graphFrom(2500, [...gridEdges([50, 50]), ...spokes]), undefined, region);
    expect(order.at(-1)).toBe(7);
  });
});

describe('the choice of ordering', () => {
  it('finds that a tree needs no fill', () => {
    const random = randomNumbers(1);
    const edges = Array.from({ length: 4999 }, (_, i): Edge => [i + 1, Math.floor(random() * i), 1]);
    expect(chooseOrdering(graphFrom(5000, edges), {}, region).nonzeros).toBe(9999);
  });

  it('keeps to minimum degree in the plane', () => {
    const graph = graphFrom(200 ** 2, gridEdges([200, 200]));
    expect(chooseOrdering(graph, {}, region).ordering).toBe('minimum-degree');
  });

  it('dissects a cube, for far less work', () => {
    const graph = graphFrom(32 ** 3, gridEdges([32, 32, 32]));
    const chosen = chooseOrdering(graph, {}, region);
    expect(chosen.ordering).toBe('nested-dissection');
    expect(chosen.operations).toBeLessThan(
      0.6 * chooseOrdering(graph, { ordering: 'minimum-degree' }, region).operations,
    );
  });
});
