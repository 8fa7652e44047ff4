import { valueText } from '../api/annotation-types.js'
import type { Api } from '../api/api.js'
import { isDeprecated, memberOf, type Member } from '../api/declared.js'
import { isInner } from '../api/generics.js'
import { directSupertypes } from '../api/hierarchy.js'
import { Access, has, type ClassFile } from '../classfile/model.js'
import type { Versions } from './sides.js'

const namespaces = ['fields', 'methods', 'memberTypes'] as const

export type Namespace = (typeof namespaces)[number]

/** The names whose declarations differ in one class. */
export interface Delta extends Readonly<Record<Namespace, ReadonlySet<string>>> {
  /** Its supertypes, type parameters or modifiers differ, which can change any member that it passes on. */
  readonly header: boolean
}

/** For a class that both versions have. Undefined where nothing differs that a subtype could notice. */
export function classDelta(versions: Versions, name: string): Delta | undefined {
  const { old, new: current, changed } = versions
  const [before, after] = [old.hierarchy.find(name), current.hierarchy.find(name)]
  const isPlainlySame = before === after && (!after || !isInner(after) || changed.size === 0)
  const header = !isPlainlySame && headerDiffers(versions, name)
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
}

export function headerDiffers(versions: Versions, name: string): boolean {
  return headerPrint(versions.old, name) !== headerPrint(versions.new, name)
}

function headerPrint(api: Api, name: string): string {
  const file = api.hierarchy.find(name)
  if (!file) return ''
  const outer = isInner(file) && file.nesting?.outer ? api.hierarchy.find(file.nesting.outer) : undefined
  const enclosing = outer ? JSON.stringify(api.generics.parametersOf(outer.name)) : ''
  return `${file.access} ${file.nesting?.access} ${file.signature} ${directSupertypes(file).join()} ${enclosing}`
}

export function declaredNames(file: ClassFile, namespace: Namespace): string[] {
  if (namespace === 'memberTypes') return file.memberTypes.flatMap(({ simpleName }) => simpleName ?? [])
  return file[namespace].map(({ name }) => name)
}

function prints(api: Api, file: ClassFile | undefined, namespace: Namespace): Map<string, string> {
  if (!file) return new Map()
  if (namespace === 'memberTypes') {
    return new Map(
      file.memberTypes.map(({ simpleName = '', name, access }) => [simpleName, `${name} ${access}`]),
    )
  }
  const result = new Map<string, string>()
  const view = api.kotlin(file)
  for (const info of file[namespace]) {
    // Lambdas and accessors come and go with the code.
    if (has(info, Access.synthetic) && !has(info, Access.public | Access.protected)) continue
    result.set(info.name, (result.get(info.name) ?? '') + memberPrint(memberOf(file, info, view)))
  }
  return result
}

/** `synchronized`, `native` and `strictfp`. */
const invisibleFlags = 0x0020 | Access.native | 0x0800

function memberPrint(member: Member): string {
  const { info, reach } = member
  if (!has(info, Access.public | Access.protected)) return `${info.access} ${info.descriptor};`
  const rest =
    'exceptions' in info
      ? `${info.exceptions.join()} ${info.annotationDefault && valueText(info.annotationDefault)}`
      : `${typeof info.constant} ${Object.is(info.constant, -0) ? '-0' : info.constant}`
  return `${info.access & ~invisibleFlags} ${info.descriptor} ${info.signature} ${reach} ${isDeprecated(member)} ${rest};`
}

function differing(before: ReadonlyMap<string, string>, after: ReadonlyMap<string, string>): Set<string> {
  return new Set([...before.keys(), ...after.keys()].filter((name) => before.get(name) !== after.get(name)))
}
