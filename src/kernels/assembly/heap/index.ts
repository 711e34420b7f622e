/** Zeroes cache lines `from` up to `to` of a block. JavaScript fills shared memory a byte at a time. */
export function clearLines(from: i32, to: i32, address: usize): void {
  memory.fill(address + ((from as usize) << 6), 0, ((to - from) as usize) << 6);
}
