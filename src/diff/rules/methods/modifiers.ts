import type { Api } from '../../../api/api.js'
import { isFinal, isStatic, Visibility } from '../../../api/members/member.js'
import { declaresDefault, isInterface } from '../../../api/hierarchy/hierarchy.js'
import { resolveMethod } from '../../../api/members/linking.js'
import type { Method } from '../../../api/members/members.js'
import { overrideSignature } from '../../../api/members/overriding.js'
import { sourceName } from '../../../api/notation.js'
import { erasedSignature } from '../../../api/types/generics.js'
import { classesIn, erase, sameTypes } from '../../../api/types/types.js'
import { Access, has } from '../../../classfile/model.js'
import type { KeptMethod } from '../../pairs/method-pairs.js'
import { brokenCalls, useOf } from '../../pairs/method-uses.js'
import { addition, binary, obvious, source, subtle, type Rule } from '../../rule.js'
import { linkImpact } from '../linkage.js'

/** A client's override has the descriptor of its own signature, and a bridge with the old method's. */
function overrideCollides({ type, old, new: current }: KeptMethod): boolean {
  const variables = [
    ...old.signature.typeParameters,
    ...type.versions.old.generics.parametersOf(type.old.name),
  ]
  const own = [...old.signature.parameters, old.signature.result].map((part) => erase(part, variables))
  const { parameters, result } = erasedSignature(current.owner, current.info)
  return old.info.descriptor === current.info.descriptor || sameTypes(own, [...parameters, result])
}

/**
 * To write `Consumer<Plug> c = lamp::connect`, a client must be able to name the types of the parameters.
 * A static method needs the name of its type too.
 */
function canBeReferredTo({ type, old }: KeptMethod): boolean {
  const qualifier = isStatic(old) ? [type.old.name] : []
  return [...qualifier, ...classesIn(old.signature.parameters)].every(type.versions.old.reach.canName)
}

function staticChange(method: KeptMethod) {
  const { type, old } = method
  // `lamp.on()` still compiles once a class's `on` is static. Only `lamp::on` does not.
  // The reverse breaks `Lamp.on()`, which takes a name.
  const shows = isStatic(old)
    ? type.versions.old.reach.canName(type.old.name)
    : isInterface(type.new) || canBeReferredTo(method)
  // A raw receiver no longer erases the parameters.
  const raw = shows ? undefined : type.spellings.find((spelling) => spelling.old)
  const [call] = raw ? brokenCalls(useOf(type, old, method.new, raw)) : []
  return {
    impacts: [
      linkImpact(method, 'Method'),
      (shows || call) && source(method.who),
      method.overridable && source('implementers'),
    ],
    call,
  }
}

export const methodModifierRules: readonly Rule[] = [
  {
    id: 'method-now-static',
    title: 'Method now static',
    event: 'changed',
    explanation:
      'Compiled calls use another instruction. A call still compiles, but `object::method` and overrides do not.',
    avoid: 'keep the instance method, and add a static one under another name',
    reference: 'JLS 13.4.19',
    traits: { ignoresRestOfDeclaration: true },
    witness: subtle('refer-to-method', 'call', 'override'),
    on: 'kept-method',
    test: (method) => !isStatic(method.old) && isStatic(method.new) && staticChange(method),
  },
  {
    id: 'method-no-longer-static',
    title: 'Method no longer static',
    event: 'changed',
    explanation: 'Calls now need an instance.',
    avoid: 'keep the static method, and add an instance method under another name',
    reference: 'JLS 13.4.19',
    traits: { ignoresRestOfDeclaration: true },
    witness: obvious('call', 'override'),
    on: 'kept-method',
    test: (method) => isStatic(method.old) && !isStatic(method.new) && staticChange(method),
  },
  {
    id: 'method-now-final',
    title: 'Method now final',
    event: 'changed',
    explanation: 'Subclasses could override the method, or hide it if it is static, and no longer can.',
    avoid: 'leave it open, and say in its Javadoc that it will become final',
    reference: 'JLS 13.4.17',
    traits: { ignoresRestOfDeclaration: true },
    witness: obvious('override'),
    on: 'kept-method',
    test(method) {
      if (!isFinal(method.new) || !method.overridable) return false
      const links = isStatic(method.old) || isStatic(method.new) || !overrideCollides(method)
      return {
        impacts: [!links && binary('implementers', 'IncompatibleClassChangeError'), source('implementers')],
      }
    },
  },
  {
    id: 'method-no-longer-final',
    title: 'Method no longer final',
    event: 'added',
    explanation: 'Subclasses can now override the method.',
    traits: { ignoresRestOfDeclaration: true },
    on: 'kept-method',
    test: ({ type, old, new: current }) =>
      type.open &&
      isFinal(old) &&
      !isFinal(current) &&
      overrideSignature(type.versions.new, current.signature) &&
      addition,
  },
  {
    id: 'method-now-abstract',
    title: 'Method now abstract',
    event: 'changed',
    explanation: 'The method has lost its body, declared or inherited, so subclasses that rely on it break.',
    avoid: 'keep a body, even one that throws `UnsupportedOperationException`',
    reference: 'JLS 13.4.16',
    traits: { ignoresRestOfDeclaration: true },
    witness: subtle('call-super', 'implement'),
    on: 'kept-method',
    test({ type, old, new: current }) {
      if (!type.open || old.abstract || !current.abstract) return false
      // The error is thrown by a call on an object, so a client must be able to write a concrete subclass.
      const isMet = type.versions.old.reach.canImplement(type.old.name)
      return { impacts: [isMet && binary('implementers', 'AbstractMethodError'), source('implementers')] }
    },
  },
  {
    id: 'method-no-longer-abstract',
    title: 'Method no longer abstract',
    event: 'changed',
    explanation:
      'Subclasses may now leave the method out. If it was the only abstract method of an interface, ' +
      'the interface is no longer functional, and lambdas for it stop compiling.',
    avoid: 'keep exactly one abstract method in an interface that lambdas implement',
    reference: 'JLS 9.8',
    traits: { ignoresRestOfDeclaration: true },
    witness: subtle('write-lambda'),
    on: 'kept-method',
    test({ type, old, new: current }) {
      if (!type.open || !old.abstract || current.abstract) return false
      const lambdasBreak = type.versions.old.functionalMethod(type.old.name) !== undefined
      return lambdasBreak
        ? { impacts: [source('implementers')], detail: 'no longer takes the same lambdas' }
        : addition
    },
  },
  {
    id: 'method-now-native',
    title: 'Method now native',
    event: 'changed',
    explanation:
      'The method has lost its body, so calls fail unless native code supplies one. That is a break if the ' +
      'library neither loads a native library nor ships one in its JAR.',
    avoid: 'keep a body in Java, or load a native library that implements the method',
    caution: 'Calls throw `UnsatisfiedLinkError` wherever the native library is missing or lacks the method.',
    reference: 'JVMS 5.6',
    traits: { ignoresRestOfDeclaration: true, outlastsRecompiling: true },
    witness: obvious('call'),
    on: 'kept-method',
    test({ type: { versions }, old, new: current, who }) {
      // The JDK and dependencies bring the code for their own native methods, such as `Object.hashCode()`.
      const needsCode = (api: Api, { info, owner }: Method) =>
        has(info, Access.native) && api.owns(owner.name)
      if (old.abstract || !needsCode(versions.new, current) || needsCode(versions.old, old)) return false
      const isUnbound = !versions.new.nativeCode.mayImplement(current.owner.name)
      return { impacts: [isUnbound && binary(who, 'UnsatisfiedLinkError')], otherwise: 'neutral' }
    },
  },
  {
    id: 'method-moved-to-hidden-type',
    title: 'Method moved to a hidden type',
    event: 'changed',
    explanation:
      'The method is now inherited from a package-private type, and has no bridge because it is static, final, ' +
      'abstract or in an interface. Calls link, but a compiled method reference needs access to the declaring type.',
    avoid: 'declare the method in the public type too, and delegate',
    reference: 'JVMS 5.4.3.5',
    witness: subtle('refer-to-method'),
    on: 'kept-method',
    test(method) {
      const { type, old, new: current, usedBy, linkFailure } = method
      // `lamp::on` compiles to a reference to the type that declares `on`. So only that type is affected, not its heirs.
      if (usedBy !== Visibility.everybody || linkFailure || old.owner !== type.old) return false
      const { name, descriptor } = old.info
      const owner = resolveMethod(type.versions.new, type.new, name, descriptor)?.owner
      if (!owner || has(owner, Access.public) || !canBeReferredTo(method)) return false
      // The JVM treats an inherited interface method as the class's own, so it stays accessible. It does the same
      // for an interface's inherited abstract methods, if the interface has any default method.
      const hasDefaults = () => type.versions.new.hierarchy.lineage(type.new.name).files.some(declaresDefault)
      const isCredited = isInterface(owner) && (!isInterface(type.new) || (current.abstract && hasDefaults()))
      // Where several interfaces declare the abstract method, the JVM takes the topmost.
      const topmost = current.overridden.findLast((above) => above.info.descriptor === descriptor)?.owner
      if (current.abstract && isInterface(owner) && topmost && has(topmost, Access.public)) return false
      const detail = `now declared in ${sourceName(owner.name)}`
      return (
        has(type.old, Access.public) &&
        !isCredited && { impacts: [binary('callers', 'IllegalAccessError')], detail }
      )
    },
  },
]
