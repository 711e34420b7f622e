// The elimination tree and the column counts of the factor, in time nearly linear in the size of the graph.
// `order[j]` is the vertex that is eliminated j-th, and `place` is its inverse. All else is indexed by j.
import { getI32, setI32 } from '../lib/access';

export const NONE = -1;

export function invert(size: i32, order: usize, place: usize): void {
  for (let j = 0; j < size; j++) setI32(place, getI32(order, j), j);
}

function increase(array: usize, index: i32, amount: i32): void {
  setI32(array, index, getI32(array, index) + amount);
}

/** Liu's algorithm, with path compression in `ancestor`. */
export function findParents(
  size: i32,
  start: usize,
  index: usize,
  order: usize,
  place: usize,
  parent: usize,
  ancestor: usize,
): void {
  for (let j = 0; j < size; j++) {
    setI32(parent, j, NONE);
    setI32(ancestor, j, j);
    const vertex = getI32(order, j);
    for (let k = getI32(start, vertex), end = getI32(start, vertex + 1); k < end; k++) {
      for (let i = getI32(place, getI32(index, k)); i < j;) {
        const above = getI32(ancestor, i);
        setI32(ancestor, i, j);
        if (above === i) {
          setI32(parent, i, j);
          break;
        }
        i = above;
      }
    }
  }
}

/** Renumbers the tree so that each subtree is a run of columns that ends in its root. Overwrites `cursor`. */
export function postorder(
  size: i32,
  order: usize,
  parent: usize,
  newOrder: usize,
  newParent: usize,
  cursor: usize,
): void {
  for (let j = 0; j < size; j++) setI32(cursor, j, 1);
  for (let j = 0; j < size; j++) {
    if (getI32(parent, j) !== NONE) increase(cursor, getI32(parent, j), getI32(cursor, j));
  }
  // From the roots down, each subtree takes the last free columns of its parent's run. `parent` gets the new numbers.
  for (let j = size - 1, freeForRoots = size - 1; j >= 0; j--) {
    const above = getI32(parent, j);
    const subtree = getI32(cursor, j);
    const column = above === NONE ? freeForRoots : getI32(cursor, above);
    if (above === NONE) freeForRoots -= subtree;
    else increase(cursor, above, -subtree);
    setI32(cursor, j, column - 1);
    setI32(parent, j, column);
    setI32(newOrder, column, getI32(order, j));
    setI32(newParent, column, above === NONE ? NONE : getI32(parent, above));
  }
}

/**
 * The entries of each column of the factor, diagonal included (Gilbert, Ng and Peyton, 1994). Row i of the factor is
 * a subtree. With +1 at its leaves, and -1 where consecutive leaves meet and above i, the sum over the descendants
 * of a column is 1 just if the column is in that row. The tree is postordered; the workspace has 3 `size` words.
 * Returns the entries in all.
 */
export function countColumns(
  size: i32,
  start: usize,
  index: usize,
  order: usize,
  place: usize,
  parent: usize,
  counts: usize,
  workspace: usize,
): f64 {
  const firstDescendant = workspace;
  const lastLeaf = firstDescendant + ((size as usize) << 2);
  const ancestor = lastLeaf + ((size as usize) << 2);
  for (let j = 0; j < size; j++) {
    setI32(firstDescendant, j, j);
    setI32(lastLeaf, j, NONE);
    setI32(ancestor, j, j);
    setI32(counts, j, 0);
  }
  for (let j = 0; j < size; j++) {
    const first = getI32(firstDescendant, j);
    const vertex = getI32(order, j);
    let leafOf = i32(first === j);
    for (let k = getI32(start, vertex), end = getI32(start, vertex + 1); k < end; k++) {
      const i = getI32(place, getI32(index, k));
      if (i < j) continue;
      const previous = getI32(lastLeaf, i);
      if (previous >= first) continue;
      leafOf++;
      setI32(lastLeaf, i, j);
      if (previous !== NONE) increase(counts, findRoot(ancestor, previous), -1);
    }
    increase(counts, j, leafOf);
    const above = getI32(parent, j);
    if (above === NONE) continue;
    increase(counts, above, -1);
    setI32(ancestor, j, above);
    setI32(firstDescendant, above, min(getI32(firstDescendant, above), first));
  }
  let total = 0.0;
  for (let j = 0; j < size; j++) {
    if (getI32(parent, j) !== NONE) increase(counts, getI32(parent, j), getI32(counts, j));
    total += getI32(counts, j);
  }
  return total;
}

function findRoot(ancestor: usize, from: i32): i32 {
  let node = from;
  for (let above = getI32(ancestor, node); above !== node; above = getI32(ancestor, node)) {
    const twoAbove = getI32(ancestor, above);
    setI32(ancestor, node, twoAbove);
    node = twoAbove;
  }
  return node;
}

/** The sum of the squared column counts, which is the arithmetic of a Cholesky factorization. */
export function countOperations(size: i32, counts: usize): f64 {
  let total = 0.0;
  for (let j = 0; j < size; j++) total += (getI32(counts, j) as f64) * getI32(counts, j);
  return total;
}
