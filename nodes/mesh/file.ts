import { readGmsh } from '../../src/formats/gmsh.ts';
import { UNTAGGED } from '../../src/mesh/boundaries.ts';
import { defineNode } from '../define.ts';
import { meshResult } from './result.ts';

export const file = defineNode({
  type: 'mesh.file',
  title: 'Mesh file',
  summary: 'Reads a Gmsh mesh, with its physical groups as boundaries.',
  help:
    'Reads versions 2.2 and 4.1, ASCII or binary, with tetrahedra, ' +
    'or with triangles or quadrilaterals in the xy plane.\n\n' +
    'Each Physical Curve, or in 3D each Physical Surface, ' +
    'becomes a boundary, called by its name or else by its number. ' +
    `Outer facets in no group form the boundary '${UNTAGGED}'.\n\n` +
    'Cells of higher order keep only their corners. A plane mesh of both shapes is cut into triangles.',
  keywords: ['gmsh', 'msh', 'import', 'unstructured', '3d'],
  inputs: {},
  outputs: { mesh: { type: 'mesh', label: 'Mesh' } },
  params: {
    path: { kind: 'path', label: 'File', default: '', extensions: ['msh'], key: true },
  },
  run(_, { path }, context) {
    const { mesh, notes } = readGmsh(path, context.region);
    for (const note of notes) context.warn(note);
    return meshResult(mesh);
  },
});
