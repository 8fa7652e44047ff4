// Cheap arrays, for what is allocated once for each class.

/** An array at its final length. One that grows keeps room for sixteen more, and `Array.from` is slow. */
export function slots<Item>(length: number): Item[] {
  // oxlint-disable-next-line unicorn/no-new-array
  return new Array<Item>(length)
}

/** Zeros out of Node's pool of small buffers, which is much cheaper than a typed array with memory of its own. */
export function pooledInts(length: number): Int32Array {
  const memory = Buffer.allocUnsafe(4 * length)
  return new Int32Array(memory.buffer, memory.byteOffset, length).fill(0)
}
