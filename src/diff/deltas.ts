// The short cut: a type is compared only if it or something that it inherits changed, and only under the names
// that changed. It rests on one property of the rules, that equal declarations yield no finding.
import { valueText } from '../api/annotation-types.js'
import type { Api } from '../api/api.js'
import type { Member } from '../api/declared.js'
import { isInner } from '../api/generics.js'
import { directSupertypes, parentsFirst } from '../api/hierarchy.js'
import type { ClassFile } from '../classfile/model.js'
import { memo } from '../memo.js'
import type { Versions } from './sides.js'

export const namespaces = ['fields', 'methods', 'memberTypes'] as const

export type Namespace = (typeof namespaces)[number]

/** The names whose declarations differ in one class. */
interface Delta extends Readonly<Record<Namespace, ReadonlySet<string>>> {
  /** Its supertypes, type parameters or modifiers differ, which can change any member that it passes on. */
  readonly header: boolean
}

export class Deltas {
  constructor(
    private readonly versions: Versions,
    private readonly exhaustive: boolean,
  ) {}

  /** Undefined where nothing differs that a subtype could notice. */
  readonly of = memo((name: string): Delta | undefined => {
    const { old, new: current, changed } = this.versions
    if (this.isFromJdk(name)) return undefined
    const [before, after] = [old.hierarchy.find(name), current.hierarchy.find(name)]
    const header = headerPrint(old, before) !== headerPrint(current, after)
    // Kotlin describes some members in the metadata of another class.
    const describedElsewhere = after && current.kotlin(after)?.dependsOn.some((other) => changed.has(other))
    if (before === after && !header && !describedElsewhere) return undefined
    const [fields, methods, memberTypes] = namespaces.map((namespace) =>
      differing(prints(old, before, namespace), prints(current, after, namespace)),
    ) as [Set<string>, Set<string>, Set<string>]
    const same = !header && fields.size + methods.size + memberTypes.size === 0
    return same ? undefined : { header, fields, methods, memberTypes }
  })

  /** All classes of both versions, each after its supertypes and outer class, and which of them to compare. */
  plan(): { order: string[]; affected: ReadonlySet<string> } {
    const { old, new: current, changed } = this.versions
    const heirs = new Map<string, string[]>()
    const parentsOf = (name: string) => {
      if (this.isFromJdk(name)) return []
      const files = [...new Set([old.hierarchy.find(name), current.hierarchy.find(name)])]
      const supertypes = files.flatMap(directSupertypes)
      for (const supertype of supertypes) {
        const known = heirs.get(supertype)
        if (known) known.push(name)
        else heirs.set(supertype, [name])
      }
      const isOwn = old.owns(name) || current.owns(name)
      return isOwn ? [...supertypes, ...files.flatMap((file) => file?.nesting?.outer ?? [])] : supertypes
    }
    const order = parentsFirst([...old.classNames, ...current.classNames], parentsOf, () => {})
    if (this.exhaustive) return { order, affected: new Set(order) }
    // A class that nobody can name and nothing extends is not worth decoding.
    const matters = (name: string) =>
      heirs.has(name) || (old.reach.canName(name) && current.reach.canName(name))
    const origins = order.filter((name) => !this.isFromJdk(name) && matters(name) && this.of(name))
    const inheriting = parentsFirst(
      origins,
      (name) => heirs.get(name) ?? [],
      () => {},
    )
    return { order, affected: new Set([...changed, ...inheriting]) }
  }

  /** Those of the type and of its old supertypes. */
  inherited(type: string): Delta[] {
    return [...this.versions.old.hierarchy.lineage(type).names].flatMap((name) => this.of(name) ?? [])
  }

  namesToCompare(type: string): Record<Namespace, string[]> {
    const { old, new: current } = this.versions
    const deltas = this.inherited(type)
    const everything = this.exhaustive || deltas.some(({ header }) => header)
    const namesIn = (namespace: Namespace) => {
      const names = everything
        ? [old, current].flatMap((api) =>
            api.hierarchy.lineage(type).files.flatMap((file) => declaredNames(api, file, namespace)),
          )
        : deltas.flatMap((delta) => [...delta[namespace]])
      return [...new Set(names)].sort()
    }
    return { fields: namesIn('fields'), methods: namesIn('methods'), memberTypes: namesIn('memberTypes') }
  }

  /** Both sides share one JDK, and no dependency can define a class in `java`. */
  private isFromJdk(name: string): boolean {
    return name.startsWith('java.') && !this.versions.old.owns(name) && !this.versions.new.owns(name)
  }
}

function headerPrint(api: Api, file: ClassFile | undefined): string {
  if (!file) return ''
  const outer = isInner(file) && file.nesting?.outer ? api.hierarchy.find(file.nesting.outer) : undefined
  const enclosing = outer ? JSON.stringify(api.generics.parametersOf(outer.name)) : ''
  return `${file.access} ${file.nesting?.access} ${file.signature} ${directSupertypes(file).join()} ${enclosing}`
}

function declaredNames(api: Api, file: ClassFile, namespace: Namespace): string[] {
  if (namespace === 'memberTypes') return file.memberTypes.flatMap(({ simpleName }) => simpleName ?? [])
  return [...api.declared(file)[namespace].keys()]
}

function prints(api: Api, file: ClassFile | undefined, namespace: Namespace): Map<string, string> {
  if (!file) return new Map()
  if (namespace === 'memberTypes') {
    return new Map(
      file.memberTypes.map(({ simpleName = '', name, access }) => [simpleName, `${name} ${access}`]),
    )
  }
  const result = new Map<string, string>()
  for (const [name, members] of api.declared(file)[namespace])
    result.set(name, members.map(memberPrint).join())
  return result
}

function memberPrint({ info, reach, deprecated }: Member): string {
  const rest =
    'exceptions' in info
      ? `${info.exceptions.join()} ${info.annotationDefault && valueText(info.annotationDefault)}`
      : `${typeof info.constant} ${Object.is(info.constant, -0) ? '-0' : info.constant}`
  return `${info.access} ${info.descriptor} ${info.signature} ${reach} ${deprecated} ${rest}`
}

function differing(before: ReadonlyMap<string, string>, after: ReadonlyMap<string, string>): Set<string> {
  return new Set([...before.keys(), ...after.keys()].filter((name) => before.get(name) !== after.get(name)))
}
