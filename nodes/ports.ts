/** What flows on wires, and how each kind is shown. */
import type { PortType } from '../src/graph/catalogue.ts';
import type { Mesh } from '../src/mesh/mesh.ts';
import { count } from '../src/wording.ts';

export interface Ports {
  mesh: Mesh;
}

type PortTypes = { [Name in keyof Ports]: PortType & { describe(value: Ports[Name]): string } };

export const PORT_TYPES: PortTypes = {
  mesh: {
    noun: 'a mesh',
    color: '#2fa88a',
    describe: (mesh) => `${count(mesh.cellCount, mesh.shape.name)}, ${count(mesh.vertexCount, 'vertex', 'vertices')}`,
  },
};
