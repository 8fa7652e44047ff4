import { memberDeclaration, reachableMembers } from '../api/declarations.js'
import { classesIn, classType, sameType } from '../api/types.js'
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
  readonly site: Site
}

export function leaksOf(versions: Versions, before: ClassFile, after: ClassFile): Leak[] {
  const { old, new: current } = versions
  const hidden = before.name
  if (before.nesting && !before.nesting.outer) return []
  const remaining = current.hierarchy.lineage(after.name).names
  const differs = (name: string) => {
    if (!remaining.has(name)) return true
    const [was, is] = [old, current].map((api) => api.generics.inheritedAs(hidden, name))
    return (
      was !== undefined &&
      !sameType(was, classType(name)) &&
      classesIn(was.args).every(old.reach.canName) &&
      !sameType(was, is)
    )
  }
  const supertype = [...old.hierarchy.lineage(hidden).names].find(
    (name) => old.reach.canName(name) && differs(name),
  )
  if (supertype === undefined) return []

  const cause = `leak ${hidden} ${supertype}`
  const handsOut = (api: Versions['old'], file: ClassFile) =>
    reachableMembers(api, file).filter((member) =>
      classesIn(
        'signature' in member ? [member.signature.result, ...member.signature.throws] : [member.type],
      ).includes(hidden),
    )
  return typesMentioning(versions, before).flatMap((name) => {
    const [was, is] = [old.hierarchy.find(name), current.hierarchy.find(name)]
    if (!was || !is) return []
    const still = handsOut(current, is)
    return handsOut(old, was).flatMap((member) => {
      const partner = still.find(
        ({ info }) => info.name === member.info.name && info.descriptor === member.info.descriptor,
      )
      const site = partner && {
        old: memberDeclaration(was, member),
        new: memberDeclaration(is, partner),
        supertype,
        cause,
      }
      return site ? [{ versions, hidden, supertype, kept: remaining.has(supertype), site }] : []
    })
  })
}

/** The API types that declare or inherit something that names the class. A textual search keeps this cheap. */
function typesMentioning({ old, new: current }: Versions, hidden: ClassFile): string[] {
  const spelled = `L${hidden.name.replaceAll('.', '/')}`
  const mentions = (file: ClassFile | undefined) =>
    file &&
    [file, ...file.methods, ...file.fields].some(
      (declared) =>
        declared.signature?.includes(spelled) ||
        ('descriptor' in declared && declared.descriptor.includes(spelled)) ||
        ('exceptions' in declared && declared.exceptions.includes(hidden.name)),
    )
  const isPackageBound = old.reach.declaredVisibility(hidden) === 0 && !old.kotlin(hidden)
  return [
    ...new Set(
      old.classNames
        .filter((name) => !isPackageBound || packageOf(name) === packageOf(hidden.name))
        .filter((name) => mentions(old.hierarchy.find(name)))
        .flatMap((name) => [name, ...old.reach.subtypes(name)]),
    ),
  ].filter((name) => current.owns(name) && old.reach.canName(name) && current.reach.canName(name))
}
