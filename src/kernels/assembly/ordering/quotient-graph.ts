// The graph during elimination, in no more room than it began with. A node is a variable until it is eliminated,
// and then an element: the clique of its neighbours. Variables with equal neighbours merge into a heavier one.
import { getI32, setI32 } from '../lib/access';
import { DENSE, roleOf, SEPARATOR } from './roles';

export const NONE = -1;
/** As `Node.previous`: a separator vertex, which never becomes a pivot and so is in no degree list. */
export const HELD = -2;

/** Half a cache line, since a visit reads most of it. */
@unmanaged
export class Node {
  /** Its list in the pool. A variable lists elements and then variables; an element lists variables. */
  start: i32;
  length: i32;
  elements: i32;
  /** The vertices that a variable stands for; negated while it is next to the pivot; 0 for any other node. */
  weight: i32;
  /** For a variable, a bound on the weight of its neighbours; for an element, the weight of its variables. */
  degree: i32;
  /** Scratch, compared with a rising stamp. 0 once an element is absorbed. */
  mark: i32;
  next: i32;
  previous: i32;
}

export let nodes: usize = 0;
export let pool: usize = 0;
/** The first variable of each degree. */
export let degreeHeads: usize = 0;
export let hashHeads: usize = 0;
/** Links the vertices that a variable stands for into a ring. */
export let ring: usize = 0;
let nodeCount = 0;
let poolSize = 0;
let poolUsed = 0;

export function nodeAt(table: usize, id: i32): Node {
  return changetype<Node>(table + (id as usize) * offsetof<Node>());
}

function poolWords(size: i32, edges: i32): f64 {
  return 1.5 * edges + 3.0 * size;
}

/** The 32-bit words that `buildQuotientGraph` needs. */
export function quotientGraphWords(size: i32, edges: i32, heavy: i32, weight: i32): f64 {
  return ceil(12.0 * size + heavy * (weight - 1) + 4 + poolWords(size, edges));
}

/** The first `heavy` vertices each stand for `weight` unknowns, and the others for one. */
export function buildQuotientGraph(
  size: i32,
  start: usize,
  index: usize,
  heavy: i32,
  weight: i32,
  roles: usize,
  workspace: usize,
): void {
  const words = (size as usize) << 2;
  nodes = workspace;
  ring = nodes + 8 * words;
  degreeHeads = ring + words;
  hashHeads = degreeHeads + words + (((heavy * (weight - 1)) as usize) << 2) + 4;
  pool = hashHeads + 2 * words + 4;
  memory.fill(degreeHeads, 0xff, pool - degreeHeads);
  nodeCount = size;
  poolSize = poolWords(size, getI32(start, size)) as i32;

  const lists = pool;
  let used = 0;
  for (let i = 0; i < size; i++) {
    const role = roleOf(roles, i);
    if (role === DENSE) continue;
    const node = nodeAt(workspace, i);
    node.start = used;
    let degree = 0;
    for (let k = getI32(start, i), end = getI32(start, i + 1); k < end; k++) {
      const j = getI32(index, k);
      if (roleOf(roles, j) === DENSE) continue;
      setI32(lists, used++, j);
      degree += select(weight, 1, j < heavy);
    }
    node.length = used - node.start;
    node.degree = degree;
    node.weight = select(weight, 1, i < heavy);
    node.mark = 1;
    node.previous = role === SEPARATOR ? HELD : NONE;
    setI32(ring, i, i);
  }
  poolUsed = used;
}

/** The start of a free stretch of the pool that can hold any list. Other lists may move. */
export function openList(): i32 {
  if (poolUsed + nodeCount > poolSize) compact();
  return poolUsed;
}

export function closeList(end: i32): void {
  poolUsed = end;
}

/** Swaps the head of each live list for a negative tag of its owner, so that one sweep can close the gaps. */
function compact(): void {
  const lists = pool;
  const table = nodes;
  for (let i = 0; i < nodeCount; i++) {
    const node = nodeAt(table, i);
    if (node.length === 0) continue;
    const head = getI32(lists, node.start);
    setI32(lists, node.start, ~i);
    node.start = head;
  }
  let to = 0;
  for (let from = 0, end = poolUsed; from < end;) {
    const tag = getI32(lists, from++);
    if (tag >= 0) continue;
    const node = nodeAt(table, ~tag);
    setI32(lists, to, node.start);
    node.start = to++;
    for (let left = node.length - 1; left > 0; left--) setI32(lists, to++, getI32(lists, from++));
  }
  poolUsed = to;
}

export function enterDegreeList(table: usize, id: i32): void {
  const node = nodeAt(table, id);
  const first = getI32(degreeHeads, node.degree);
  node.next = first;
  node.previous = NONE;
  if (first !== NONE) nodeAt(table, first).previous = id;
  setI32(degreeHeads, node.degree, id);
}

export function leaveDegreeList(table: usize, node: Node): void {
  const next = node.next;
  const previous = node.previous;
  if (previous === HELD) return;
  if (next !== NONE) nodeAt(table, next).previous = previous;
  if (previous === NONE) setI32(degreeHeads, node.degree, next);
  else nodeAt(table, previous).next = next;
}

/** From now on `keeper` stands for the vertices of `id` too. The caller moves the weight. */
export function mergeInto(keeper: i32, id: i32): void {
  const after = getI32(ring, keeper);
  setI32(ring, keeper, getI32(ring, id));
  setI32(ring, id, after);
  const node = nodeAt(nodes, id);
  node.weight = 0;
  node.length = 0;
}

export function absorb(element: Node): void {
  element.mark = 0;
  element.length = 0;
}

export function resetMarks(): void {
  for (let i = 0; i < nodeCount; i++) {
    const node = nodeAt(nodes, i);
    node.mark = min(node.mark, 1);
  }
}
