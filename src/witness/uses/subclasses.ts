// Classes and lambdas that extend, implement and override.
import { argumentsFor } from '../../api/calls/arguments.js'
import { overloadOf } from '../../api/calls/call.js'
import { clientOf } from '../../api/client.js'
import { isFinal, isStatic } from '../../api/members/member.js'
import { methodsNamed, type Method } from '../../api/members/members.js'
import { erasedParameters, parameterDescriptor } from '../../api/members/parameters.js'
import { erasedSignature } from '../../api/types/generics.js'
import { sameTypes, typesIn } from '../../api/types/types.js'
import { Access, has } from '../../classfile/model.js'
import { pairMethods } from '../../diff/pairs/method-pairs.js'
import { overridesCompile, useOf } from '../../diff/pairs/method-uses.js'
import type { Versions } from '../../diff/versions.js'
import type { BreakKind } from '../../model/rule.js'
import { ClientMethod } from '../java/client-method.js'
import { ownType } from '../java/spelling.js'
import { abstractMethods, extend, oncePerClass, redeclared, stubsFor } from '../java/subclass.js'
import { identifier } from '../java/unit.js'
import { methodOf } from './calls.js'
import { bothKinds, probe, rawness, typePairOf, type Probe, type Target } from './probe.js'

export function* subclasses(target: Target): Generator<Probe> {
  const { versions, file } = target
  if (!versions.old.reach.canSubclass(file.name)) return
  for (const raw of rawness(target).toReversed())
    yield probe(target, 'implementers', (client) =>
      extend(client, versions.new, file, ownType(versions.old, file.name, raw)),
    )
}

export function* overrides(target: Target): Generator<Probe> {
  const { versions, file } = target
  const method = methodOf(target)
  if (!method || !versions.old.reach.canSubclass(file.name)) return
  const type = typePairOf(target)
  const current =
    type && pairMethods(type, method.info.name).old.find(({ old }) => old.info === method.info)?.new
  const kinds: readonly BreakKind[] = current && isFinal(current) ? bothKinds : ['source']
  const isAlike =
    current && !isFinal(current) && isStatic(current) === isStatic(method) && !target.finding.leavesApi
  for (const [index, raw] of rawness(target).entries()) {
    const write: Probe['write'] = (client) => {
      extend(client, versions.new, file, ownType(versions.old, file.name, raw))
      client.add(redeclared(client, method, overloadOf(versions.old, method, raw).signature, true))
    }
    const stillCompiles =
      type && isAlike && !raw && overridesCompile(useOf(type, method, current, type.spellings[index]))
    yield probe(target, 'implementers', write, stillCompiles ? [] : kinds)
  }
}

/** A concrete class, with all that it must implement. Where there can be none, an abstract one. */
export function* implementations(target: Target): Generator<Probe> {
  const { versions, file } = target
  if (!versions.old.reach.canImplement(file.name)) {
    yield* subclasses(target)
    return
  }
  for (const raw of rawness(target)) {
    const type = ownType(versions.old, file.name, raw)
    yield probe(target, 'implementers', (client) => {
      extend(client, versions.new, file, type, false)
      for (const stub of stubsFor(client, file, type)) client.add(stub)
      // javac names only the first method that is missing, so the other new ones are implemented where they can be.
      for (const method of newMethods(versions, file).filter(({ info }) => info !== target.finding.new?.info))
        client.add(redeclared(client, method, overloadOf(versions.new, method, raw).signature))
      const body = new ClientMethod(client)
      const calls = callsWithoutBody(target, body, 'this')
      if (calls.length > 0) body.finish(calls)
    })
  }
}

export function* lambdas(target: Target): Generator<Probe> {
  const { versions, file } = target
  if (!versions.old.functionalMethod(file.name)) return
  for (const raw of rawness(target)) {
    const type = ownType(versions.old, file.name, raw)
    const client = clientOf(versions, versions.old.generics.parametersOf(file.name))
    for (const lambda of argumentsFor(client, type).filter(({ kind }) => kind === 'lambda')) {
      const write: Probe['write'] = (owner) => {
        const body = new ClientMethod(owner)
        const name = body.variableName('lambda')
        body.finish([
          `${owner.type(type)} ${name} = ${body.argument(lambda)};`,
          ...callsWithoutBody(target, body, name),
        ])
      }
      yield { who: 'implementers', shows: bothKinds, scope: client.oldScope, write }
    }
  }
}

/** Only a call makes the JVM miss a body. It goes through each supertype that declares the method. */
function callsWithoutBody(
  { versions, file, finding }: Target,
  body: ClientMethod,
  receiver: string,
): string[] {
  const { old } = versions
  const name = finding.new?.info?.name
  if (name === undefined || !finding.impacts.some(({ error }) => error === 'AbstractMethodError')) return []
  const declarations = methodsNamed(old, file, name).flatMap((method) => [method, ...method.overridden])
  return declarations
    .filter((each) => !isStatic(each) && has(each.info, Access.public) && old.reach.canName(each.owner.name))
    .map(({ owner, info }) => {
      const signature = erasedSignature(owner, info)
      body.mayThrow(signature.throws)
      const args = signature.parameters.map((type) => body.value(type))
      return `((${body.owner.className(owner.name)}) ${receiver}).${identifier(name)}(${args.join(', ')});`
    })
}

/** The new abstract methods that a client of the old version could declare. */
const newMethods = oncePerClass((versions: Versions, file): Method[] => {
  const current = versions.new.hierarchy.find(file.name)
  const { old, new: now } = versions
  if (!current || old.generics.parametersOf(file.name).length !== now.generics.parametersOf(file.name).length)
    return []
  const isKnown = (name: string) =>
    old.reach.canName(name) && !old.hierarchy.find(name) === !now.hierarchy.find(name)
  const isLike = (method: Method) => (other: Method) =>
    parameterDescriptor(other) === parameterDescriptor(method) ||
    sameTypes(erasedParameters(old, file, other.signature), erasedParameters(now, current, method.signature))
  return abstractMethods(now, current).filter(
    (method) =>
      !methodsNamed(old, file, method.info.name).some(isLike(method)) &&
      typesIn(method.signature).every(isKnown),
  )
})
