// Values that are assigned to a supertype, or passed where the library takes one that has no name.
import { argumentsFor } from '../../api/calls/arguments.js'
import type { Argument } from '../../api/calls/call.js'
import { clientOf } from '../../api/client.js'
import { isFinal, isStatic, memberVisibility, Visibility } from '../../api/members/member.js'
import { CONSTRUCTOR, methodsNamed, lacksName } from '../../api/members/members.js'
import { TypeScope } from '../../api/types/subtyping.js'
import { classesIn, classType, erase, UNBOUNDED } from '../../api/types/types.js'
import type { JavaType, TypeArgument } from '../../classfile/java-type.js'
import { ClientMethod } from '../java/client-method.js'
import { membersNamed, providersOf, resultOf } from '../java/providers.js'
import { anyOf, ownType, spelled } from '../java/spelling.js'
import { identifier } from '../java/unit.js'
import { receiverOf } from './call-text.js'
import { probe, rawness, type Probe, type Target } from './probe.js'
import { parameterizations } from './results.js'

const list = 'java.util.List'

/** Returns the value as its supertype. The prover knows that shape, and checks what the verifier lets pass. */
export function* widenings(target: Target): Generator<Probe> {
  const { versions, file, finding } = target
  const { old } = versions
  const { supertype } = finding
  if (supertype === undefined) return
  if (!old.reach.canName(supertype)) {
    const handedOut = finding.old?.info && membersNamed(old, file, finding.old.info.name).map(resultOf)
    for (const given of handedOut ?? [classType(file.name)]) yield* passings(target, supertype, given)
    return
  }
  const info = finding.old?.info
  const member = info && membersNamed(old, file, info.name).find((each) => each.info === info)
  for (const raw of rawness(target)) {
    const own = ownType(old, file.name, raw)
    if (!member) {
      const wide = raw ? classType(supertype) : spelled(old, old.generics.inheritedAs(file.name, supertype))
      const returning = (type: JavaType, given: JavaType) =>
        probe(target, 'callers', (client) => {
          const body = new ClientMethod(client)
          body.finish([`return ${body.value(given)};`], `${client.type(type)} widen`)
        })
      const { generics, hierarchy } = versions.new
      const isKept = hierarchy.lineage(file.name).has(supertype)
      const wasRaw = wide.kind === 'class' && old.generics.isRaw(wide)
      if (isKept && wasRaw) yield* parameterizations(old, wide).map((type) => returning(type, own))
      // A raw type converts to any parameterization, but is no subtype of one.
      const asElement = returning(
        classType(list, [{ kind: 'wildcard', upper: wide }]),
        classType(list, [own]),
      )
      const isNowRaw =
        isKept && (generics.isRaw(own) || generics.isRaw(generics.inheritedAs(file.name, supertype)))
      yield* isNowRaw ? [asElement, returning(wide, own)] : [returning(wide, own), asElement]
      continue
    }
    const who = memberVisibility(member) === Visibility.everybody ? 'callers' : 'implementers'
    const handedOut = (body: ClientMethod) =>
      body.access(receiverOf(target, member, { receiver: own, who }, body), member)
    const scope = new TypeScope(old, [])
    const widened = (type: JavaType): JavaType => {
      if (type.kind === 'array') return { kind: 'array', element: widened(type.element) }
      if (type.kind !== 'class') return type
      if (!old.reach.canName(type.name)) return spelled(old, scope.asSuper(type, supertype) ?? type)
      const contain = (arg: TypeArgument): TypeArgument => {
        const upper = arg.kind === 'wildcard' ? arg.upper : arg
        return upper && !classesIn([arg]).every(old.reach.canName)
          ? { kind: 'wildcard', upper: widened(upper) }
          : arg
      }
      return classType(type.name, type.args.map(contain))
    }
    const result = widened(resultOf(member))
    if (result.kind !== 'primitive') {
      yield probe(target, 'callers', (client) => {
        const body = new ClientMethod(client)
        body.finish([`return ${handedOut(body)};`], `${client.type(result)} widen`)
      })
    }
    if (!('signature' in member) || member.signature.throws.length === 0) continue
    yield probe(
      target,
      'callers',
      (client) => {
        const body = new ClientMethod(client)
        const quiet = { ...member, signature: { ...member.signature, throws: [] } }
        body.declareThrown([classType(supertype)])
        body.finish([`${body.access(receiverOf(target, member, { receiver: own, who }, body), quiet)};`])
      },
      ['source'],
    )
  }
}

/** Lambdas for an interface that clients cannot name, passed to a method or assigned to a field. */
export function* passedLambdas(target: Target): Generator<Probe> {
  const { versions, file } = target
  yield* passings(target, file.name, undefined)
  for (const { holder, member, unwrap } of providersOf(versions.old, file.name)) {
    if ('signature' in member || isFinal(member) || unwrap) continue
    for (const lambda of lambdasFor(target)) {
      yield probe(target, 'callers', (client) => {
        const body = new ClientMethod(client)
        body.finish([`${body.access(body.value(holder), member)} = ${body.argument(lambda)};`])
      })
    }
  }
}

function lambdasFor({ versions, file }: Target): Argument[] {
  const all = argumentsFor(clientOf(versions, []), anyOf(versions.old, file.name))
  return all.filter(({ kind }) => kind === 'lambda')
}

/** Calls the members that take a type without a name, and passes a value of `given` or else a lambda. */
function* passings(target: Target, wanted: string, given: JavaType | undefined): Generator<Probe> {
  const { versions } = target
  const { old } = versions
  for (const holder of old.classNames.filter(old.reach.isAccessible)) {
    const isNamed = old.reach.canName(holder)
    const file = old.hierarchy.find(holder)
    const lineage = old.hierarchy.lineage(holder).files.filter((each) => each.mayMention(wanted))
    if (!file || lineage.length === 0) continue
    const bounded = old.generics.parametersOf(holder).map(({ bounds }) => classesIn(bounds).includes(wanted))
    if (given && isNamed && bounded.includes(true)) {
      const args = bounded.map((isBounded) => (isBounded ? given : UNBOUNDED))
      yield probe(
        target,
        'callers',
        (client) => client.add(`${client.type(classType(holder, args))} field;`),
        ['source'],
      )
    }
    const methodNames = new Set(lineage.flatMap(({ methods }) => methods.map(({ name }) => name)))
    for (const method of [...methodNames].flatMap((name) => methodsNamed(old, file, name))) {
      if (memberVisibility(method) < Visibility.everybody || lacksName(old, holder, method)) continue
      const variables = [...method.signature.typeParameters, ...old.generics.parametersOf(holder)]
      const erased = method.signature.parameters.map((type) => erase(type, variables))
      const position = erased.findIndex((type) => classesIn([type]).includes(wanted))
      if (position < 0) continue
      const options = given ? [{ kind: 'value', type: given } as const] : lambdasFor(target)
      for (const argument of options) {
        yield probe(target, 'callers', (owner) => {
          const body = new ClientMethod(owner)
          const receiver = () =>
            isStatic(method) && isNamed ? owner.className(holder) : body.value(classType(holder))
          const start =
            method.info.name === CONSTRUCTOR
              ? `new ${owner.className(holder)}`
              : `${receiver()}.${identifier(method.info.name)}`
          const args = erased.map((type, index) =>
            index === position ? body.argument(argument) : body.value(type),
          )
          body.mayThrow(method.signature.throws)
          body.finish([`${start}(${args.join(', ')});`])
        })
      }
    }
  }
}
