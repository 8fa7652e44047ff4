// Calls of methods and constructors. The comparison knows which call breaks, and here it becomes source.
import type { Api } from '../../api/api.js'
import { overloadOf, spread, type Argument, type Call, type Overload } from '../../api/calls/call.js'
import type { BrokenCall } from '../../api/calls/broken-call.js'
import { callsOf } from '../../api/calls/samples.js'
import { clientOf } from '../../api/client.js'
import { value } from '../../api/calls/values.js'
import { isInterface } from '../../api/hierarchy/hierarchy.js'
import { isStatic, memberVisibility, Visibility, type Member } from '../../api/members/member.js'
import { CONSTRUCTOR, memberNames, methodsNamed, type Method } from '../../api/members/members.js'
import type { TypeScope } from '../../api/types/subtyping.js'
import {
  binding,
  classType,
  erase,
  OBJECT,
  partsOf,
  sameType,
  substitute,
  variable,
} from '../../api/types/types.js'
import type { ClassType, JavaType } from '../../classfile/java-type.js'
import { Access, has, type MemberInfo } from '../../classfile/model.js'
import type { Audience, BreakKind } from '../../model/rule.js'
import type { ClientClass } from '../java/client-class.js'
import { ClientMethod } from '../java/client-method.js'
import { membersNamed, providersOf, resultOf } from '../java/providers.js'
import { ownType, spelled } from '../java/spelling.js'
import { extend, stubsFor, superCall } from '../java/subclass.js'
import { block, identifier, Unwritable } from '../java/unit.js'
import { bothKinds, rawness, scopeOf, type Probe, type Target } from './probe.js'
import { assignedTo, caught, caughtAsSubclass, discarded, resultUses, type ResultUse } from './results.js'

/** A call as a client writes it. */
interface Site {
  readonly overload: Overload
  readonly receiver: ClassType
  readonly call: Call
  readonly who: Audience
  readonly scope: TypeScope
}

/** The old method that the finding is about. */
export function methodOf({ versions, file, finding }: Target): Method | undefined {
  const info = finding.old?.info
  return info && methodsNamed(versions.old, file, info.name).find((method) => method.info === info)
}

export function* calls(target: Target): Generator<Probe> {
  const { versions, file, finding } = target
  if (finding.call) yield* brokenOnes(target, finding.call)
  const method = methodOf(target)
  if (method?.reach !== 'source') return
  // Without a call that is known to break, one with just the parameters' types breaks only if the method is lost.
  const isLost = !finding.new || finding.leavesApi || !finding.impacts.every(({ kind }) => kind === 'source')
  const site = plainSite(target, method, false)
  const { signature, varargs } = site.overload
  const listed = varargs && spread(signature.parameters, signature.parameters.length + 1)
  if (listed && !(finding.new?.info && has(finding.new.info, Access.varargs)) && finding.new)
    yield callProbe(target, { ...site, call: { arguments: listed.map(value) } }, ['source'], discarded)
  const isCallerHit = site.who === 'callers' || isLost
  yield* plainCalls(target, method, !finding.call && isCallerHit ? bothKinds : ['binary'])

  const client = clientOf(versions, versions.old.generics.parametersOf(file.name))
  const samples = [...callsOf(client, site.overload, signature.parameters.length + 1)].map((call) => ({
    ...site,
    call,
    scope: client.oldScope,
  }))
  for (const each of samples) {
    yield callProbe(target, each, [], discarded)
    for (const exception of signature.throws) yield callProbe(target, each, [], caught(exception))
  }
  for (const isBound of [true, false]) yield { ...reference(target, site, isBound), shows: [] }
  for (const use of resultUses(site.scope, signature.result, undefined))
    yield callProbe(target, site, [], use)
}

export function* instantiations(target: Target): Generator<Probe> {
  for (const method of usableMethods(target, [CONSTRUCTOR])) yield* plainCalls(target, method, bothKinds)
}

/** For a change to the type that every call feels. */
export function* anyCalls(target: Target): Generator<Probe> {
  const files = target.versions.old.hierarchy.lineage(target.file.name).files.filter((file) => file.superName)
  const names = [...memberNames(files, 'methods')].filter((name) => name !== CONSTRUCTOR)
  for (const method of usableMethods(target, names)) yield* plainCalls(target, method, ['binary'])
}

/** `lamp::dim`, for an interface of the witness's own. */
export function* references(target: Target): Generator<Probe> {
  const method = methodOf(target)
  if (method)
    for (const raw of rawness(target).toReversed()) yield reference(target, plainSite(target, method, raw))
}

export function* superCalls(target: Target): Generator<Probe> {
  const method = methodOf(target)
  if (!method) return
  for (const raw of rawness(target)) {
    const site = plainSite(target, method, raw)
    const write = (client: ClientClass) => {
      extend(client, target.versions.new, target.file, site.receiver)
      const body = new ClientMethod(client)
      const start = isInterface(target.file) ? `${client.className(target.file.name)}.super` : 'super'
      body.finish([`${body.access(start, { ...method, signature: site.overload.signature })};`])
    }
    yield { who: 'implementers', shows: bothKinds, scope: site.scope, write }
  }
}

function usableMethods({ versions, file }: Target, names: readonly string[]): Method[] {
  return names
    .flatMap((name) => methodsNamed(versions.old, file, name))
    .filter((method) => method.reach === 'source' && memberVisibility(method) > Visibility.nobody)
    .sort((a, b) => memberVisibility(b) - memberVisibility(a))
}

function plainSite({ versions, file }: Target, method: Method, raw: boolean): Site {
  const overload = overloadOf(versions.old, method, raw)
  const scope = scopeOf(versions.old, file)
  scope.declare(overload.signature.typeParameters)
  const needsSubclass =
    memberVisibility(method) < Visibility.everybody ||
    (method.info.name === CONSTRUCTOR && has(file, Access.abstract))
  return {
    overload,
    receiver: ownType(versions.old, file.name, raw),
    call: { arguments: overload.signature.parameters.map(value) },
    who: needsSubclass ? 'implementers' : 'callers',
    scope,
  }
}

function* plainCalls(target: Target, method: Method, shows: readonly BreakKind[]): Generator<Probe> {
  for (const raw of rawness(target)) yield callProbe(target, plainSite(target, method, raw), shows, discarded)
  // A client cannot declare a variable whose bound has no name, but it can leave the variable to inference.
  const site = plainSite(target, method, false)
  if (method.signature.typeParameters.length === 0) return
  const erased = method.signature.parameters.map((type) =>
    value(erase(type, method.signature.typeParameters)),
  )
  yield callProbe(target, { ...site, call: { arguments: erased } }, shows, discarded)
}

function* brokenOnes(target: Target, call: BrokenCall): Generator<Probe> {
  const { versions, file, finding } = target
  const { name, descriptor, owner } = call.method
  const method = methodsNamed(versions.old, file, name).find(
    (each) => each.owner.name === owner && each.info.descriptor === descriptor,
  )
  if (!method) return
  const scope = scopeOf(versions.old, file)
  scope.declare(call.variables)
  const receiver = call.receiver ? classType(file.name, call.receiver) : ownType(versions.old, file.name)
  const usual = plainSite(target, method, false)
  const isForCallers = finding.impacts.some(({ kind, who }) => kind === 'source' && who === 'callers')
  const canExtend = versions.old.reach.canSubclass(file.name)
  const who = usual.who === 'callers' && (isForCallers || !canExtend) ? 'callers' : 'implementers'
  const site: Site = {
    overload: { ...usual.overload, signature: call.signature },
    receiver,
    call,
    who,
    scope,
  }
  const shows: readonly BreakKind[] = method.info === finding.old?.info ? bothKinds : ['source']
  if (call.fault.kind === 'static' && !isStatic(method)) yield reference(target, site)
  for (const use of usesShowing(target, call, scope)) yield callProbe(target, site, shows, use, call)
}

function* usesShowing(
  { versions, finding }: Target,
  call: BrokenCall,
  scope: TypeScope,
): Generator<ResultUse> {
  const { fault } = call
  const type = versions.new.hierarchy.find(finding.new?.type ?? '')
  const current =
    type && methodsNamed(versions.new, type, call.method.name).find(({ info }) => info === finding.new?.info)
  const isRaw = type && (call.receiver ?? versions.old.generics.parametersOf(type.name)).length === 0
  const now = current && overloadOf(versions.new, current, isRaw === true).signature
  if (fault.kind === 'throws-less') {
    for (const exception of fault.exceptions) {
      const uses = [caught(exception), caughtAsSubclass(exception, versions.new)]
      const isStillCatchable = [classType('java.lang.Exception'), ...(now?.throws ?? [])].some((each) =>
        scope.isSubtype(each, exception),
      )
      yield* isStillCatchable ? uses.toReversed() : uses
    }
    return
  }
  if (fault.kind !== 'result' && fault.kind !== 'erased-result') {
    yield discarded
    return
  }
  // The result of a generic method fits other targets too.
  const { typeParameters, result } = call.signature
  const widest = typeParameters.map(({ bounds }) => erase(bounds[0] ?? OBJECT, typeParameters))
  const targets =
    typeParameters.length > 0 ? [substitute(result, binding(typeParameters, widest)), result] : []
  const inferred = targets
    .filter((each) => !sameType(each, call.result))
    .map((each) => assignedTo(spelled(scope.api, each)))
  const isNoLongerGeneric = now?.typeParameters.length === 0
  if (isNoLongerGeneric) yield* inferred
  yield* resultUses(scope, call.result, fault.kind === 'erased-result' ? erase(call.result, []) : now?.result)
  if (!isNoLongerGeneric) yield* inferred
}

function callProbe(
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
function reference(target: Target, site: Site, isBound = true): Probe {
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
