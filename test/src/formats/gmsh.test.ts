import { describe, expect, it } from 'vitest';
import { readGmsh } from '../../../src/formats/gmsh.ts';
import { meshMeasure } from '../../../src/mesh/geometry.ts';
import { boundaryPoints, expectValid, facetCounts, region } from '../mesh/support.ts';
import { fileOf, fuzz, meshFixture, refusalOf, RESAVINGS } from './support.ts';

const read = (contents: string | Uint8Array, name = 'a.msh'): ReturnType<typeof readGmsh> =>
  readGmsh(fileOf(name, contents), region);

/** A file of version 2.2. In each section, `|` parts the lines. */
function msh(nodes: string, elements: string, names?: string): string {
  const section = (name: string, body: string): string =>
    `$${name}\n${body.split('|').length}\n${body.replaceAll('|', '\n')}\n$End${name}\n`;
  const head = `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n${names ? section('PhysicalNames', names) : ''}`;
  return head + section('Nodes', nodes) + section('Elements', elements);
}
const SQUARE = '1 0 0 0|2 1 0 0|3 1 1 0|4 0 1 0';
const HALVES = '1 2 0 1 2 3|2 2 0 1 3 4';

describe('readGmsh, on what Gmsh writes', () => {
  const forms = ['', '-binary', '-parametric', '-partitioned'].flatMap((form) => [`22${form}`, `41${form}`]);

  it.each([
    ...[...forms, '41-all'].map((form) => [form, 16, undefined] as const),
    ['quadrilaterals', 8, undefined],
    ['mixed', 16, 'mixes triangles and quadrilaterals'],
    ['order-2', 8, 'Only their corners were kept'],
    ['order-3', 16, 'Only their corners were kept'],
  ])('reads plate-%s.msh', (form, cellCount, note) => {
    const { mesh, notes } = readGmsh(meshFixture(`plate-${form}.msh`), region);
    expectValid(mesh);
    expect([mesh.vertexCount, mesh.cellCount]).toEqual([15, cellCount]);
    expect(meshMeasure(mesh)).toBeCloseTo(2, 13);
    expect(facetCounts(mesh)).toEqual({ 'left side': 2, bottom: 4, ends: 4, seam: 2, 15: 2, untagged: 4 });
    const along = (name: string, axis: number): Set<number> =>
      new Set(boundaryPoints(mesh, name).flatMap((facet) => facet.map((point) => point[axis])));
    expect([along('left side', 0), along('ends', 0), along('seam', 0), along('15', 0)]).toEqual(
      [[0], [0, 2], [1], [2]].map((values) => new Set(values)),
    );
    expect([along('bottom', 1), along('untagged', 1)]).toEqual([new Set([0]), new Set([1])]);
    const expected = [...(note ? [note] : []), "4 outer facets in no group, now the boundary 'untagged'"];
    expect(notes).toEqual(expected.map((text) => expect.stringContaining(text)));
  });

  it('reads a channel that is half clockwise, with nothing to note', () => {
    const { mesh, notes } = readGmsh(meshFixture('straight-channel.msh'), region);
    expectValid(mesh);
    expect(meshMeasure(mesh)).toBeCloseTo(3, 13);
    expect([facetCounts(mesh), notes]).toEqual([{ inlet: 4, outlet: 4, wall: 26 }, []]);
  });

  it.each([
    ['block-41.msh', []],
    ['block-22-binary.msh', []],
    ['block-order-2.msh', [expect.stringContaining('Only their corners were kept')]],
  ])('reads the tetrahedra of %s', (file, expected) => {
    const { mesh, notes } = readGmsh(meshFixture(file), region);
    expectValid(mesh);
    expect(meshMeasure(mesh)).toBeCloseTo(2, 13);
    expect([[...mesh.boundaries.keys()], notes]).toEqual([['inlet', 'outlet', 'wall'], expected]);
    const xs = (name: string): Set<number> =>
      new Set(
        boundaryPoints(mesh, name)
          .flat()
          .map(([x]) => x),
      );
    expect([xs('inlet'), xs('outlet')]).toEqual([new Set([0]), new Set([2])]);
  });

  it('makes a valid mesh of, or refuses, damaged copies of a solid', () => {
    const nodes = '1 0 0 0|2 1 0 0|3 0 1 0|4 0 0 1|5 1 1 1';
    const text = msh(nodes, '1 2 1 7 1 2 3|2 4 0 1 2 3 4|3 4 0 2 4 3 5', '2 7 "floor"');
    fuzz(fileOf('solid.msh', text), (file) => expectValid(readGmsh(file, region).mesh));
  });

  it('explains why version 2.2 lost its groups', () => {
    const { notes } = readGmsh(meshFixture('plate-22-all.msh'), region);
    expect(notes[0]).toMatch(/no facets in 'left side', 'bottom', 'ends' or 'seam'.*'Save all elements'/);
  });

  it.each(Object.entries(RESAVINGS))('reads a file saved with %s', (_, resave) => {
    const text = Buffer.from(meshFixture('plate-41.msh').bytes).toString().replace('bottom', 'Fläche');
    const { mesh } = read(resave(text));
    expect(mesh).toEqual(read(text).mesh);
    expect(mesh.boundaries.has('Fläche')).toBe(true);
  });

  const damageable = ['22', '22-binary', '41', '41-binary', '41-partitioned', 'mixed', 'order-2'];

  it.each(damageable.slice(0, 4))('refuses plate-%s.msh cut short anywhere', (form) => {
    const { bytes } = meshFixture(`plate-${form}.msh`);
    for (let length = 0; length < bytes.length - 1; length++) {
      expect(refusalOf(() => read(bytes.subarray(0, length)))).toContain('a.msh');
    }
  });

  it.each(damageable)('makes a valid mesh of, or refuses, damaged copies of plate-%s.msh', (form) => {
    fuzz(meshFixture(`plate-${form}.msh`), (file) => expectValid(readGmsh(file, region).mesh));
  });
});

describe('readGmsh, on what other programs write', () => {
  it('takes sparse tags, unused nodes off the plane, a raised plane and unknown sections', () => {
    const text = msh('9000000000 0 0 5|0 2 0 5|70 0 1 5|8 9 9 9', '1 2 0 9000000000 70 0');
    const { mesh } = read(`$Comments\n$Nodes\n$EndComments\n${text}$NodeData\n1\n"p"\n$EndNodeData\n`);
    expectValid(mesh);
    expect([mesh.vertexCount, meshMeasure(mesh)]).toEqual([3, 1]);
  });

  it('reads big-endian binary with tags of four bytes', () => {
    const ints = (...values: number[]): Buffer => Buffer.from(Int32Array.from(values).buffer).swap32();
    const pieces = [
      ...[
        '$MeshFormat\n4.1 1 4\n',
        ints(1),
        '\n$EndMeshFormat\n$Nodes\n',
        ints(1, 3, 1, 3, 2, 1, 0, 3, 1, 2, 3),
      ],
      Buffer.from(Float64Array.of(0, 0, 0, 3, 0, 0, 0, 1, 0).buffer).swap64(),
      ...['\n$EndNodes\n$Elements\n', ints(1, 1, 1, 1, 2, 1, 2, 1, 1, 1, 2, 3), '\n$EndElements\n'],
    ];
    expect(meshMeasure(read(Buffer.concat(pieces.map((piece) => Buffer.from(piece)))).mesh)).toBe(1.5);
  });

  it('joins groups of one name, and keeps apart those that only look alike', () => {
    const lines = '3 1 1 1 1 2|4 1 1 2 2 3|5 1 1 3 3 4|6 1 1 4 4 1';
    const { mesh } = read(msh(SQUARE, `${HALVES}|${lines}`, '1 1 "wall"|1 2 "wall"|1 3 "4"'));
    expect(facetCounts(mesh)).toEqual({ wall: 2, 4: 1, '4_2': 1 });
  });

  it('cuts a dart in a mixed mesh along the diagonal that lies inside it', () => {
    const { mesh } = read(msh('1 0 0 0|2 1 1 0|3 2 0 0|4 1 3 0|5 3 3 0', '1 3 0 1 2 3 4|2 2 0 3 5 4'));
    expectValid(mesh);
    expect(meshMeasure(mesh)).toBe(5);
  });

  it.each([
    [' \n', /a.msh is empty/],
    ['<html>', /a.msh is not a Gmsh mesh/],
    ['4 2 4\n0 0 1\n', /FreeFEM's own format/],
    ['MeshVersionFormatted 2\n', /a Medit mesh/],
    ['$NOD\n', /version 1 of Gmsh's format. Convert/],
    ['$MeshFormat\n4 0 8\n$EndMeshFormat\n', /line 2: this is version 4 of Gmsh's format. Convert/],
    ['$MeshFormat\n4.1 1 8\n$EndMeshFormat\n', /byte 20: the file says that it is binary/],
    [msh(SQUARE, '1 1 0 1 2'), /has no cells.*Physical Surface/],
    [msh(`${SQUARE}|5 0 0 1`, '1 7 0 1 2 3 4 5'), /is a 3D mesh with pyramids.*tetrahedra only/],
    [msh(SQUARE, '1 4 0 1 2 3 4'), /the tetrahedron at \(0.5, 0.5, 0\) is flat/],
    [msh('1 0 0 0|2 1 0 0|3 1 1 0|4 0 1 0.1', HALVES), /not a mesh in the xy plane.*z = 0 to z = 0.1/],
    [msh(SQUARE, '1 2 0 1 2 9'), /line 13: a triangle has node 9, which \$Nodes does not list/],
    [msh(SQUARE, '1 200 0 1 2 3'), /line 13: elements of type 200/],
    [msh(`${SQUARE}|4 5 5 0`, HALVES), /line 10: node 4 is given twice/],
    [msh('1 0 nan 0', HALVES), /line 6: expected a coordinate, but found 'nan'/],
    [msh(SQUARE, HALVES).replace('\n4\n', '\n3\n'), /line 9: expected '\$EndNodes', but found '4'/],
    [msh(SQUARE, HALVES).replace('\n4\n', '\n4000000000000\n'), /line 10: .* but found '\$EndNodes'/],
  ])('refuses bad file %#', (text, message) => expect(refusalOf(() => read(text))).toMatch(message));

  it('says how to mesh a geometry', () => {
    expect(refusalOf(() => readGmsh(meshFixture('plate.geo'), region))).toContain('gmsh -2 plate.geo');
  });
});
