// Uses of a type as such: naming it, giving it type arguments, and matching it.
import { clientOf } from '../../api/client.js'
import { memberTypesNamed, publicMembers } from '../../api/members/members.js'
import { classesIn, classType, erase, OBJECT, UNBOUNDED } from '../../api/types/types.js'
import type { JavaType, TypeArgument } from '../../classfile/java-type.js'
import type { ClientClass } from '../java/client-class.js'
import { ClientMethod } from '../java/client-method.js'
import { anyOf, ownType, spelled, spellings } from '../java/spelling.js'
import { extend } from '../java/subclass.js'
import { identifier } from '../java/unit.js'
import { probe, type Probe, type Target } from './probe.js'
import { assignedTo } from './results.js'

export function* names(target: Target): Generator<Probe> {
  const { versions, file } = target
  const { old } = versions
  if (old.reach.canName(file.name)) {
    const object = (client: ClientClass) => client.className(OBJECT.name)
    const literal = (client: ClientClass, name: string) =>
      client.add(`${object(client)} type = ${name}.class;`)
    // Only an import needs the class that declares a nested type. Elsewhere it may be inherited.
    if (file.nesting) yield probe(target, 'callers', (client) => literal(client, client.unit.imported(file)))
    yield probe(target, 'callers', (client) => literal(client, client.className(file.name)))
    yield probe(target, 'callers', (client) =>
      client.add(
        `${object(client)} use(${object(client)} value) { return (${client.className(file.name)}) value; }`,
      ),
    )
    yield probe(target, 'callers', (client) => {
      const consumer = client.type(classType('java.util.function.Consumer', [classType(file.name)]))
      client.add(`${consumer} lambda = (${client.className(file.name)} value) -> {};`)
    })
    // A class that extends its outer class inherits itself.
    const { simpleName = '' } = file.nesting ?? {}
    if (old.reach.heirsOffering(file).includes(file.name))
      yield probe(target, 'callers', (client) =>
        literal(client, `${client.className(file.name)}.${identifier(simpleName)}`),
      )
    return
  }
  for (const member of publicMembers(old, file)) {
    yield probe(target, 'callers', (client) => {
      const body = new ClientMethod(client)
      const use = body.access(body.value(classType(file.name)), member)
      body.finish(['signature' in member ? `${use};` : assignedTo(OBJECT)(body, use)])
    })
  }
  yield probe(target, 'callers', (client) => {
    const body = new ClientMethod(client)
    body.finish([`${body.value(classType(file.name))}.toString();`])
  })
}

/** `Sub.Nested`, assigned to what it used to mean. */
export function* memberTypes(target: Target): Generator<Probe> {
  const { versions, file } = target
  const current = versions.new.hierarchy.find(file.name)
  const inherited = versions.old.hierarchy
    .lineage(file.name)
    .files.slice(1)
    .flatMap((each) => each.memberTypes)
  for (const { name, simpleName = '' } of inherited) {
    const meanings = current ? memberTypesNamed(versions.new, current, simpleName) : []
    if (meanings.length === 1 && meanings[0]?.name === name) continue
    const write = (client: ClientClass) => {
      const body = new ClientMethod(client)
      const nested = body.parameter(`${client.className(file.name)}.${identifier(simpleName)}`, 'nested')
      body.finish([assignedTo(classType(name))(body, nested)])
    }
    yield probe(target, 'callers', write)
    yield probe(target, 'implementers', (client) => {
      extend(client, versions.new, file, classType(file.name))
      write(client)
    })
  }
}

/** Any type arguments that the old bounds allowed, and what those bounds say about a wildcard. */
export function* typeArguments(target: Target): Generator<Probe> {
  const { versions, file } = target
  const { old, new: current } = versions
  const parameters = old.generics.parametersOf(file.name)
  const now = current.generics.parametersOf(file.name)
  const client = clientOf(versions, parameters)
  const allFit =
    now.length === parameters.length &&
    now.every(({ name, bounds }) =>
      bounds.every((bound) => client.scope.isSubtype({ kind: 'variable', name }, bound)),
    )
  const field = (args: readonly TypeArgument[]) =>
    probe(
      target,
      'callers',
      (owner) => owner.add(`${owner.type(classType(file.name, args))} field;`),
      allFit ? [] : ['source'],
    )
  yield field(ownType(old, file.name).args)
  yield field(parameters.map(() => UNBOUNDED))
  const passedAsCaptured = probe(target, 'callers', (owner) => {
    const declare = (typeParameters: string) =>
      `${typeParameters}void take(${owner.type(ownType(old, file.name))} value) {}`
    owner.add(owner.generic(parameters, declare))
    const body = new ClientMethod(owner)
    body.finish([`take(${body.value(anyOf(old, file.name))});`])
  })
  yield passedAsCaptured
  for (const [index, { bounds }] of parameters.entries()) {
    const at = (argument: TypeArgument) =>
      parameters.map((_, each) => (each === index ? argument : UNBOUNDED))
    const erased = bounds.map((bound) => erase(bound, parameters))
    const looser = now[index]?.bounds.map((bound) => erase(bound, now)) ?? []
    const isLost = (bound: JavaType) => !looser.some((each) => client.scope.isSubtype(each, bound))
    for (const upper of erased
      .flatMap((bound) => spellings(old, bound))
      .sort((a, b) => Number(isLost(b)) - Number(isLost(a)))) {
      yield probe(target, 'callers', (owner) => {
        const body = new ClientMethod(owner)
        body.finish([
          assignedTo(classType(file.name, at({ kind: 'wildcard', upper })))(
            body,
            body.value(anyOf(old, file.name)),
          ),
        ])
      })
    }
    for (const name of classesIn(erased)
      .flatMap((bound) => old.reach.subtypes(bound))
      .filter(old.reach.canName))
      yield field(at(classType(name)))
    for (const upper of bounds) {
      yield probe(target, 'callers', (owner) => {
        const body = new ClientMethod(owner)
        const given = classType(file.name, ownType(old, file.name).args.with(index, UNBOUNDED))
        body.finish([
          assignedTo(classType(file.name, at({ kind: 'wildcard', upper })))(body, body.value(given)),
        ])
      })
    }
  }
}

/** It takes Java 21 to compile this one. */
export function* recordPatterns(target: Target): Generator<Probe> {
  const { versions, file } = target
  const { old } = versions
  yield probe(target, 'callers', (client) => {
    const body = new ClientMethod(client)
    const own = ownType(old, file.name)
    const selector = body.value(own)
    const components = (file.recordComponents ?? []).map(
      (each) =>
        `${client.type(spelled(old, old.generics.typeIn(own, file, each)))} ${body.variableName(each.name)}`,
    )
    body.finish([`switch (${selector}) { case ${client.type(own)}(${components.join(', ')}) -> {} }`])
  })
}
