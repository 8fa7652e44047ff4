import { Access, has, type ClassFile } from '../../classfile/model.js'

export interface Ancestor {
  readonly name: string
  /** Undefined if it cannot be found. */
  readonly file: ClassFile | undefined
  /** The length of the longest way up, so a subtype is always higher than its supertypes. */
  readonly height: number
}

/** A list that only grows. A subtype appends to its supertype's, so that a deep hierarchy takes linear space. */
export interface Trail {
  readonly ancestors: Ancestor[]
  readonly positions: Map<string, number>
}

/** A type and all its supertypes: the first `size` entries of a trail. */
export class Lineage {
  private sorted: readonly Ancestor[] | undefined

  private constructor(
    readonly self: Ancestor,
    readonly trail: Trail,
    readonly size: number,
    readonly missing: readonly string[],
  ) {}

  /** `more` are the supertypes that `base` lacks. */
  static extend(base: Lineage | undefined, more: readonly Ancestor[], self: Ancestor): Lineage {
    const trail: Trail = base?.isTip() ? base.trail : { ancestors: [], positions: new Map() }
    const copied = base && trail !== base.trail ? base.trail.ancestors.slice(0, base.size) : []
    for (const ancestor of [...copied, ...more, self]) {
      trail.positions.set(ancestor.name, trail.ancestors.push(ancestor) - 1)
    }
    const missing = [...more, self].filter(({ file }) => !file).map(({ name }) => name)
    return new Lineage(self, trail, trail.ancestors.length, base ? base.missing.concat(missing) : missing)
  }

  /** No subtype has appended to its trail yet. */
  isTip(): boolean {
    return this.size === this.trail.ancestors.length
  }

  has(name: string): boolean {
    return (this.trail.positions.get(name) ?? Infinity) < this.size
  }

  /** In the order of method look-up, with the missing ones. */
  get names(): string[] {
    return this.inOrder().map(({ name }) => name)
  }

  /** In the order of method look-up. */
  get files(): ClassFile[] {
    return filesOf(this.inOrder())
  }

  /** Those of `files` that are the type or a supertype, in the order of method look-up. It may add others. */
  among(files: readonly ClassFile[]): ClassFile[] {
    if (files.length > this.size) return this.files
    const found = files
      .filter(({ name }) => this.has(name))
      .map(({ name }) => this.trail.ancestors[this.trail.positions.get(name) ?? -1] ?? this.self)
    return filesOf(found.length > 1 ? this.sort(found) : found)
  }

  private inOrder(): readonly Ancestor[] {
    return (this.sorted ??= this.sort(this.trail.ancestors.slice(0, this.size)))
  }

  /** Subtypes before supertypes. For a class, superclasses come before interfaces; for an interface, Object is last. */
  private sort(ancestors: Ancestor[]): Ancestor[] {
    const isInterface = ({ file }: Ancestor) => file !== undefined && has(file, Access.interface)
    const stage = (ancestor: Ancestor) => Number(isInterface(ancestor) !== isInterface(this.self))
    return ancestors.sort((a, b) => stage(a) - stage(b) || b.height - a.height || (a.name < b.name ? -1 : 1))
  }
}

function filesOf(ancestors: readonly Ancestor[]): ClassFile[] {
  return ancestors.map(({ file }) => file).filter((file) => file !== undefined)
}
