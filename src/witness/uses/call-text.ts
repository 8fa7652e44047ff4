// The source text of one call or method reference.
import type { Api } from '../../api/api.js'
import type { Argument, Call, Overload } from '../../api/calls/call.js'
import type { BrokenCall } from '../../api/calls/broken-call.js'
import { isStatic, type Member } from '../../api/members/member.js'
import { CONSTRUCTOR } from '../../api/members/members.js'
import type { TypeScope } from '../../api/types/subtyping.js'
import { classType, erase, OBJECT, partsOf, sameType, variable } from '../../api/types/types.js'
import type { ClassType, JavaType } from '../../classfile/java-type.js'
import type { MemberInfo } from '../../classfile/model.js'
import type { Audience, BreakKind } from '../../model/rule.js'
import type { ClientClass } from '../java/client-class.js'
import { ClientMethod } from '../java/client-method.js'
import { membersNamed, providersOf, resultOf } from '../java/providers.js'
import { extend, stubsFor, superCall } from '../java/subclass.js'
import { block, identifier, Unwritable } from '../java/unit.js'
import { bothKinds, type Probe, type Target } from './probe.js'
import type { ResultUse } from './results.js'

/** A call as a client writes it. */
export interface Site {
  readonly overload: Overload
  readonly receiver: ClassType
  readonly call: Call
  readonly who: Audience
  readonly scope: TypeScope
}

export function callProbe(
  target: Target,
  site: Site,
  shows: readonly BreakKind[],
  use: ResultUse,
  broken?: BrokenCall,
): Probe {
  const { overload, receiver, call, who, scope } = site
  const { method, signature } = overload
  const write = (client: ClientClass) => {
    scope.declare(
      signature.typeParameters.filter(({ name }) => scope.upperBounds(variable(name)).length === 0),
    )
    const needsSubclass = method.info.name === CONSTRUCTOR && who === 'implementers'
    // `super(…)` cannot stand in a `try`, but an anonymous class can.
    const isAnonymous = needsSubclass && broken?.fault.kind === 'throws-less'
    const isSuperCall = needsSubclass && !isAnonymous
    const body = new ClientMethod(client, isSuperCall)
    if (isSuperCall) client.inherit(target.file, receiver, true)
    const start = isSuperCall ? superCall(body, receiver) : callee(target, site, body)
    const args = call.arguments.map((argument) => argumentText(target, body, argument))
    if (broken?.fault.kind === 'throws-more') body.declareThrown(broken.throws)
    else body.mayThrow(signature.throws)
    const stubs = isAnonymous ? ` ${block('', stubsFor(client, target.file, receiver)).trim()}` : ''
    body.finish([use(body, `${start}(${args.join(', ')})${stubs}`)])
  }
  return { who, shows, scope, write }
}

/** All of the call that stands before its arguments. */
function callee(target: Target, site: Site, body: ClientMethod): string {
  const { owner } = body
  const { overload, receiver, call } = site
  const typeArguments = owner.typeArguments(call.typeArguments ?? [])
  if (overload.method.info.name !== CONSTRUCTOR)
    return `${receiverOf(target, overload.method, site, body)}.${typeArguments}${identifier(overload.method.info.name)}`
  const inner = owner.splitInner(receiver)
  if (!inner) return `new ${typeArguments}${owner.type(receiver)}`
  const simpleName = identifier(target.file.nesting?.simpleName ?? '')
  return `${body.value(inner.outer)}.new ${typeArguments}${simpleName}${owner.typeArguments(inner.own)}`
}

/** What stands before the dot. For a protected member, the witness's class becomes a subclass. */
export function receiverOf(
  { versions, file }: Target,
  member: Member,
  { receiver, who }: Pick<Site, 'receiver' | 'who'>,
  body: ClientMethod,
): string {
  const { reach, hierarchy } = versions.old
  if (who === 'implementers') {
    const open = hierarchy.find([file.name, ...reach.subtypes(file.name)].find(reach.canSubclass) ?? '')
    if (!open) throw new Unwritable(file.name)
    extend(body.owner, versions.new, open, open === file ? receiver : classType(open.name))
    if (!isStatic(member)) return 'this'
  }
  return isStatic(member) && reach.canName(file.name) ? body.owner.className(file.name) : body.value(receiver)
}

/** A value that has another type in the new version must come from the library. */
export function argumentText({ versions }: Target, body: ClientMethod, argument: Argument): string {
  if (argument.kind !== 'value' || !argument.now || argument.type.kind !== 'class')
    return body.argument(argument)
  const { name } = argument.type
  const providers = providersOf(versions.old, name).map((provider) => ({
    provider,
    now: resultNow(versions.new, provider.holder.name, provider.member.info),
  }))
  const chosen =
    providers.find(({ now }) => sameType(now, argument.now)) ??
    providers.find(({ now }) =>
      partsOf(now).some((part) => part.kind === 'class' && part.name === name && part.args.length > 0),
    )
  return chosen ? body.provided(chosen.provider) : body.argument(argument)
}

function resultNow(api: Api, holder: string, { name, descriptor }: MemberInfo): JavaType | undefined {
  const file = api.hierarchy.find(holder)
  const member = file && membersNamed(api, file, name).find(({ info }) => info.descriptor === descriptor)
  return member && resultOf(member)
}

/** `lamp::dim`, or `Lamp::dim` if it is not bound. */
export function reference(target: Target, site: Site, isBound = true): Probe {
  const { overload, call, who, scope } = site
  const { method, signature } = overload
  const { file, versions } = target
  const write = (client: ClientClass) => {
    const body = new ClientMethod(client)
    const receiver = isBound ? receiverOf(target, method, site, body) : client.className(file.name)
    const variables = [...versions.old.generics.parametersOf(file.name), ...signature.typeParameters]
    const passed = call.arguments.map((argument) => (argument.kind === 'value' ? argument.type : OBJECT))
    const parameters = [...(isBound ? [] : [classType(file.name)]), ...passed].map(
      (type, index) => `${client.type(erase(type, variables))} p${index + 1}`,
    )
    const clause = signature.throws.length > 0 ? ` throws ${client.className('java.lang.Throwable')}` : ''
    client.add(`interface Call { void run(${parameters.join(', ')})${clause}; }`)
    body.finish([`Call ${body.variableName('call')} = ${receiver}::${identifier(method.info.name)};`])
  }
  return { who, shows: bothKinds, scope, write }
}
