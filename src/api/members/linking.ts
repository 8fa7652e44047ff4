// The JVM's view: what a compiled reference resolves to (JVMS 5.4.3). Bridges count here, generics do not.
import { Access, has, type ClassFile, type FieldInfo, type MethodInfo } from '../../classfile/model.js'
import type { Api } from '../api.js'
import { isStatic, visibilityOf, type Member, type Visibility } from './member.js'
import { parentsFirst } from '../hierarchy/graph.js'
import { isInterface } from '../hierarchy/hierarchy.js'
import { CONSTRUCTOR } from './members.js'

export function resolveMethod(api: Api, type: ClassFile, name: string, descriptor: string) {
  const declaredIn = (file: ClassFile) =>
    api.declaredMethods(file, name).find(({ info }) => info.descriptor === descriptor)
  const own = declaredIn(type)
  if (own || name === CONSTRUCTOR) return own

  let fromInterface: Member<MethodInfo> | undefined
  for (const file of api.memberIndex.of(type, name)) {
    const method = declaredIn(file)
    if (!method) continue
    if (!isInterface(file)) {
      if (!isInterface(type) || has(method.info, Access.public)) return method
    } else if (!has(method.info, Access.private | Access.static)) {
      fromInterface ??= method
    }
  }
  return fromInterface
}

/** Whether a call finds code in a client's class that leaves the method to this type. */
export function inheritsBody(api: Api, type: ClassFile, method: MethodInfo): boolean {
  const resolved = resolveMethod(api, type, method.name, method.descriptor)
  return resolved !== undefined && !has(resolved.info, Access.abstract)
}

export function resolveField(api: Api, type: ClassFile, { name, descriptor }: FieldInfo) {
  const declaredIn = (file: ClassFile) =>
    api.declaredFields(file, name).find(({ info }) => info.descriptor === descriptor)
  const candidates = api.memberIndex.of(type, name).flatMap((file) => declaredIn(file) ?? [])
  if (candidates.length <= 1) return candidates[0]

  // The search goes depth first, through the interfaces before the superclass.
  let found: Member<FieldInfo> | undefined
  const visit = (className: string) => {
    const file = found ? undefined : api.hierarchy.find(className)
    if (!file) return []
    found = declaredIn(file)
    return [...(file.superName ? [file.superName] : []), ...file.interfaces.toReversed()]
  }
  parentsFirst([type.name], visit)
  return found
}

export type LinkFailure = 'missing' | 'static-mismatch' | 'inaccessible'

/** Why a reference that was compiled against `old`, by a client with that much access, fails on `resolved`. */
export function linkFailure(
  old: Member,
  used: Visibility,
  resolved: Member | undefined,
): LinkFailure | undefined {
  if (!resolved) return 'missing'
  if (visibilityOf(resolved.info) < used) return 'inaccessible'
  return isStatic(resolved) === isStatic(old) ? undefined : 'static-mismatch'
}
