// Which calls of methods and constructors to try. Mostly the comparison knows one that breaks.
import { overloadOf, spread } from '../../api/calls/call.js'
import type { BrokenCall } from '../../api/calls/broken-call.js'
import { callsOf } from '../../api/calls/samples.js'
import { clientOf } from '../../api/client.js'
import { value } from '../../api/calls/values.js'
import { isInterface } from '../../api/hierarchy/hierarchy.js'
import { isStatic, memberVisibility, Visibility } from '../../api/members/member.js'
import { CONSTRUCTOR, memberNames, methodsNamed, type Method } from '../../api/members/members.js'
import type { TypeScope } from '../../api/types/subtyping.js'
import { binding, classType, erase, OBJECT, sameType, substitute } from '../../api/types/types.js'
import { Access, has } from '../../classfile/model.js'
import type { BreakKind } from '../../model/rule.js'
import type { ClientClass } from '../java/client-class.js'
import { ClientMethod } from '../java/client-method.js'
import { ownType, spelled } from '../java/spelling.js'
import { extend } from '../java/subclass.js'
import { callProbe, reference, type Site } from './call-text.js'
import { bothKinds, rawness, scopeOf, type Probe, type Target } from './probe.js'
import { assignedTo, caught, caughtAsSubclass, discarded, resultUses, type ResultUse } from './results.js'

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
  const method = methodsNamed(versions.old, file, name)
    .flatMap((each) => [each, ...each.overridden])
    .find((each) => each.owner.name === owner && each.info.descriptor === descriptor)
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
  const isPassedBy = methodOf(target)?.overridden.some(({ info }) => info === method.info)
  const shows: readonly BreakKind[] = method.info === finding.old?.info || isPassedBy ? bothKinds : ['source']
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
