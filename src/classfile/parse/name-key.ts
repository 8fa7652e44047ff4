// A number for each member's name, so that members can be indexed without decoding their names.
import { memo } from '../../support/memo.js'
import { Tag, type ConstantPool } from './constant-pool.js'

/** Random, so that nobody can craft a JAR whose names all collide and make look-ups slow. No result depends on it. */
const seed = Math.floor(Math.random() * 2 ** 30)
const multiplier = 0x01000193
const longName = 64
/** V8 stores an integer up to this size without allocating memory. */
const smallInteger = 2 ** 30 - 1

/** Equal names have equal keys. Different ones seldom do. */
export function nameKey(name: string): number {
  let key = seed
  for (let at = 0; at < name.length; at++)
    key = Math.imul(key ^ name.charCodeAt(at) ^ (key >>> 15), multiplier)
  return key & smallInteger
}

/** The same for the texts in a pool. A long one is read once, however many members have it. */
export function nameKeysIn(pool: ConstantPool): (index: number) => number {
  let ofLong: ((index: number) => number) | undefined
  const read = (index: number) => nameKeyAt(pool, index)
  return (index) =>
    pool.byteLength(index) > longName ? (ofLong ??= memo(read))(index) : nameKeyAt(pool, index)
}

function nameKeyAt(pool: ConstantPool, index: number): number {
  const { bytes } = pool
  const start = pool.locate(index, Tag.utf8) + 2
  let key = seed
  for (let at = start, end = start + pool.u2(start - 2); at < end; at++) {
    const byte = bytes[at] ?? 0
    if (byte > 0x7f) return nameKey(pool.text(index))
    key = Math.imul(key ^ byte ^ (key >>> 15), multiplier)
  }
  return key & smallInteger
}
