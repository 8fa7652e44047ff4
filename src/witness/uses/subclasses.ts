// Classes and lambdas that extend, implement and override.
import type { Api } from '../../api/api.js'
import { argumentsFor } from '../../api/calls/arguments.js'
import { overloadOf } from '../../api/calls/call.js'
import { clientOf } from '../../api/client.js'
import { isStatic } from '../../api/members/member.js'
import {
  erasedParameters,
  methodsNamed,
  parameterDescriptor,
  type Method,
} from '../../api/members/members.js'
import { sameTypes, typesIn } from '../../api/types/types.js'
import { Access, has, type ClassFile } from '../../classfile/model.js'
import { pairMethods } from '../../diff/pairs/method-pairs.js'
import { overridesCompile, useOf } from '../../diff/pairs/method-uses.js'
import { ClientMethod } from '../java/client-method.js'
import { ownType } from '../java/spelling.js'
import { extend, redeclare } from '../java/subclass.js'
import { methodOf } from './calls.js'
import { probe, rawness, typePairOf, type Probe, type Target } from './probe.js'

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
  // Where an override still compiles below the parameterized type, it takes the raw one to see the change.
  const isOnlyRaw = type && current && overridesCompile(useOf(type, method, current))
  for (const raw of isOnlyRaw ? rawness(target).toReversed() : rawness(target)) {
    yield probe(target, 'implementers', (client) => {
      extend(client, versions.new, file, ownType(versions.old, file.name, raw))
      redeclare(client, method, overloadOf(versions.old, method, raw).signature, true)
    })
  }
}

/** A concrete class, with all that it must implement. */
export function* implementations(target: Target): Generator<Probe> {
  const { versions, file, finding } = target
  if (!versions.old.reach.canImplement(file.name)) return
  for (const raw of rawness(target)) {
    yield probe(target, 'implementers', (client) => {
      extend(client, versions.new, file, ownType(versions.old, file.name, raw), false)
      const required = abstractMethods(versions.old, file)
      for (const method of required)
        redeclare(client, method, overloadOf(versions.old, method, raw).signature)
      for (const method of otherNewMethods(target))
        redeclare(client, method, overloadOf(versions.new, method, raw).signature)
      // Only a call makes the JVM miss a body.
      const lost = finding.impacts.some(({ kind }) => kind === 'binary') ? methodsWithBody(target) : []
      for (const method of lost) {
        const body = new ClientMethod(client)
        body.finish([
          `${body.access('this', { ...method, signature: overloadOf(versions.old, method, raw).signature })};`,
        ])
      }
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
        body.finish([`${owner.type(type)} ${body.variableName('lambda')} = ${body.argument(lambda)};`])
      }
      yield { who: 'implementers', shows: ['source'], scope: client.oldScope, write }
    }
  }
}

function abstractMethods(api: Api, file: ClassFile): Method[] {
  const declared = api.hierarchy
    .lineage(file.name)
    .files.flatMap(({ methodTable }) => methodTable.filter((info) => has(info, Access.abstract)))
  return [...new Set(declared.map(({ name }) => name))].flatMap((name) =>
    methodsNamed(api, file, name).filter((method) => method.abstract),
  )
}

/** javac names only the first method that is missing, so the other new ones are implemented where they can be. */
function otherNewMethods({ versions, file, finding }: Target): Method[] {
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
      method.info !== finding.new?.info &&
      !methodsNamed(old, file, method.info.name).some(isLike(method)) &&
      typesIn(method.signature).every(isKnown),
  )
}

function methodsWithBody({ versions, file, finding }: Target): Method[] {
  const info = finding.new?.info
  return methodsNamed(versions.old, file, info?.name ?? '').filter(
    (method) =>
      !method.abstract &&
      !isStatic(method) &&
      [method, ...method.overridden].some((each) => each.info.descriptor === info?.descriptor),
  )
}
