/** The files of each export format, by name. */
import { flowField, hasMesh, pressureAtVelocityNodes, type FlowField } from '../../src/fem/field.ts';
import { writeCsv } from '../../src/formats/csv.ts';
import { writeMatrix, writeVector } from '../../src/formats/matrix-market.ts';
import { writeVtu, type VtuCellType } from '../../src/formats/vtu.ts';
import type { Region } from '../../src/kernels/region.ts';
import type { SparseMatrix } from '../../src/linalg/matrix.ts';
import type { Vector } from '../../src/linalg/vector.ts';
import type { Solution } from '../../src/saddle/solve.ts';

type Contents = Iterable<string>;

export const EXPORTS = {
  vtu: (solution, scratch) => ({ 'solution.vtu': gridOf(flowField(solution, scratch)) }),
  'matrix-market': ({ u, p }) => ({ 'u.mtx': writeVector(u), 'p.mtx': writeVector(p) }),
  blocks: ({ system: { A, B, C, f, g, offset } }, scratch) => ({
    'A.mtx': writeMatrix(A.expanded(scratch)),
    'B.mtx': writeMatrix(B.expanded(scratch)),
    ...(C && { 'C.mtx': writeMatrix(C.expanded(scratch)) }),
    'f.mtx': writeVector(asGiven(f, A, offset, scratch)),
    'g.mtx': writeVector(asGiven(g, B, offset, scratch)),
  }),
  csv: (solution, scratch) => ({
    'solution.csv': hasMesh(solution) ? nodeTable(flowField(solution, scratch)) : unknownTable(solution),
    'history.csv': writeCsv(
      ['iteration', 'residual', 'primal', 'dual', 'work', 'seconds'],
      solution.history.map(({ residual, primal, dual, work, seconds }, k) => [
        k,
        residual,
        primal,
        dual,
        work,
        seconds,
      ]),
    ),
  }),
} satisfies Record<string, (solution: Solution, scratch: Region) => Record<string, Contents>>;

/** A right-hand side as it was before the system moved an offset of u into it, so that u.mtx solves the blocks. */
function asGiven(side: Vector, block: SparseMatrix, offset: Vector | undefined, scratch: Region): Vector {
  if (!offset) return side;
  const given = scratch.f64(side.length);
  block.multiplyAdd(1, offset, side, given);
  return given;
}

function gridOf(field: FlowField): Contents {
  const { mesh, dimension, velocity, pressure } = field.spaces;
  const cellwise = pressure.element.degree === 0;
  const pressures = {
    pressure: { components: 1, values: cellwise ? field.pressure : pressureAtVelocityNodes(field) },
  };
  return writeVtu({
    dimension,
    coordinates: velocity.coordinates,
    cellType: `${mesh.shape.name}${velocity.element.degree === 2 ? velocity.perCell : ''}` as VtuCellType,
    cells: velocity.ofCell,
    pointData: {
      velocity: { components: dimension, values: field.velocity },
      ...(cellwise ? {} : pressures),
    },
    cellData: cellwise ? pressures : {},
  });
}

function nodeTable(field: FlowField): Contents {
  const { dimension, velocity } = field.spaces;
  const axes = ['x', 'y', 'z'].slice(0, dimension);
  const pressure = pressureAtVelocityNodes(field);
  const at = (values: Float64Array, node: number): Float64Array =>
    values.subarray(node * dimension, (node + 1) * dimension);
  return writeCsv(
    [...axes, ...axes.map((axis) => `u${axis}`), 'p'],
    Array.from(pressure, (p, node) => [...at(velocity.coordinates, node), ...at(field.velocity, node), p]),
  );
}

function unknownTable({ u, p }: Solution): Contents {
  const rows = Object.entries({ u, p }).flatMap(([block, values]) =>
    Array.from(values, (value, i) => [block, i + 1, value]),
  );
  return writeCsv(['block', 'row', 'value'], rows);
}
