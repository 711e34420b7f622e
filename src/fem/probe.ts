import { InputError } from '../errors.ts';
import { createLocator } from '../mesh/locate.ts';
import { count } from '../wording.ts';
import type { Point } from './element.ts';
import { evaluatorAt, type FlowField } from './field.ts';
import { pointText } from './samples.ts';

export interface Reading {
  readonly velocity: number[];
  readonly pressure: number;
}

export function probe(field: FlowField, points: readonly Point[]): Reading[] {
  const { mesh, dimension } = field.spaces;
  const locate = createLocator(mesh, points.length);
  return points.map((point, k) => {
    const named = `Point ${k + 1}, ${pointText(point)},`;
    if (point.length < dimension || point.slice(dimension).some((extra) => extra !== 0)) {
      throw new InputError(
        `${named} has ${count(point.length, 'coordinate')}. Give ${dimension}, as the mesh has.`,
      );
    }
    const location = locate(point);
    if (!location)
      throw new InputError(`${named} is outside ${mesh.name}, or in one of its holes. Move it inside.`);
    const { velocity, pressure } = evaluatorAt(field, location.reference)(location.cell);
    return { velocity: [...velocity], pressure };
  });
}
