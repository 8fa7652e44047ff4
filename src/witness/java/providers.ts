// The members that hand out a value of a class. That is how a client gets one whose class it cannot name.
import type { Api } from '../../api/api.js'
import { isStatic, memberVisibility, Visibility } from '../../api/members/member.js'
import { CONSTRUCTOR, fieldNamed, methodsNamed, type Field, type Method } from '../../api/members/members.js'
import { classType, erase } from '../../api/types/types.js'
import type { ClassType, JavaType, TypeArgument } from '../../classfile/java-type.js'
import type { ClassFile } from '../../classfile/model.js'
import { descriptorStart } from '../../classfile/names.js'
import { anyOf } from './spelling.js'

export interface Provider {
  readonly holder: ClassType
  readonly member: Method | Field
  /** What takes the value out of the member's result: `[0]` for an array, and nothing if it is the result. */
  readonly unwrap: string
}

export function resultOf(member: Method | Field): JavaType {
  return 'signature' in member ? member.signature.result : member.type
}

/** Those of types with a name come first. */
export function providersOf(api: Api, name: string): Provider[] {
  const { hierarchy, reach } = api
  const isIt = (type: TypeArgument | undefined): boolean =>
    type?.kind === 'wildcard' ? isIt(type.upper) : type?.kind === 'class' && type.name === name
  const unwrapping = (result: JavaType) => {
    if (isIt(result)) return ''
    if (result.kind === 'array') return isIt(result.element) ? '[0]' : undefined
    if (result.kind !== 'class' || result.args.length !== 1 || !isIt(result.args[0])) return undefined
    if (hierarchy.isSubclass(result.name, 'java.lang.Iterable')) return '.iterator().next()'
    return ['java.util.Optional', 'java.util.function.Supplier'].includes(result.name) ? '.get()' : undefined
  }
  const found = api.classNames.flatMap((owner) => {
    const file = hierarchy.find(owner)
    if (!file?.mayMention(name)) return []
    const names = memberNamesFor(api, file, name)
    const holders = names.length > 0 ? [owner, ...reach.subtypes(owner)].filter(reach.isAccessible) : []
    return holders.flatMap((holder) => {
      const heir = hierarchy.find(holder)
      const members = heir ? names.flatMap((each) => membersNamed(api, heir, each)) : []
      return members.flatMap((member) => {
        const own = 'signature' in member ? member.signature.typeParameters : []
        const variables = [...own, ...api.generics.parametersOf(holder)]
        const result = resultOf(member)
        const unwrap = unwrapping(result.kind === 'variable' ? erase(result, variables) : result)
        const isUsable =
          memberVisibility(member) >=
            (isStatic(member) && reach.canSubclass(holder) ? Visibility.subclasses : Visibility.everybody) &&
          (reach.canName(holder) || (holder !== name && !isStatic(member)))
        // A raw receiver gives the same class, and gives it raw if it has become generic.
        const isPlain =
          result.kind === 'class' && result.args.length === 0 && member.info.signature === undefined
        const type = isPlain ? classType(holder) : anyOf(api, holder)
        return unwrap !== undefined && isUsable ? [{ holder: type, member, unwrap }] : []
      })
    })
  })
  return found.toSorted((a, b) => Number(reach.canName(b.holder.name)) - Number(reach.canName(a.holder.name)))
}

/** As a type argument of a supertype, the class can be the result of any inherited member. */
function memberNamesFor(api: Api, file: ClassFile, name: string): string[] {
  const spelled = descriptorStart(name)
  const members = file.signature?.includes(spelled)
    ? api.hierarchy.lineage(file.name).files.flatMap(({ methods }) => methods)
    : [...file.methods, ...file.fields].filter(({ signature, descriptor }) =>
        (signature ?? descriptor).includes(spelled),
      )
  return [...new Set(members.map((member) => member.name))].filter((each) => each !== CONSTRUCTOR)
}

export function membersNamed(api: Api, file: ClassFile, name: string): (Method | Field)[] {
  return [...methodsNamed(api, file, name), fieldNamed(api, file, name) ?? []].flat()
}
