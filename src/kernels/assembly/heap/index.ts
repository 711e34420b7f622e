/** Zeroes cache lines `from` up to `to` of a block. JavaScript fills shared memory a byte at a time. */
export function clearLines(from: i32, to: i32, address: usize): void {
  memory.fill(address + ((from as usize) << 6), 0, ((to - from) as usize) << 6);
}

/** Copies four-byte words `from` up to `to`. JavaScript copies shared memory several times more slowly. */
export function copyWords(from: i32, to: i32, source: usize, target: usize): void {
  memory.copy(target + ((from as usize) << 2), source + ((from as usize) << 2), ((to - from) as usize) << 2);
}
