// The short cut: a type is compared only if it or something that it inherits changed, and only under the names
// that changed. It rests on one property of the rules, that equal declarations yield no finding.
import { valueText } from '../api/annotation-types.js'
import type { Api } from '../api/api.js'
import type { Member } from '../api/declared.js'
import { isInner } from '../api/generics.js'
import { invert, parentsFirst } from '../api/graph.js'
import { directSupertypes } from '../api/hierarchy.js'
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

const none = new Set<string>()

const oneSided: Delta = { header: true, fields: none, methods: none, memberTypes: none }

export class Deltas {
  /** For each version, its classes and their supertypes, with the direct supertypes of each. */
  private readonly graphs: readonly ReadonlyMap<string, readonly string[]>[]

  constructor(
    private readonly versions: Versions,
    private readonly exhaustive: boolean,
  ) {
    this.graphs = [versions.old, versions.new].map((api) => {
      const graph = new Map<string, readonly string[]>(api.classNames.map((name) => [name, []]))
      // The loop also visits the entries that it adds.
      for (const name of graph.keys()) {
        const supertypes = directSupertypes(api.hierarchy.find(name)).filter(
          (other) => !this.isFromJdk(other),
        )
        graph.set(name, supertypes)
        for (const supertype of supertypes) if (!graph.has(supertype)) graph.set(supertype, [])
      }
      return graph
    })
  }

  /** Undefined where nothing differs that a subtype could notice. */
  readonly of = memo((name: string): Delta | undefined => {
    const { old, new: current, changed } = this.versions
    if (this.isFromJdk(name)) return undefined
    // Asking the other version for it would make that look as if it lacked a dependency.
    if (!this.graphs.every((graph) => graph.has(name))) return oneSided
    const [before, after] = [old.hierarchy.find(name), current.hierarchy.find(name)]
    const isPlainlySame = before === after && (!after || !isInner(after) || changed.size === 0)
    const header = !isPlainlySame && headerPrint(old, before) !== headerPrint(current, after)
    // Kotlin describes some members in the metadata of another class.
    const describedElsewhere = after && current.kotlin(after)?.dependsOn.some((other) => changed.has(other))
    if (before === after && !header && !describedElsewhere) return undefined
    const differingIn = (namespace: Namespace) =>
      differing(prints(old, before, namespace), prints(current, after, namespace))
    const delta = {
      header,
      fields: differingIn('fields'),
      methods: differingIn('methods'),
      memberTypes: differingIn('memberTypes'),
    }
    return header || namespaces.some((namespace) => delta[namespace].size > 0) ? delta : undefined
  })

  /** All classes of both versions, each after its supertypes and outer class, and which of them to compare. */
  plan(): { order: string[]; affected: ReadonlySet<string> } {
    const { old, new: current, changed } = this.versions
    const supertypesOf = (name: string) => this.graphs.flatMap((graph) => graph.get(name) ?? [])
    const outerOf = (name: string) => {
      const api = old.owns(name) ? old : current
      return (api.owns(name) && api.hierarchy.find(name)?.nesting?.outer) || []
    }
    const order = parentsFirst([...old.classNames, ...current.classNames], (name) =>
      supertypesOf(name).concat(outerOf(name)),
    )
    if (this.exhaustive) return { order, affected: new Set(order) }

    const heirs = invert(order, supertypesOf)
    // A class that nobody can name and nothing extends is not worth decoding.
    const matters = (name: string) => heirs.has(name) || (old.owns(name) && old.reach.canName(name))
    const origins = order.filter((name) => matters(name) && this.of(name))
    return {
      order,
      affected: new Set([...changed, ...parentsFirst(origins, (name) => heirs.get(name) ?? [])]),
    }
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
