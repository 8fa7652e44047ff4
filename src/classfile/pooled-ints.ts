/** Zeros out of Node's pool of small buffers, which is much cheaper than a typed array with memory of its own. */
export function pooledInts(length: number): Int32Array {
  const memory = Buffer.allocUnsafe(4 * length)
  return new Int32Array(memory.buffer, memory.byteOffset, length).fill(0)
}
