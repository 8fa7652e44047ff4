import { Access, has, type ClassFile, type ModuleInfo } from '../../classfile/model.js'
import { packageOf } from '../../classfile/names.js'
import { groupBy } from '../../support/group-by.js'
import { memo, once } from '../../support/memo.js'
import type { Api } from '../api.js'
import { memberVisibility, Visibility, visibilityOf } from '../members/member.js'
import { isBeyondClients } from '../members/member-index.js'
import { invert, parentsFirst } from './graph.js'
import { mayBeHandedOut } from './hidden-values.js'
import { directSupertypes, isInterface } from './hierarchy.js'
import { CONSTRUCTOR, memberTypesNamed, methodsNamed, type Method } from '../members/members.js'

export function unqualifiedExports(module: ModuleInfo): Set<string> {
  return new Set(module.exports.filter(({ to }) => to.length === 0).map((entry) => entry.package))
}

/** What a client in another package can do with each type. */
export class Reach {
  private readonly exports: ReadonlySet<string> | undefined
  private readonly asking = new Set<string>()

  constructor(
    private readonly api: Api,
    module: ModuleInfo | undefined,
  ) {
    this.exports = module && unqualifiedExports(module)
  }

  isExported(packageName: string): boolean {
    return this.exports?.has(packageName) ?? true
  }

  /** By its own modifiers alone, whatever is around it. */
  declaredVisibility(file: ClassFile): Visibility {
    const isLocal = file.nesting !== undefined && file.nesting.outer === undefined
    const visibility = isLocal ? Visibility.nobody : visibilityOf(file.nesting ?? file)
    if (visibility === Visibility.nobody || file.name.endsWith('-info')) return Visibility.nobody
    const hidden = this.api.language(file)?.hidden ?? has(file, Access.synthetic)
    return hidden ? Visibility.nobody : visibility
  }

  /** A type that is not found counts as nameable: it may well be. */
  readonly canName = memo((name: string): boolean => {
    const file = this.api.hierarchy.find(name)
    if (!file) return true
    // A nested class may extend the class around it, and so be asked about itself.
    if (this.asking.has(name) || this.declaredVisibility(file) === Visibility.nobody) return false
    const outer = file.nesting?.outer
    const exported = !this.api.owns(name) || this.isExported(packageOf(name))
    if (outer === undefined) return exported
    this.asking.add(name)
    const nameable = (exported && this.offers(outer, file)) || this.heirsOffering(file).length > 0
    this.asking.delete(name)
    return nameable
  })

  /**
   * Whether a client can use the members of a value of this type. That takes no name: if `run()` returns a public
   * class that is nested in a package-private one, `run().code()` compiles.
   */
  readonly isAccessible = (name: string): boolean => {
    if (this.canName(name)) return true
    const file = this.api.hierarchy.find(name)
    const isPublic = file !== undefined && this.declaredVisibility(file) === Visibility.everybody
    return isPublic && this.isExported(packageOf(name))
  }

  /** The subtypes of a nested type's outer type that give it a name by inheriting it. */
  heirsOffering(nested: ClassFile): string[] {
    const { outer, simpleName } = nested.nesting ?? {}
    if (outer === undefined || simpleName === undefined) return []
    return this.subtypes(outer).filter((heir) => {
      const file = this.api.hierarchy.find(heir)
      if (!file || !this.offers(heir, nested)) return false
      return memberTypesNamed(this.api, file, simpleName).some(({ name }) => name === nested.name)
    })
  }

  private offers(type: string, nested: ClassFile): boolean {
    return this.declaredVisibility(nested) === Visibility.everybody
      ? this.canName(type)
      : this.canInheritFrom(type)
  }

  isSealed(file: ClassFile): boolean {
    return file.permittedSubclasses !== undefined || (this.api.language(file)?.sealed ?? false)
  }

  /** Whether a client's class can have it as a direct supertype. Implementing an annotation does not count. */
  readonly canSubclass = memo((name: string): boolean => {
    const file = this.api.hierarchy.find(name)
    if (!file || has(file, Access.final | Access.enum | Access.annotation) || this.isSealed(file))
      return false
    if (this.api.language(file)?.linkOnly || !this.canName(name)) return false
    const constructors = () => this.api.declaredMethods(file, CONSTRUCTOR)
    return (
      isInterface(file) ||
      constructors().some(
        (member) => member.reach === 'source' && memberVisibility(member) > Visibility.nobody,
      )
    )
  })

  /** Whether a client's class can be a subtype of it, if only through a subtype that is open. */
  canInheritFrom(name: string): boolean {
    // A nested class cannot owe its name to being extended itself.
    const isOpen = (type: string) => !this.asking.has(type) && this.canSubclass(type)
    return isOpen(name) || this.subtypes(name).some(isOpen)
  }

  /** Whether a member's modifiers let some client use it through that type. */
  canAccess(type: string, member: { readonly access: number }): boolean {
    return has(member, Access.public) || (has(member, Access.protected) && this.canInheritFrom(type))
  }

  /** Whether a client's subclass can be concrete. An abstract method that it cannot override rules that out. */
  readonly canImplement = memo((name: string): boolean => {
    const file = this.api.hierarchy.find(name)
    if (!file || !this.canSubclass(name)) return false
    return this.suspectAbstractMethods(file).every(({ info }) => !isBeyondClients(this.api, info))
  })

  hidesAbstractMethod(file: ClassFile): boolean {
    return this.suspectAbstractMethods(file).some(({ info }) => visibilityOf(info) === Visibility.nobody)
  }

  private suspectAbstractMethods(file: ClassFile): Method[] {
    if (!has(file, Access.abstract)) return []
    return [...this.api.memberIndex.hiddenAbstractNames(file)]
      .flatMap((name) => methodsNamed(this.api, file, name))
      .filter((method) => method.abstract)
  }

  /** Whether a visible member may return a value of this hidden type, which clients could then pass on. */
  readonly isHandedOut = memo((name: string): boolean => mayBeHandedOut(this.api, name, 'itself'))

  /** The same, if only as a type argument. */
  readonly isHandedOutWithin = memo((name: string): boolean => mayBeHandedOut(this.api, name, 'within'))

  /** The library's classes that clients can name, and those of its classes from which they inherit. */
  readonly inheritedByClients = once((): readonly ClassFile[] => {
    const { api } = this
    const ownSupertypes = (name: string) =>
      directSupertypes(api.hierarchy.find(name)).filter((type) => api.owns(type))
    return parentsFirst(api.classNames.filter(this.canName), ownSupertypes)
      .sort()
      .flatMap((name) => api.hierarchy.find(name) ?? [])
  })

  /** The same by package. */
  readonly inheritedByClientsIn = once(() =>
    groupBy(this.inheritedByClients(), ({ name }) => packageOf(name)),
  )

  /** Within the library, direct or not. */
  subtypes(name: string): string[] {
    const childrenOf = (type: string) => this.directSubtypes().get(type) ?? []
    return parentsFirst(childrenOf(name), childrenOf)
  }

  private readonly directSubtypes = once(() =>
    invert(this.api.classNames, (name) => directSupertypes(this.api.hierarchy.find(name))),
  )
}
