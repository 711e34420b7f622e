// A binary heap of vertices, greatest gain first. Among equals the latest goes first, so that moves stay together.
import { getI32, setI32 } from '../lib/access';

/** Pairs of a gain and a vertex, from position 1 on. */
let entries: usize = 0;
let positions: usize = 0;
export let heapSize = 0;

/** The workspace has 3 `capacity` + 2 words. */
export function placeHeap(capacity: i32, workspace: usize): void {
  positions = workspace;
  entries = workspace + ((capacity as usize) << 2);
}

export function emptyHeap(): void {
  heapSize = 0;
}

function gainAt(position: i32): i32 {
  return getI32(entries, 2 * position);
}

function vertexAt(position: i32): i32 {
  return getI32(entries, 2 * position + 1);
}

function put(position: i32, gain: i32, vertex: i32): void {
  setI32(entries, 2 * position, gain);
  setI32(entries, 2 * position + 1, vertex);
  setI32(positions, vertex, position);
}

function rise(position: i32, gain: i32, vertex: i32): void {
  for (let above = position >> 1; above > 0 && gainAt(above) <= gain; above >>= 1) {
    inline.always(put(position, gainAt(above), vertexAt(above)));
    position = above;
  }
  inline.always(put(position, gain, vertex));
}

export function pushVertex(vertex: i32, gain: i32): void {
  rise(++heapSize, gain, vertex);
}

export function raiseGain(vertex: i32, amount: i32): void {
  const position = getI32(positions, vertex);
  rise(position, gainAt(position) + amount, vertex);
}

export function popVertex(): i32 {
  const top = vertexAt(1);
  const gain = gainAt(heapSize);
  const vertex = vertexAt(heapSize);
  const size = --heapSize;
  let position = 1;
  for (let below = 2; below <= size; below = 2 * position) {
    below += i32(below < size) & i32(gainAt(below + 1) > gainAt(below));
    if (gainAt(below) < gain) break;
    inline.always(put(position, gainAt(below), vertexAt(below)));
    position = below;
  }
  inline.always(put(position, gain, vertex));
  return top;
}
