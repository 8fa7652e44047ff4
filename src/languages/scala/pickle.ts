// Scala 2's record: a table of symbols, types and names that refer to each other by position.
// The numbers are those of the compiler's PickleFormat and Flags.
import { Bytes } from './bytes.js'
import {
  damagedRecord,
  declareClass,
  maxDepth,
  pathIn,
  unknownType,
  UnreadableRecord,
  type ScalaAccess,
  type ScalaClass,
  type TypePath,
} from './definitions.js'

const knownMajorVersion = 5
const SymbolTag = { alias: 5, class: 6, module: 7, value: 8, external: 9, externalObject: 10 }
const TypeTag = { single: 14, reference: 16, method: 20, polymorphic: 21, annotated: 42, existential: 48 }
const Flag = { private: 1 << 2, protected: 1 << 3, sealed: 1 << 4, module: 1 << 10 }

/** The text of `@ScalaSignature` has seven bits in each character, lowest first, plus one so that few are NUL. */
export function signatureBytes(text: string): Buffer {
  const bytes = Buffer.alloc(Math.floor((text.length * 7) / 8))
  for (let index = 0, bits = 0, count = 0, at = 0; index < text.length; index++) {
    bits |= ((text.charCodeAt(index) - 1) & 0x7f) << count
    count += 7
    if (count < 8) continue
    bytes[at++] = bits & 0xff
    bits >>= 8
    count -= 8
  }
  return bytes
}

/** The top-level class and object of one name, with all that is nested in them. */
export function readPickle(bytes: Buffer, packageName: string): ScalaClass[] {
  const input = new Bytes(bytes)
  const [major, minor] = [input.number(0), input.number(0)]
  if (major !== knownMajorVersion)
    throw new UnreadableRecord(`has the unknown pickle version ${major}.${minor}`)
  const entries: Entry[] = []
  for (const count = input.number(0); entries.length < count;)
    entries.push({ tag: input.byte(), content: input.take(input.number(0)) })
  return new Pickle(entries, packageName).topLevelClasses()
}

interface Entry {
  readonly tag: number
  readonly content: Bytes
}

class Pickle {
  private readonly classes = new Map<number, ScalaClass | undefined>()
  private readonly paths = new Map<number, TypePath>()

  constructor(
    private readonly entries: readonly Entry[],
    private readonly packageName: string,
  ) {}

  topLevelClasses(): ScalaClass[] {
    return this.entries.flatMap(({ tag }, index) => {
      if (tag === SymbolTag.value || tag === SymbolTag.module) this.addMember(index)
      const declared = tag === SymbolTag.class ? this.classAt(index, 0) : undefined
      return declared && !declared.owner ? declared : []
    })
  }

  private entry(index = -1): Entry {
    const entry = this.entries[index]
    if (!entry) throw damagedRecord()
    return entry
  }

  /** Nearly every entry is a row of numbers. No method has more than 255 parameters. */
  private numbers(index: number | undefined): number[] {
    const content = this.entry(index).content.rest()
    const numbers: number[] = []
    while (!content.done && numbers.length <= 256) numbers.push(content.number(0))
    return numbers
  }

  private symbol(index: number | undefined) {
    const [name, owner = -1, flags = 0, next, afterNext] = this.numbers(index)
    // The `acme` of `private[acme]` stands before the type, if there is one.
    const isQualified = this.entry(next).tag <= SymbolTag.externalObject
    const access: ScalaAccess =
      flags & Flag.protected ? 'protected' : flags & Flag.private || isQualified ? 'private' : 'public'
    return {
      name: this.entry(name).content.text(),
      owner,
      flags,
      access,
      type: isQualified ? afterNext : next,
    }
  }

  /** Undefined for anything but a class that belongs to a package or to another such class. */
  private classAt(index: number, depth: number): ScalaClass | undefined {
    if (this.entry(index).tag !== SymbolTag.class) return undefined
    if (this.classes.has(index)) return this.classes.get(index)
    if (depth > maxDepth) throw damagedRecord()
    const { name, owner: ownerIndex, flags, access } = this.symbol(index)
    const owner = this.classAt(ownerIndex, depth + 1)
    const isTopLevel = this.entry(ownerIndex).tag === SymbolTag.externalObject
    const head = { isObject: (flags & Flag.module) !== 0, sealed: (flags & Flag.sealed) !== 0, access, owner }
    // `<refinement>` and `<local child>` are classes to the compiler only.
    const isReal = (owner !== undefined || isTopLevel) && !name.startsWith('<')
    const declared = isReal ? declareClass(this.packageName, { simpleName: name, ...head }) : undefined
    this.classes.set(index, declared)
    return declared
  }

  private addMember(index: number): void {
    const owner = this.classAt(this.numbers(index)[1] ?? -1, 0)
    if (!owner) return
    const { name, access, type } = this.symbol(index)
    const parameters: TypePath[] = []
    let result = type
    // `def f[T](a: A)(b: B): R` is a polymorphic type around two method types.
    for (let depth = 0; depth < maxDepth && parameters.length <= 255; depth++) {
      const { tag } = this.entry(result)
      if (tag !== TypeTag.method && tag !== TypeTag.polymorphic) break
      const [inner, ...symbols] = this.numbers(result)
      if (tag === TypeTag.method)
        parameters.push(...symbols.map((each) => this.path(this.symbol(each).type, 0)))
      result = inner
    }
    // The field behind a `val` has a space after its name, and is private whatever the `val` is.
    if (!name.endsWith(' ')) owner.members.push({ name, access, parameters, result: this.path(result, 0) })
  }

  /** Of a type or of a symbol. */
  private path(index = -1, depth: number): TypePath {
    if (depth > maxDepth) throw damagedRecord()
    const path = this.paths.get(index) ?? this.derivePath(index, depth + 1)
    this.paths.set(index, path)
    return path
  }

  private derivePath(index: number, depth: number): TypePath {
    const { tag } = this.entry(index)
    const [first, second] = this.numbers(index)
    switch (tag) {
      case TypeTag.reference:
        return this.path(second, depth)
      case TypeTag.single:
        return `${this.path(second, depth)}$`
      case TypeTag.annotated:
      case TypeTag.existential:
      case TypeTag.polymorphic:
        return this.path(first, depth)
      case SymbolTag.alias:
        return this.path(this.symbol(index).type, depth)
      case SymbolTag.class:
        return this.classAt(index, depth)?.path ?? unknownType
      case SymbolTag.external:
      case SymbolTag.externalObject: {
        const name = this.entry(first).content.text() + (tag === SymbolTag.externalObject ? '$' : '')
        return pathIn(second === undefined ? '' : this.path(second, depth), name)
      }
      default:
        return unknownType
    }
  }
}
