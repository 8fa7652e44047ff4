// Hidden types that matter all the same, because the signature of an API member mentions them.
import type { Api } from '../api/api.js'
import { memberDeclaration, reachableMembers } from '../api/declarations.js'
import { Visibility } from '../api/declared.js'
import type { Field, Method } from '../api/members.js'
import { classesIn, sameType } from '../api/types.js'
import type { JavaType, TypeParameter } from '../classfile/java-type.js'
import type { ClassFile } from '../classfile/model.js'
import { packageOf } from '../classfile/names.js'
import type { Site } from './findings.js'
import type { Versions } from './sides.js'

/** A hidden type that an API member hands out, and a supertype that clients could use it as and no longer can. */
export interface Leak {
  readonly versions: Versions
  readonly hidden: string
  readonly supertype: string
  /** The supertype is still there, with other type arguments. */
  readonly kept: boolean
  /** The JVM knows the value by the hidden type, which it does not for a type argument or an exception. */
  readonly inDescriptor: boolean
  readonly site: Site
}

type Position = (member: Method | Field) => readonly JavaType[]

const outputs: Position = (member) =>
  'signature' in member ? [member.signature.result, ...member.signature.throws] : [member.type]

const boundsOf = (parameters: readonly TypeParameter[]) => parameters.flatMap(({ bounds }) => bounds)

const inputs: Position = (member) =>
  'signature' in member ? [...member.signature.parameters, ...boundsOf(member.signature.typeParameters)] : []

export function leaksOf(versions: Versions, before: ClassFile): Leak[] {
  const { old, new: current } = versions
  const hidden = before.name
  if (before.nesting && !before.nesting.outer) return []
  const remaining = current.hierarchy.lineage(hidden)
  const differs = (name: string) => {
    if (!remaining.has(name)) return true
    const was = old.generics.inheritedAs(hidden, name)
    const isSpelled = was.args.length > 0 && classesIn(was.args).every(old.reach.canName)
    return isSpelled && !sameType(was, current.generics.inheritedAs(hidden, name))
  }
  const supertype = old.hierarchy
    .lineage(hidden)
    .names.find((name) => differs(name) && old.reach.canName(name))
  if (supertype === undefined) return []

  return mentionsOf(versions, before, outputs).map((mention) => ({
    versions,
    hidden,
    supertype,
    kept: remaining.has(supertype),
    inDescriptor: mention.old.info?.descriptor.endsWith(`${internalName(before)};`) ?? false,
    site: { ...mention, supertype, cause: `leak ${hidden} ${supertype}` },
  }))
}

/** Whether the API takes the hidden type as a parameter or a bound, so that clients pass its subtypes without ever naming it. */
export function isAskedFor(versions: Versions, hidden: string): boolean {
  const file = versions.old.owns(hidden) ? versions.old.hierarchy.find(hidden) : undefined
  if (!file) return false
  const isBoundOf = (name: string) =>
    [versions.old, versions.new].every(({ generics }) =>
      classesIn(boundsOf(generics.parametersOf(name))).includes(hidden),
    )
  return suspects(versions, file).some(isBoundOf) || mentionsOf(versions, file, inputs).length > 0
}

/** The API members that mention the type in that position, in both versions. */
function mentionsOf(versions: Versions, hidden: ClassFile, position: Position) {
  const mentioning = (api: Api, name: string) => {
    const file = api.hierarchy.find(name)
    if (!file) return []
    return reachableMembers(api, file)
      .filter((member) => classesIn(position(member)).includes(hidden.name))
      .map((member) => memberDeclaration(file, member))
  }
  return suspects(versions, hidden).flatMap((name) => {
    const still = mentioning(versions.new, name)
    return mentioning(versions.old, name).flatMap((old) => {
      const partner = still.find(({ member }) => member === old.member)
      return partner ? [{ old, new: partner }] : []
    })
  })
}

function internalName(file: ClassFile): string {
  return `L${file.name.replaceAll('.', '/')}`
}

/** The API types that declare or inherit something that names the class. A textual search keeps this cheap. */
function suspects({ old, new: current }: Versions, hidden: ClassFile): string[] {
  const spelled = internalName(hidden)
  const mentions = (file: ClassFile | undefined) =>
    file &&
    [file, ...file.methods, ...file.fields].some(
      (declared) =>
        declared.signature?.includes(spelled) ||
        ('descriptor' in declared && declared.descriptor.includes(spelled)) ||
        ('exceptions' in declared && declared.exceptions.includes(hidden.name)),
    )
  const isPackageBound = old.reach.declaredVisibility(hidden) === Visibility.nobody && !old.kotlin(hidden)
  const found = old.classNames
    .filter((name) => !isPackageBound || packageOf(name) === packageOf(hidden.name))
    .filter((name) => mentions(old.hierarchy.find(name)))
    .flatMap((name) => [name, ...old.reach.subtypes(name)])
  return [...new Set(found)].filter(
    (name) => current.owns(name) && old.reach.canName(name) && current.reach.canName(name),
  )
}
