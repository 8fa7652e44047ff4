// Cheap arrays, for what is allocated once for each class.

/** An array of exactly that length. One that grows by `push` reserves 16 spare slots, and `Array.from` is slow. */
export function slots<Item>(length: number): Item[] {
  // oxlint-disable-next-line unicorn/no-new-array
  return new Array<Item>(length)
}

/** An array of zeros in Node's shared pool of small buffers, which is much cheaper than `new Int32Array(length)`. */
export function pooledInts(length: number): Int32Array {
  const memory = Buffer.allocUnsafe(4 * length)
  return new Int32Array(memory.buffer, memory.byteOffset, length).fill(0)
}
