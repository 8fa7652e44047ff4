// The outer layers of Scala 3's record: header, names, and trees that can be skipped without being understood.
// The numbers are those of the compiler's TastyFormat.
import { memo } from '../../support/memo.js'
import { Bytes } from './bytes.js'
import { damagedRecord, maxDepth, UnreadableRecord } from './definitions.js'

const magic = [0x5c, 0xa1, 0xab, 0x1f]
const uuidLength = 16
const knownMajorVersion = 28
const NameTag = { text: 1, qualified: 2, expanded: 3, expandPrefix: 4, inlineAccessor: 21, objectClass: 23 }
const signedNameTags = [62, 63]
const separators = { [NameTag.qualified]: '.', [NameTag.expanded]: '$$', [NameTag.expandPrefix]: '$' }
/** A tag's range tells what follows it: nothing, a number, a tree, a number and a tree, or a length. */
const firstTagWith = { number: 60, tree: 90, numberAndTree: 110, length: 128 }

export interface Tree {
  readonly tag: number
  /** What follows the tag. Read it through `rest()`, which leaves it as it is. */
  readonly content: Bytes
}

export interface Tasty {
  readonly minorVersion: number
  readonly trees: Bytes
  /** Empty for the kinds of name that no class file has as they are. */
  name(index: number): string
}

export function natural(input: Bytes): number {
  return input.number(0x80)
}

export function openTasty(bytes: Buffer): Tasty {
  const input = new Bytes(bytes)
  if (magic.some((byte) => input.byte() !== byte)) throw damagedRecord()
  const [major, minorVersion] = [natural(input), natural(input)]
  if (major !== knownMajorVersion)
    throw new UnreadableRecord(`has the unknown TASTy version ${major}.${minorVersion}`)
  natural(input) // the experimental version
  input.take(natural(input)) // the compiler's name
  input.take(uuidLength)
  const name = readNames(input.take(natural(input)))
  for (;;) {
    const section = name(natural(input))
    const trees = input.take(natural(input))
    if (section === 'ASTs') return { minorVersion, trees, name }
  }
}

function readNames(table: Bytes): Tasty['name'] {
  const entries: Tree[] = []
  while (!table.done) entries.push({ tag: table.byte(), content: table.take(natural(table)) })
  let depth = 0
  const name = memo((index: number): string => {
    const entry = entries[index]
    if (!entry || ++depth > maxDepth) throw damagedRecord()
    const text = spell(entry.tag, entry.content.rest())
    if (text.length > 0xffff) throw damagedRecord()
    depth--
    return text
  })

  function spell(tag: number, content: Bytes): string {
    const part = () => name(natural(content))
    const separator = separators[tag]
    if (separator) return `${part()}${separator}${part()}`
    if (tag === NameTag.text) return content.text()
    if (tag === NameTag.inlineAccessor) return `inline$${part()}`
    if (tag === NameTag.objectClass) return `${part()}$`
    return signedNameTags.includes(tag) ? part() : ''
  }
  return name
}

export function nextTree(input: Bytes): Tree {
  const tag = input.byte()
  if (tag >= firstTagWith.length) return { tag, content: input.take(natural(input)) }
  const start = input.rest()
  // `a.b.c` is a chain of tags that each have one tree after them, so a loop skips it.
  for (let link = tag; ; link = input.byte()) {
    if (link >= firstTagWith.length) input.take(natural(input))
    else if (link >= firstTagWith.numberAndTree || (link >= firstTagWith.number && link < firstTagWith.tree))
      natural(input)
    if (link < firstTagWith.tree || link >= firstTagWith.length) break
  }
  return { tag, content: start.take(input.at - start.at) }
}

/** All that are left. */
export function treesIn(input: Bytes): Tree[] {
  const trees: Tree[] = []
  while (!input.done) trees.push(nextTree(input))
  return trees
}
