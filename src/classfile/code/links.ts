import { Tag, type ConstantPool } from '../parse/constant-pool.js'
import { classLink, linkKey, type Link } from './model.js'

/** How far ahead a link is sought in the other pool before it counts as a candidate that must be decoded. */
const lookAhead = 12

/** Undefined for any other constant, and for what is not a class's: `int[].class`, or an array's `clone()`. */
export function linkAt(pool: ConstantPool, index: number): Link | undefined {
  const tag = pool.tag(index)
  if (tag === Tag.class) {
    const name = pool.name(index)
    const owner = name.startsWith('[') ? /^\[+L(.+);$/s.exec(name)?.[1] : name
    return owner === undefined ? undefined : classLink(owner)
  }
  if (tag === Tag.methodHandle) {
    const member = pool.u2(pool.locate(index, tag) + 1)
    return isMember(pool.tag(member)) ? linkAt(pool, member) : undefined
  }
  if (!isMember(tag)) return undefined
  const at = pool.locate(index, tag)
  const owner = pool.name(pool.u2(at))
  if (owner.startsWith('[')) return undefined
  const nameAndType = pool.locate(pool.u2(at + 2), Tag.nameAndType)
  return {
    kind: tag === Tag.field ? 'field' : 'method',
    owner,
    name: pool.text(pool.u2(nameAndType)),
    descriptor: pool.text(pool.u2(nameAndType + 2)),
  }
}

/**
 * The links of a pool that the other pool lacks. Two builds of a class have most links in the same order, so those
 * are paired as bytes, and only the rest are decoded.
 */
export function linksIn(pool: ConstantPool, other?: ConstantPool): Link[] {
  const decode = (from: ConstantPool, indexes: number[]) =>
    indexes.flatMap((index) => linkAt(from, index) ?? [])
  if (!other) return decode(pool, linkIndexes(pool))
  if (pool.bytes.compare(other.bytes, 8, other.end, 8, pool.end) === 0) return []
  const others = linkIndexes(other)
  const unpaired: number[] = []
  let next = 0
  for (const index of linkIndexes(pool)) {
    const end = Math.min(next + lookAhead, others.length)
    let at = next
    while (at < end && !sameLink(pool, index, other, others[at] ?? 0)) at++
    if (at === end) unpaired.push(index)
    else {
      others[at] = 0
      next = at + 1
    }
  }
  if (unpaired.length === 0) return []
  const known = new Set(decode(other, others).map(linkKey))
  return decode(pool, unpaired).filter((link) => !known.has(linkKey(link)))
}

function isMember(tag: number): boolean {
  return tag >= Tag.field && tag <= Tag.interfaceMethod
}

function linkIndexes(pool: ConstantPool): number[] {
  const indexes: number[] = []
  for (let index = 1, count = pool.count; index < count; index++) {
    const tag = pool.tag(index)
    if (tag === Tag.class || isMember(tag)) indexes.push(index)
  }
  return indexes
}

function sameLink(a: ConstantPool, indexInA: number, b: ConstantPool, indexInB: number): boolean {
  const tag = a.tag(indexInA)
  if (tag !== b.tag(indexInB)) return false
  if (tag === Tag.class) return a.sameConstant(indexInA, b, indexInB)
  const atA = a.locate(indexInA, tag)
  const atB = b.locate(indexInB, tag)
  const inA = a.locate(a.u2(atA + 2), Tag.nameAndType)
  const inB = b.locate(b.u2(atB + 2), Tag.nameAndType)
  return (
    a.sameConstant(a.u2(inA), b, b.u2(inB)) &&
    a.sameConstant(a.u2(inA + 2), b, b.u2(inB + 2)) &&
    a.sameConstant(a.u2(atA), b, b.u2(atB))
  )
}
