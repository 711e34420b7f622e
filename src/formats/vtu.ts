/** VTK's XML format for unstructured grids, with the arrays inline in base64. */
import { endianness } from 'node:os';

/** VTK's number for each kind of cell. Points go vertices first, then the middles of the edges, then the centre. */
const CELL_TYPES = {
  triangle: { code: 5, points: 3 },
  quadrilateral: { code: 9, points: 4 },
  tetrahedron: { code: 10, points: 4 },
  triangle6: { code: 22, points: 6 },
  tetrahedron10: { code: 24, points: 10 },
  quadrilateral9: { code: 28, points: 9 },
} as const;

export type VtuCellType = keyof typeof CELL_TYPES;

export interface VtuField {
  readonly components: number;
  /** The components of each point or cell, one after another. */
  readonly values: ArrayLike<number>;
}

export interface VtuGrid {
  readonly dimension: number;
  /** `dimension` coordinates for each point. */
  readonly coordinates: ArrayLike<number>;
  readonly cellType: VtuCellType;
  readonly cells: ArrayLike<number>;
  readonly pointData?: Readonly<Record<string, VtuField>>;
  readonly cellData?: Readonly<Record<string, VtuField>>;
}

/** A multiple of three, so that the pieces join into one run of base64. */
const PIECE_BYTES = 3 << 16;

export function* writeVtu(grid: VtuGrid): Iterable<string> {
  const { dimension, coordinates, cellType, cells, pointData = {}, cellData = {} } = grid;
  const { code, points } = CELL_TYPES[cellType];
  const pointCount = coordinates.length / dimension;
  const cellCount = cells.length / points;
  if (!Number.isInteger(pointCount) || !Number.isInteger(cellCount)) {
    throw new Error('A VTU grid was given part of a point or of a cell.');
  }

  yield '<?xml version="1.0" encoding="UTF-8"?>\n';
  const byteOrder = endianness() === 'LE' ? 'LittleEndian' : 'BigEndian';
  yield `<VTKFile type="UnstructuredGrid" version="1.0" byte_order="${byteOrder}" header_type="UInt64">\n`;
  yield `<UnstructuredGrid>\n<Piece NumberOfPoints="${pointCount}" NumberOfCells="${cellCount}">\n`;
  yield* fields('Points', { Points: { components: dimension, values: coordinates } }, pointCount);
  yield '<Cells>\n';
  yield* dataArray('Int32', 'connectivity', new Int32Array(cells));
  yield* dataArray(
    'Int32',
    'offsets',
    new Int32Array(cellCount).map((_, cell) => (cell + 1) * points),
  );
  yield* dataArray('UInt8', 'types', new Uint8Array(cellCount).fill(code));
  yield '</Cells>\n';
  yield* fields('PointData', pointData, pointCount);
  yield* fields('CellData', cellData, cellCount);
  yield '</Piece>\n</UnstructuredGrid>\n</VTKFile>\n';
}

function* fields(element: string, data: Readonly<Record<string, VtuField>>, items: number): Iterable<string> {
  yield `<${element}>\n`;
  for (const [name, { components, values }] of Object.entries(data)) {
    if (values.length !== items * components) {
      throw new Error(`The VTU field '${name}' has ${values.length} values, not ${items} × ${components}.`);
    }
    // ParaView takes only three components for a vector.
    if (components === 2) yield* dataArray('Float64', name, withZeroZ(values), 3);
    else yield* dataArray('Float64', name, new Float64Array(values), components);
  }
  yield `</${element}>\n`;
}

function withZeroZ(pairs: ArrayLike<number>): Float64Array {
  const triples = new Float64Array(1.5 * pairs.length);
  for (let k = 0; k < pairs.length; k++) triples[k + (k >> 1)] = pairs[k];
  return triples;
}

function* dataArray(type: string, name: string, values: ArrayBufferView, components = 1): Iterable<string> {
  const width = components > 1 ? ` NumberOfComponents="${components}"` : '';
  yield `<DataArray type="${type}" Name="${attribute(name)}"${width} format="binary">`;
  const header = BigUint64Array.of(BigInt(values.byteLength));
  const bytes = Buffer.concat([new Uint8Array(header.buffer), new Uint8Array(values.buffer)]);
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) yield bytes.toString('base64', at, at + PIECE_BYTES);
  yield '</DataArray>\n';
}

/** XML has no way to write most control characters, so they become spaces. */
export function attribute(text: string): string {
  return text.replace(/[\p{Cc}\uFFFE\uFFFF]/gu, ' ').replace(/[<>&"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}
