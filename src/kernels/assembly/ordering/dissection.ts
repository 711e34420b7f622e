// Multilevel nested dissection (Karypis and Kumar, 1998). A piece is a connected set of vertices that have no place
// yet. It is coarsened, cut where it is small, and the cut is improved at each level on the way back. The separator
// takes the last free places, and what remains falls into smaller pieces. The smallest are left to minimum degree.
import { getI32, setI32 } from '../lib/access';
import { contract, EDGE_BYTES, hasRoomToCoarsen, Level, matchVertices, openLevel } from './levels';
import { FREE, roleOf, SEPARATOR, setRole } from './roles';
import {
  adoptSides,
  cut,
  cutSize,
  growSeparator,
  placeSeparator,
  refineSeparator,
  separatorCost,
  separatorWords,
  setSide,
  sideOf,
} from './separator';

const SMALLEST_PIECE = 200;
const COARSEST_SIZE = 60;
const SEEDS = 4;
const UNSEEN = -1;

enum Stage {
  Extract,
  Coarsen,
  Seed,
  Refine,
}

let vertexCount = 0;
let graphStart: usize = 0;
let graphIndex: usize = 0;
let roles: usize = 0;
let order: usize = 0;
let unplaced = 0;

/** The vertices of the piece, and the number that each has in it. Those of a finished piece keep theirs. */
let members: usize = 0;
let numbers: usize = 0;
let mates: usize = 0;
let slots: usize = 0;
let arena: usize = 0;
let arenaEnd: usize = 0;

/** No piece is left to cut that has a vertex before this one. */
let nextVertex = 0;
let stage = Stage.Extract;
let current: usize = 0;
let pieceSize = 0;
let seedsTried = 0;
let bestCost = 0.0;
let random: u32 = 0;

/** Levels of a mesh shrink fast enough to fit. On other graphs, coarsening ends when the room does. */
function arenaWords(size: i32, edges: i32): f64 {
  return 7.0 * edges + 12.0 * size + 1024;
}

/** The 32-bit words that `beginDissection` needs. */
export function dissectionWords(size: i32, edges: i32): f64 {
  return 4.0 * size + separatorWords(size) + arenaWords(size, edges);
}

/** Separators will fill `result` backwards from place `free`, and be marked in `vertexRoles`. */
export function beginDissection(
  size: i32,
  start: usize,
  index: usize,
  vertexRoles: usize,
  workspace: usize,
  result: usize,
  free: i32,
): void {
  vertexCount = size;
  graphStart = start;
  graphIndex = index;
  roles = vertexRoles;
  order = result;
  unplaced = free;
  const words = (size as usize) << 2;
  members = workspace;
  numbers = members + words;
  mates = numbers + words;
  slots = mates + words;
  placeSeparator(size, slots + words);
  arena = slots + words + ((separatorWords(size) as usize) << 2);
  arenaEnd = arena + ((arenaWords(size, getI32(start, size)) as usize) << 2);
  memory.fill(numbers, 0xff, words);
  nextVertex = 0;
  stage = Stage.Extract;
  random = 1;
}

/** Works on levels with about `budget` edges in all. True when no piece is left to cut. */
export function advanceDissection(budget: i32): bool {
  for (let work = 0; work < budget;) {
    if (stage === Stage.Extract) {
      while (nextVertex < vertexCount && !isUnseen(nextVertex)) nextVertex++;
      if (nextVertex === vertexCount) return true;
      extractPiece();
    } else if (stage === Stage.Coarsen) coarsen();
    else if (stage === Stage.Seed) trySeed();
    else refine();
    const level = changetype<Level>(current);
    work += level.size + getI32(level.start, level.size);
  }
  return false;
}

function isUnseen(vertex: i32): bool {
  return roleOf(roles, vertex) === FREE && getI32(numbers, vertex) === UNSEEN;
}

/** Numbers the piece breadth first, which also keeps neighbours close in memory whatever the given numbering. */
function extractPiece(): void {
  const level = openLevel(arena, vertexCount, 0);
  const queue = members;
  const numberOf = numbers;
  const index = graphIndex;
  let edge = level.edges;
  let size = 1;
  setI32(queue, 0, nextVertex);
  setI32(numberOf, nextVertex, 0);
  for (let head = 0; head < size; head++) {
    const v = getI32(queue, head);
    for (let k = getI32(graphStart, v), end = getI32(graphStart, v + 1); k < end; k++) {
      const u = getI32(index, k);
      if (roleOf(roles, u) !== FREE) continue;
      if (getI32(numberOf, u) === UNSEEN) {
        setI32(numberOf, u, size);
        setI32(queue, size++, u);
      }
      store<i32>(edge, getI32(numberOf, u));
      store<i32>(edge, 1, 4);
      edge += EDGE_BYTES;
    }
    setI32(level.weights, head, 1);
    setI32(level.start, head + 1, ((edge - level.edges) / EDGE_BYTES) as i32);
  }
  level.size = pieceSize = size;
  current = arena;
  if (size > SMALLEST_PIECE) stage = Stage.Coarsen;
}

function coarsen(): void {
  const level = changetype<Level>(current);
  if (level.size > COARSEST_SIZE && hasRoomToCoarsen(level, arenaEnd)) {
    const pairs = matchVertices(level, 2 + (2 * pieceSize) / COARSEST_SIZE, mates);
    if (pairs < 0.9 * level.size) {
      current = changetype<usize>(contract(level, pairs, mates, slots));
      return;
    }
  }
  stage = Stage.Seed;
  seedsTried = 0;
  bestCost = Infinity;
}

/** Cuts the coarsest level from one more starting point. The best sides so far wait in `mates`. */
function trySeed(): void {
  const level = changetype<Level>(current);
  random = random * 1664525 + 1013904223;
  // The last vertex of a breadth-first numbering is at a far end of the piece.
  const seed = seedsTried === 0 ? level.size - 1 : ((((random as u64) * level.size) >> 32) as i32);
  growSeparator(level, seed, pieceSize >> 1);
  refineSeparator(level);
  if (separatorCost() < bestCost) {
    bestCost = separatorCost();
    memory.copy(mates, level.sides, level.size);
  }
  if (++seedsTried < SEEDS) return;
  // A piece that nothing parts is nearly a clique, for which one order is as good as another.
  if (bestCost === Infinity) {
    stage = Stage.Extract;
    return;
  }
  memory.copy(level.sides, mates, level.size);
  adoptSides(level);
  stage = Stage.Refine;
}

function refine(): void {
  const level = changetype<Level>(current);
  if (level.finer === 0) {
    placeCut();
    return;
  }
  const finer = changetype<Level>(level.finer);
  for (let v = 0; v < finer.size; v++) setSide(finer.sides, v, sideOf(level.sides, getI32(finer.coarse, v)));
  adoptSides(finer);
  refineSeparator(finer);
  current = level.finer;
}

function placeCut(): void {
  for (let k = 0; k < cutSize; k++) {
    const vertex = getI32(members, getI32(cut, k));
    setRole(roles, vertex, SEPARATOR);
    setI32(order, --unplaced, vertex);
  }
  for (let k = 0; k < pieceSize; k++) setI32(numbers, getI32(members, k), UNSEEN);
  stage = Stage.Extract;
}
