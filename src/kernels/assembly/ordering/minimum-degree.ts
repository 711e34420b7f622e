// Approximate minimum degree (Amestoy, Davis and Duff, 1996), with mass elimination and aggressive absorption.
import { getI32, setI32 } from '../lib/access';
import {
  absorb,
  buildQuotientGraph,
  closeList,
  degreeHeads,
  enterDegreeList,
  hashHeads,
  HELD,
  leaveDegreeList,
  mergeInto,
  Node,
  nodeAt,
  nodes,
  NONE,
  openList,
  pool,
  resetMarks,
  ring,
} from './quotient-graph';
import { DENSE, FREE, roleOf } from './roles';

const LAST_STAMP = 1 << 30;

let order: usize = 0;
let placed = 0;
let toPlace = 0;
/** The weight of all variables, held ones included. */
let remaining = 0;
let lowestDegree = 0;
let stamp = 0;
let heaviestElement = 0;
/** List entries read in this call. */
let work = 0;

/** The free vertices will fill the front of `result`. The workspace is `quotientGraphWords` zeros. */
export function beginMinimumDegree(
  size: i32,
  start: usize,
  index: usize,
  heavy: i32,
  weight: i32,
  roles: usize,
  workspace: usize,
  result: usize,
): void {
  buildQuotientGraph(size, start, index, heavy, weight, roles, workspace);
  order = result;
  placed = toPlace = remaining = lowestDegree = heaviestElement = 0;
  stamp = 2;
  for (let i = 0; i < size; i++) {
    if (roleOf(roles, i) !== DENSE) remaining += nodeAt(nodes, i).weight;
    if (roleOf(roles, i) !== FREE) continue;
    toPlace++;
    enterDegreeList(nodes, i);
  }
}

/** Eliminates for about `budget` steps of work. True when all is done. */
export function advanceMinimumDegree(budget: i32): bool {
  for (work = 0; placed < toPlace && work < budget; work += 16) {
    while (getI32(degreeHeads, lowestDegree) === NONE) lowestDegree++;
    eliminate(getI32(degreeHeads, lowestDegree));
  }
  return placed === toPlace;
}

function eliminate(id: i32): void {
  const pivot = nodeAt(nodes, id);
  leaveDegreeList(nodes, pivot);
  remaining -= pivot.weight;
  pivot.weight = 0;
  if (stamp > LAST_STAMP) {
    resetMarks();
    stamp = 2;
  }

  formElement(pivot);
  measureElements(pivot);
  // A table about as long as the element stays in the cache.
  const hashMask = (1 << (32 - clz(pivot.length))) - 1;
  updateVariables(id, hashMask);
  heaviestElement = max(heaviestElement, pivot.degree);
  stamp += heaviestElement + 1;
  mergeTwins(pivot, hashMask);
  relistVariables(pivot);

  let vertex = id;
  do {
    setI32(order, placed++, vertex);
    vertex = getI32(ring, vertex);
  } while (vertex !== id);
}

/** Replaces the pivot's list by all the variables that it reaches, and absorbs the elements on the way. */
function formElement(pivot: Node): void {
  const table = nodes;
  const lists = pool;
  const elements = pivot.elements;
  const first = elements === 0 ? pivot.start : openList();
  let to = first;
  let weight = 0;
  for (let source = 0; source <= elements; source++) {
    const owner = source < elements ? nodeAt(table, getI32(lists, pivot.start + source)) : pivot;
    const end = owner.start + owner.length;
    for (let k = source < elements ? owner.start : owner.start + elements; k < end; k++) {
      const id = getI32(lists, k);
      const variable = nodeAt(table, id);
      if (variable.weight <= 0) continue;
      weight += variable.weight;
      variable.weight = -variable.weight;
      setI32(lists, to++, id);
      inline.always(leaveDegreeList(table, variable));
    }
    if (source < elements) absorb(owner);
  }
  if (elements > 0) closeList(to);
  pivot.start = first;
  pivot.length = to - first;
  pivot.degree = weight;
  pivot.mark = 1;
}

/** Leaves in the mark of each element that meets the pivot's the stamp plus the weight that it has outside. */
function measureElements(pivot: Node): void {
  const table = nodes;
  const lists = pool;
  const base = stamp;
  for (let k = pivot.start, end = k + pivot.length; k < end; k++) {
    const variable = nodeAt(table, getI32(lists, k));
    const negatedWeight = variable.weight;
    for (let e = variable.start, last = e + variable.elements; e < last; e++) {
      const element = nodeAt(table, getI32(lists, e));
      const mark = element.mark;
      const outside = select(mark, element.degree + base, mark >= base) + negatedWeight;
      element.mark = select(outside, 0, mark !== 0);
    }
    work += variable.length;
  }
}

/** Prunes the list of each variable of the new element, bounds its degree outside it, and files it by hash. */
function updateVariables(pivotId: i32, hashMask: i32): void {
  const table = nodes;
  const lists = pool;
  const base = stamp;
  const pivot = nodeAt(table, pivotId);
  for (let k = pivot.start, end = k + pivot.length; k < end; k++) {
    const id = getI32(lists, k);
    const variable = nodeAt(table, id);
    const first = variable.start;
    let from = first;
    let to = first;
    let degree = 0;
    let hash = 0;
    for (const last = first + variable.elements; from < last; from++) {
      const other = getI32(lists, from);
      const element = nodeAt(table, other);
      const outside = element.mark - base;
      if (outside > 0) {
        degree = min(degree + outside, LAST_STAMP);
        hash += other;
        setI32(lists, to++, other);
      } else absorb(element);
    }
    const firstVariable = to;
    for (const last = first + variable.length; from < last; from++) {
      const other = getI32(lists, from);
      const weight = nodeAt(table, other).weight;
      const stays = i32(weight > 0);
      degree += weight & -stays;
      hash += other & -stays;
      setI32(lists, to, other);
      to += stays;
    }

    const held = variable.previous === HELD;
    if (to === first && !held) {
      // It has no neighbour that the pivot lacks, so eliminating it now causes no fill.
      pivot.degree += variable.weight;
      remaining += variable.weight;
      mergeInto(pivotId, id);
      continue;
    }
    // The pivot, or an element that it absorbed, has left the list, so there is room for the new element.
    setI32(lists, to, getI32(lists, firstVariable));
    setI32(lists, firstVariable, getI32(lists, first));
    setI32(lists, first, pivotId);
    variable.elements = firstVariable - first + 1;
    variable.length = to - first + 1;
    if (held) continue;
    variable.degree = min(variable.degree, degree);
    // Out of its degree list, the variable's links are free to hold its hash and its chain.
    hash = (hash * 0x2c1b3c6d) >>> 7;
    variable.previous = hash;
    variable.next = getI32(hashHeads, hash & hashMask);
    setI32(hashHeads, hash & hashMask, id);
  }
}

/** Merges variables of the new element that have the same neighbours. */
function mergeTwins(pivot: Node, hashMask: i32): void {
  const table = nodes;
  for (let k = pivot.start, end = k + pivot.length; k < end; k++) {
    const member = nodeAt(table, getI32(pool, k));
    if (member.weight === 0 || member.previous === HELD) continue;
    const bucket = member.previous & hashMask;
    let id = getI32(hashHeads, bucket);
    setI32(hashHeads, bucket, NONE);
    for (; id !== NONE; id = nodeAt(table, id).next) {
      const keeper = nodeAt(table, id);
      for (let before = keeper; before.next !== NONE;) {
        const otherId = before.next;
        const other = nodeAt(table, otherId);
        if (other.previous === keeper.previous && haveSameList(keeper, other)) {
          keeper.weight += other.weight;
          before.next = other.next;
          mergeInto(id, otherId);
        } else before = other;
      }
    }
  }
}

function haveSameList(a: Node, b: Node): bool {
  if (a.length !== b.length || a.elements !== b.elements) return false;
  const table = nodes;
  const lists = pool;
  const seen = stamp++;
  for (let k = 1; k < a.length; k++) nodeAt(table, getI32(lists, a.start + k)).mark = seen;
  for (let k = 1; k < b.length; k++)
    if (nodeAt(table, getI32(lists, b.start + k)).mark !== seen) return false;
  return true;
}

/** Completes the degrees, returns the variables to their degree lists, and drops merged ones from the element. */
function relistVariables(pivot: Node): void {
  const table = nodes;
  const lists = pool;
  let to = pivot.start;
  for (let k = to, end = k + pivot.length; k < end; k++) {
    const id = getI32(lists, k);
    const variable = nodeAt(table, id);
    const weight = -variable.weight;
    if (weight === 0) continue;
    variable.weight = weight;
    setI32(lists, to++, id);
    if (variable.previous === HELD) continue;
    variable.degree = min(variable.degree + pivot.degree, remaining) - weight;
    lowestDegree = min(lowestDegree, variable.degree);
    inline.always(enterDegreeList(table, id));
  }
  pivot.length = to - pivot.start;
}
