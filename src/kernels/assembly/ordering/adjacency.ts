// The graph of a square matrix: i and j are neighbours if either (i, j) or (j, i) is stored.
import { getI32, setI32 } from '../lib/access';

/** `flippedStart` has `size + 2` zeros. */
export function transposePattern(
  size: i32,
  start: usize,
  index: usize,
  flippedStart: usize,
  flipped: usize,
): void {
  const entries = getI32(start, size);
  for (let k = 0; k < entries; k++) {
    const slot = getI32(index, k) + 2;
    setI32(flippedStart, slot, getI32(flippedStart, slot) + 1);
  }
  for (let i = 2; i <= size; i++)
    setI32(flippedStart, i, getI32(flippedStart, i) + getI32(flippedStart, i - 1));
  for (let i = 0; i < size; i++) {
    for (let k = getI32(start, i), end = getI32(start, i + 1); k < end; k++) {
      const slot = getI32(index, k) + 1;
      const place = getI32(flippedStart, slot);
      setI32(flipped, place, i);
      setI32(flippedStart, slot, place + 1);
    }
  }
}

/** Unites each row with that of the transpose, less the diagonal. With no `neighbours` it only counts. */
export function mergeWithTranspose(
  size: i32,
  start: usize,
  index: usize,
  flippedStart: usize,
  flipped: usize,
  neighbourStart: usize,
  neighbours: usize,
): i32 {
  let count = 0;
  for (let i = 0, a = 0, b = 0; i < size; i++) {
    const aEnd = getI32(start, i + 1);
    const bEnd = getI32(flippedStart, i + 1);
    while (a < aEnd || b < bEnd) {
      const fromRow = a < aEnd ? getI32(index, a) : size;
      const fromColumn = b < bEnd ? getI32(flipped, b) : size;
      const j = min(fromRow, fromColumn);
      a += i32(fromRow === j);
      b += i32(fromColumn === j);
      if (j === i) continue;
      if (neighbours) setI32(neighbours, count, j);
      count++;
    }
    setI32(neighbourStart, i + 1, count);
  }
  return count;
}

/**
 * The graph in which each `width` consecutive vertices, of the first `nodes` × `width`, are one. `seen` has a zero for
 * each of its vertices. Returns the length of its index, which is at most that of the given one.
 */
export function contractNodes(
  size: i32,
  start: usize,
  index: usize,
  nodes: i32,
  width: i32,
  seen: usize,
  newStart: usize,
  newIndex: usize,
): i32 {
  const grouped = nodes * width;
  let count = 0;
  for (let first = 0, own = 0; first < size; own++) {
    const next = first + (own < nodes ? width : 1);
    setI32(seen, own, own + 1);
    for (let k = getI32(start, first), end = getI32(start, next); k < end; k++) {
      const j = getI32(index, k);
      const other = j < grouped ? j / width : j - grouped + nodes;
      if (getI32(seen, other) === own + 1) continue;
      setI32(seen, other, own + 1);
      setI32(newIndex, count++, other);
    }
    setI32(newStart, own + 1, count);
    first = next;
  }
  return count;
}
