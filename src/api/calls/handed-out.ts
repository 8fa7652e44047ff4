// What the library's own methods and fields give a client, where that has another type in the new version.
import type { JavaType, MethodSignature } from '../../classfile/java-type.js'
import type { ClassFile, MemberInfo } from '../../classfile/model.js'
import { classDescriptor } from '../../classfile/names.js'
import type { Api } from '../api.js'
import type { Client } from '../client.js'
import { isReachable } from '../declarations.js'
import { isStatic } from '../members/member.js'
import { fieldNamed, methodsNamed, type Field, type Method } from '../members/members.js'
import { upward } from '../types/projection.js'
import { TypeScope } from '../types/subtyping.js'
import {
  classType,
  erase,
  OBJECT,
  partsOf,
  sameType,
  substitute,
  UNBOUNDED,
  variable,
} from '../types/types.js'
import type { Value } from './call.js'

const known = new WeakMap<Api, Map<string, Value[]>>()

/** The values of a class or its subtypes. `Ticket next()` may now be `Ticket<?> next()`. */
export function handedOut(client: Client, name: string): Value[] {
  const byName = known.get(client.old) ?? new Map<string, Value[]>()
  known.set(client.old, byName)
  const values =
    byName.get(name) ?? [name, ...client.old.reach.subtypes(name)].flatMap((each) => search(client, each))
  byName.set(name, values)
  return values
}

function search(client: Client, name: string): Value[] {
  const { old, new: current } = client
  const spelled = classDescriptor(name)
  const yieldsIt = ({ descriptor }: MemberInfo) => descriptor.endsWith(spelled)
  const types = old.reach.inheritedByClients().flatMap((file) => {
    if (!file.mayMention(name)) return []
    const members = [...file.methodTable.filter(yieldsIt), ...file.fieldTable.filter(yieldsIt)]
    const heirs = members.length > 0 ? [file.name, ...old.reach.subtypes(file.name)] : []
    return heirs
      .filter((heir) => old.reach.canName(heir) && current.owns(heir))
      .flatMap((heir) => members.flatMap((member) => typeNow(client, heir, member) ?? []))
      .map(innermostElement)
  })
  return types
    .filter((type, index) => types.findIndex((other) => sameType(type, other)) === index)
    .map((now) => ({ kind: 'value', type: classType(name), now }))
}

function innermostElement(type: JavaType): JavaType {
  return type.kind === 'array' ? innermostElement(type.element) : type
}

/** Undefined where the member is gone, or where its value adapts to any parameter, as a raw one does. */
function typeNow({ old, new: current }: Client, heir: string, info: MemberInfo): JavaType | undefined {
  const find = (api: Api, file: ClassFile | undefined): Method | Field | undefined => {
    const members = file ? [...methodsNamed(api, file, info.name), fieldNamed(api, file, info.name)] : []
    const member = members.find((each) => each?.info.descriptor === info.descriptor)
    return file && member && isReachable(api, file, member) ? member : undefined
  }
  const [before, member] = [old, current].map((api) => find(api, api.hierarchy.find(heir)))
  if (!before || !member) return undefined
  const parameters = current.generics.parametersOf(heir)
  const isNowRaw = parameters.length !== old.generics.parametersOf(heir).length
  if (isNowRaw && !isStatic(member) && current.generics.parametersOf(member.owner.name).length > 0)
    return undefined

  const declared = 'signature' in member ? inferredResult(member.signature) : member.type
  // The receiver can have any type arguments.
  const scope = new TypeScope(current, [])
  const receiver = scope.capture(
    classType(
      heir,
      parameters.map(() => UNBOUNDED),
    ),
  )
  return declared && upward(scope, substitute(declared, current.generics.bindingOf(receiver)))
}

/** `<T> Ticket<T> of(T value)` gives a `Ticket<Object>` for an old argument. `<T> Ticket<T> blank()` adapts. */
function inferredResult({ typeParameters, parameters, result }: MethodSignature): JavaType | undefined {
  const used = typeParameters.filter(({ name }) =>
    partsOf(result).some((part) => sameType(part, variable(name))),
  )
  if (!used.every(({ name }) => parameters.some((type) => sameType(type, variable(name))))) return undefined
  return substitute(result, (name) => {
    const parameter = used.find((each) => each.name === name)
    return parameter && erase(parameter.bounds[0] ?? OBJECT, typeParameters)
  })
}
