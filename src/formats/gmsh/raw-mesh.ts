/** Chooses, from all the elements of a file, the cells and the boundaries. */
import { InputError } from '../../errors.ts';
import { unusedName } from '../../mesh/boundaries.ts';
import type { RawMesh } from '../../mesh/build.ts';
import { emptyBox, fitBox, longestSide } from '../../mesh/geometry.ts';
import { cutIntoSimplices } from '../../mesh/orient.ts';
import { SHAPES, type CellShape } from '../../mesh/shapes.ts';
import { numberTuples, pickTuples } from '../../mesh/tuples.ts';
import { brief, list, quotedList } from '../../wording.ts';
import type { Block, Contents } from './contents.ts';

/** How far a plane mesh may stray from its plane, as a fraction of its size. CAD kernels leave some noise. */
const PLANE_TOLERANCE = 1e-6;

export function rawMeshOf(name: string, contents: Contents): { raw: RawMesh; notes: string[] } {
  const blocks = contents.blocks.filter((block) => block.corners.length > 0);
  const dimension = blocks.reduce((highest, block) => Math.max(highest, block.family.dimension), 0);
  if (dimension < 2) {
    throw new InputError(
      `${name} has no cells. Mesh it with 'gmsh -2' or 'gmsh -3', and make a Physical Surface or Volume of it: ` +
        'once there is any physical group, Gmsh saves only the elements that are in one.',
    );
  }
  const cellBlocks = blocks.filter((block) => block.family.dimension === dimension);
  const shapes = shapesOf(name, cellBlocks);
  const nodes = contents.coordinates.items();
  const parts = shapes.map((shape) => ({ shape, cells: cellsOf(shape, cellBlocks, nodes.length / 3) }));
  const coordinates =
    dimension === 3 ? nodes : planeCoordinates(name, nodes, joined(parts.map(({ cells }) => cells)));

  const notes: string[] = [];
  if (cellBlocks.some((block) => block.nodes > block.family.corners)) {
    notes.push(
      `${name} has cells of higher order. Only their corners were kept, so curved sides are now straight.`,
    );
  }
  let { shape, cells } = parts[0];
  if (parts.length > 1) {
    shape = shapes.find(({ simplex }) => simplex) ?? shape;
    cells = joined(parts.map((part) => cutIntoSimplices({ name, coordinates, ...part })));
    notes.push(
      `${name} mixes ${familiesOf(cellBlocks)}. The cells were cut so that each is a ${shape.name}.`,
    );
  }

  const groups = groupsOf(contents, blocks, shape);
  const empty = [...groups.keys()].filter((group) => groups.get(group)?.length === 0);
  if (empty.length > 0) {
    notes.push(
      `${name} has no facets in ${quotedList(empty, 'or')}. ` +
        "If it was saved in version 2.2 with 'Save all elements', which drops the groups, save it without.",
    );
  }
  return { raw: { name, shape, coordinates, cells, groups }, notes };
}

function shapesOf(name: string, blocks: Block[]): CellShape[] {
  const unknown = blocks.filter(({ family }) => !SHAPES.some((shape) => shape.name === family.name));
  if (unknown.length > 0) {
    throw new InputError(
      `${name} is a 3D mesh with ${familiesOf(unknown)}, which this version can't solve on. ` +
        'Mesh it with tetrahedra only: in Gmsh, without Recombine.',
    );
  }
  return SHAPES.filter((shape) => blocks.some(({ family }) => family.name === shape.name));
}

function familiesOf(blocks: Block[]): string {
  return list([...new Set(blocks.map(({ family }) => family.plural))]);
}

/** Version 2 lists a cell once for each of its groups. Those repeats are no fault, and go without a note. */
function cellsOf(shape: CellShape, blocks: Block[], nodeCount: number): Int32Array {
  const own = blocks.filter(({ family }) => family.name === shape.name);
  const cells = joined(own.map(({ corners }) => corners.items()));
  if (new Set(own.map(({ groups }) => groups.join())).size === 1) return cells;

  const { count, numbers } = numberTuples(cells.slice(), shape.vertices, nodeCount);
  const firstBlock = new Int32Array(count).fill(-1);
  const kept = new Int32Array(numbers.length);
  let [cell, size] = [0, 0];
  own.forEach(({ corners }, block) => {
    for (const end = cell + corners.length / shape.vertices; cell < end; cell++) {
      if (firstBlock[numbers[cell]] < 0) firstBlock[numbers[cell]] = block;
      if (firstBlock[numbers[cell]] === block) kept[size++] = cell;
    }
  });
  return pickTuples(cells, shape.vertices, kept.subarray(0, size));
}

function planeCoordinates(name: string, nodes: Float64Array, used: Int32Array): Float64Array {
  const box = fitBox(emptyBox(3), nodes, used);
  const [low, high] = [box.low[2], box.high[2]];
  if (high - low > PLANE_TOLERANCE * longestSide(box)) {
    throw new InputError(
      `${name} is not a mesh in the xy plane: its cells run from z = ${brief(low, 6)} to z = ${brief(high, 6)}. ` +
        'Turn the geometry into that plane. If it is a solid, the file holds only its surface: ' +
        "mesh it with 'gmsh -3', and put it in a Physical Volume.",
    );
  }
  const plane = new Float64Array((2 * nodes.length) / 3);
  for (let k = 0; k < plane.length; k++) plane[k] = nodes[k + (k >> 1)];
  return plane;
}

/** In the order of their tags. Groups of one name are joined, and one with no name is called by its tag. */
function groupsOf({ names }: Contents, blocks: Block[], shape: CellShape): Map<string, Int32Array> {
  const named = new Map(
    names.filter(({ dimension }) => dimension === shape.dimension - 1).map(({ tag, name }) => [tag, name]),
  );
  const byTag = new Map<number, Int32Array[]>([...named.keys()].map((tag) => [tag, []]));
  for (const { family, groups, corners } of blocks) {
    if (family.dimension !== shape.dimension - 1 || family.corners !== shape.facets[0].length) continue;
    for (const tag of groups) {
      const pieces = byTag.get(tag) ?? [];
      pieces.push(corners.items());
      byTag.set(tag, pieces);
    }
  }

  const taken = new Set(named.values());
  const byName = new Map<string, Int32Array>();
  for (const [tag, pieces] of [...byTag].sort(([a], [b]) => a - b)) {
    const name = named.get(tag) ?? unusedName(String(tag), taken);
    byName.set(name, joined([byName.get(name) ?? new Int32Array(), ...pieces]));
  }
  return byName;
}

function joined(pieces: Int32Array[]): Int32Array {
  if (pieces.length === 1) return pieces[0];
  const all = new Int32Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    all.set(piece, at);
    at += piece.length;
  }
  return all;
}
