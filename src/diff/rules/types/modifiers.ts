import type { Api } from '../../../api/api.js'
import { reachableMembers } from '../../../api/declarations.js'
import type { Member } from '../../../api/members/member.js'
import { isInner } from '../../../api/types/generics.js'
import { isInterface } from '../../../api/hierarchy/hierarchy.js'
import { CONSTRUCTOR, lacksName } from '../../../api/members/members.js'
import { kindOf } from '../../../api/notation.js'
import { Access, has, type ClassFile } from '../../../classfile/model.js'
import { addition, binary, both, obvious, source, sourceIn, subtle, type Rule } from '../../rule.js'
import { canInstantiate, type TypePair } from '../../pairs/type-pair.js'

const wasOpen = ({ versions, old }: TypePair) => versions.old.reach.canSubclass(old.name)
const isOpen = ({ versions, new: current }: TypePair) => versions.new.reach.canSubclass(current.name)
const isFinal = (file: ClassFile) => has(file, Access.final | Access.enum)
const isSealed = (api: Api, file: ClassFile) => !isFinal(file) && api.reach.isSealed(file)
const isAnnotation = (file: ClassFile) => has(file, Access.annotation)
const sameKind = (type: TypePair) => isInterface(type.old) === isInterface(type.new)

function constructorImpacts(type: TypePair) {
  const built = canInstantiate(type.versions.old, type.old)
  return {
    impacts: [built && source('callers'), !isInterface(type.old) && wasOpen(type) && source('implementers')],
  }
}

export const typeModifierRules: readonly Rule[] = [
  {
    id: 'type-kind-changed',
    title: 'Kind of type changed',
    event: 'changed',
    explanation:
      'A class is now an interface or the reverse, or a type became or stopped being an annotation. ' +
      'The JVM calls a method of a class and of an interface in different ways, even where the source reads the same.',
    avoid: 'keep the old type and add the new kind under another name',
    reference: 'JVMS 5.4.3.3',
    witness: subtle('instantiate', 'extend', 'call-any-method', 'annotate', 'implement'),
    on: 'type-kind',
    test(type) {
      const { versions, old, new: current } = type
      if (sameKind(type) && isAnnotation(old) === isAnnotation(current)) return false
      const detail = `was ${kindOf(old)}, now ${kindOf(current)}`
      const annotated = isAnnotation(old) && source('callers')
      if (sameKind(type))
        return {
          impacts: [annotated, wasOpen(type) && source('implementers')],
          otherwise: 'addition',
          detail,
        }

      const error = 'IncompatibleClassChangeError'
      const inheritsMethods = versions.old.hierarchy
        .lineage(old.name)
        .files.some(
          (file) => !versions.old.owns(file.name) && file.superName !== undefined && file.methods.length > 0,
        )
      const isMethod = (member: Member) => 'exceptions' in member.info && member.info.name !== CONSTRUCTOR
      const isCallable = (member: Member) => isMethod(member) && !lacksName(versions.old, old.name, member)
      const called = inheritsMethods || reachableMembers(versions.old, old).some(isCallable)
      const impacts = [
        called && binary('callers', error),
        annotated,
        ...(versions.old.reach.canName(old.name) && canInstantiate(versions.old, old)
          ? both('callers', 'InstantiationError')
          : []),
        ...(wasOpen(type) ? both('implementers', error) : []),
      ]
      return { impacts, otherwise: isOpen(type) ? 'addition' : 'neutral', detail }
    },
  },
  {
    id: 'type-nesting-changed',
    title: 'Nesting of a type changed',
    event: 'changed',
    explanation:
      'A nested `Outer.Inner` is now a top-level `Outer$Inner`, or the reverse. Only the JVM takes them for one name.',
    avoid: 'keep it where it was',
    reference: 'JLS 13.1',
    witness: obvious('name'),
    on: 'type-nesting',
    test: (type) => type.old.nesting?.outer !== type.new.nesting?.outer && { impacts: [source('callers')] },
  },
  {
    id: 'type-now-static',
    title: 'Inner class now static',
    event: 'changed',
    explanation:
      'Its constructors no longer take an enclosing instance, so `outer.new Inner()` stops working.',
    avoid: 'keep the inner class and add a static one beside it',
    reference: 'JLS 8.1.3',
    traits: { ignoresRestOfDeclaration: true },
    witness: obvious('instantiate', 'extend'),
    on: 'type-nesting',
    test: (type) => isInner(type.old) && !isInner(type.new) && constructorImpacts(type),
  },
  {
    id: 'type-no-longer-static',
    title: 'Nested class no longer static',
    event: 'changed',
    explanation: 'Its constructors now need an enclosing instance, so `new Outer.Nested()` stops working.',
    avoid: 'keep it static, and pass the outer object to a new constructor',
    reference: 'JLS 8.1.3',
    traits: { ignoresRestOfDeclaration: true },
    witness: obvious('instantiate', 'extend', 'name'),
    on: 'type-nesting',
    test(type) {
      if (isInner(type.old) || !isInner(type.new)) return false
      // javac refuses a cast to an inner class, and a lambda that takes one, if the outer class is out of reach.
      const isOutOfReach = !type.versions.new.reach.isAccessible(type.new.nesting?.outer ?? '')
      return { impacts: [...constructorImpacts(type).impacts, isOutOfReach && source('callers')] }
    },
  },
  {
    id: 'type-now-final',
    title: 'Class now final',
    event: 'changed',
    explanation:
      'Clients could extend the class and no longer can. A class that had no constructor for them is not reported.',
    avoid: 'leave it open, and say in its Javadoc that it will become final',
    reference: 'JLS 13.4.2.3',
    traits: { ignoresRestOfDeclaration: true },
    witness: obvious('extend'),
    on: 'kept-type',
    test: (type) =>
      isFinal(type.new) && wasOpen(type) && { impacts: both('implementers', 'IncompatibleClassChangeError') },
  },
  {
    id: 'type-now-sealed',
    title: 'Type now sealed',
    event: 'changed',
    explanation: 'Clients could extend or implement the type, and now only its permitted subtypes can.',
    avoid: 'leave it open, and seal a new subtype instead',
    reference: 'JLS 13.4.2.1',
    traits: { ignoresRestOfDeclaration: true },
    witness: obvious('extend'),
    on: 'kept-type',
    test(type) {
      if (!isSealed(type.versions.new, type.new) || !wasOpen(type)) return false
      // Only scalac knows of Scala's `sealed`.
      return type.versions.new.language(type.new)?.language === 'scala' && !type.new.permittedSubclasses
        ? { impacts: [sourceIn('scala', 'implementers')] }
        : { impacts: both('implementers', 'IncompatibleClassChangeError') }
    },
  },
  {
    id: 'type-no-longer-final',
    title: 'Class no longer final',
    event: 'added',
    explanation: 'Clients can now extend the class.',
    traits: { ignoresRestOfDeclaration: true },
    on: 'kept-type',
    test: (type) => isFinal(type.old) && sameKind(type) && isOpen(type) && addition,
  },
  {
    id: 'type-no-longer-sealed',
    title: 'Type no longer sealed',
    event: 'added',
    explanation: 'Clients can now extend or implement the type.',
    caution: 'A `switch` that lists all its subtypes now needs a `default`.',
    traits: { ignoresRestOfDeclaration: true },
    on: 'kept-type',
    test: (type) => isSealed(type.versions.old, type.old) && sameKind(type) && isOpen(type) && addition,
  },
  {
    id: 'type-now-implementable',
    title: 'Type now implementable',
    event: 'added',
    explanation:
      'The type no longer has a package-private abstract method, so the subclasses of clients can be concrete.',
    traits: { ignoresRestOfDeclaration: true },
    on: 'kept-type',
    test: ({ versions, old, open }) =>
      open &&
      has(old, Access.abstract) &&
      versions.old.reach.hidesAbstractMethod(old) &&
      versions.new.reach.canImplement(old.name) &&
      addition,
  },
  {
    id: 'type-now-abstract',
    title: 'Class now abstract',
    event: 'changed',
    explanation: 'Clients could instantiate the class and no longer can.',
    avoid: 'keep it concrete, and give any new method a body',
    reference: 'JLS 13.4.1',
    traits: { ignoresRestOfDeclaration: true },
    witness: obvious('instantiate'),
    on: 'kept-type',
    test: (type) =>
      has(type.new, Access.abstract) &&
      canInstantiate(type.versions.old, type.old) && { impacts: both('callers', 'InstantiationError') },
  },
  {
    id: 'type-no-longer-abstract',
    title: 'Class no longer abstract',
    event: 'added',
    explanation: 'Clients can now instantiate the class.',
    traits: { ignoresRestOfDeclaration: true },
    on: 'kept-type',
    test: (type) => has(type.old, Access.abstract) && canInstantiate(type.versions.new, type.new) && addition,
  },
]
