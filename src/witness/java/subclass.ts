// A witness's class as a subclass: its constructor, and the methods that it overrides.
import { overloadOf } from '../../api/calls/call.js'
import { isInterface } from '../../api/hierarchy/hierarchy.js'
import { isStatic, memberVisibility, Visibility } from '../../api/members/member.js'
import { CONSTRUCTOR, methodsNamed, type Method } from '../../api/members/members.js'
import { canSpell, overrideSignature } from '../../api/members/overriding.js'
import type { Api } from '../../api/api.js'
import { classType } from '../../api/types/types.js'
import type { ClassType, MethodSignature } from '../../classfile/java-type.js'
import { Access, has, type ClassFile } from '../../classfile/model.js'
import { memo, weakMemo } from '../../support/memo.js'
import type { ClientClass } from './client-class.js'
import { ClientMethod, failing } from './client-method.js'
import { spelled } from './spelling.js'
import { identifier, Unwritable } from './unit.js'

/** Below more, a subclass can be as long as the library, and each change would get one. */
const mostSupertypes = 64

/** `current` is the new version. A constructor that it still has keeps the witness about its own change. */
export function extend(
  client: ClientClass,
  current: Api,
  file: ClassFile,
  type: ClassType,
  isAbstract = true,
): void {
  if (client.api.hierarchy.lineage(file.name).size > mostSupertypes) throw new Unwritable(file.name)
  const { api } = client
  client.inherit(file, type, isAbstract)
  if (isInterface(file)) return
  const kept = current.hierarchy.find(file.name)?.methodTable.named(CONSTRUCTOR) ?? []
  const isKept = ({ info }: Method) =>
    kept.some((each) => each.descriptor === info.descriptor && has(each, Access.public | Access.protected))
  const cost = (method: Method) =>
    (isKept(method) ? 0 : 1000) +
    (canSpell(api, method.signature) ? 0 : 300) +
    method.signature.parameters.length
  const [chosen] = methodsNamed(api, file, CONSTRUCTOR)
    .filter((method) => method.reach === 'source' && memberVisibility(method) > Visibility.nobody)
    .sort((a, b) => cost(a) - cost(b))
  if (!chosen) throw new Unwritable(file.name)

  const { signature } = overloadOf(api, chosen, api.generics.isRaw(type))
  client.scope.declare(signature.typeParameters)
  const constructor = new ClientMethod(client, true)
  const start = superCall(constructor, type)
  const args = signature.parameters.map((parameter) => constructor.value(parameter))
  if (start === 'super' && args.length + signature.throws.length === 0) return
  constructor.mayThrow(signature.throws)
  constructor.finish([`${start}(${args.join(', ')});`])
}

/** `super`, or `outer.super` below an inner class. */
export function superCall(constructor: ClientMethod, type: ClassType): string {
  const inner = constructor.owner.splitInner(type)
  return inner ? `${constructor.value(inner.outer)}.super` : 'super'
}

/** All that a concrete subclass must implement. */
export function stubsFor(client: ClientClass, file: ClassFile, type: ClassType): string[] {
  const { api } = client
  const raw = api.generics.isRaw(type)
  return abstractMethods(api, file).map((method) =>
    redeclared(client, method, overloadOf(api, method, raw).signature),
  )
}

/** An interface with hundreds of methods may gain dozens, and each of those witnesses implements them all. */
export const abstractMethods = oncePerClass((api: Api, file) => {
  const declared = api.hierarchy
    .lineage(file.name)
    .files.flatMap(({ methodTable }) => methodTable.filter((info) => has(info, Access.abstract)))
  return [...new Set(declared.map(({ name }) => name))].flatMap((name) =>
    methodsNamed(api, file, name).filter((method) => method.abstract),
  )
})

/** Remembers an answer for as long as its first argument lives. */
export function oncePerClass<Owner extends object, Result>(
  compute: (owner: Owner, file: ClassFile) => Result,
) {
  const known = weakMemo((owner: Owner) => memo((file: ClassFile) => compute(owner, file)))
  return (owner: Owner, file: ClassFile): Result => known(owner)(file)
}

/** The method declared again, on one line. It is public, since an override may be. */
export function redeclared(
  client: ClientClass,
  method: Method,
  declared: MethodSignature,
  marked = false,
): string {
  const signature = overrideSignature(client.api, declared) ?? declared
  const isMarked = marked && !isStatic(method)
  const modifiers = `${isMarked ? `@${client.className('java.lang.Override')} ` : ''}public ${isStatic(method) ? 'static ' : ''}`
  const text = client.generic(signature.typeParameters, (typeParameters) => {
    const parameters = signature.parameters.map((type, index) => `${client.type(type)} p${index + 1}`)
    const thrown = marked ? signature.throws.map((type) => client.type(spelled(client.api, type))) : []
    const clause = thrown.length > 0 ? ` throws ${thrown.join(', ')}` : ''
    return `${typeParameters}${client.type(signature.result)} ${identifier(method.info.name)}(${parameters.join(', ')})${clause}`
  })
  return `${modifiers}${text} ${failing(client)}`
}

/** A class that needs a protected nested type stands inside a subclass of that type's outer class. */
export function enclose(inner: ClientClass, around: ClientClass, current: Api, file: ClassFile): string {
  extend(around, current, file, classType(file.name))
  around.add(inner.render(true))
  return around.render()
}
