import { keepsLambdas } from '../../../api/calls/passing.js'
import { Visibility, visibilityOf } from '../../../api/members/member.js'
import { sourceName, typeText } from '../../../api/notation.js'
import { classesIn } from '../../../api/types/types.js'
import { Access, has } from '../../../classfile/model.js'
import { binary, source, subtle, type Rule } from '../../rule.js'
import type { Versions } from '../../versions.js'

function lostSupertypeImpacts({ old, new: current }: Versions, type: string, supertype: string) {
  // A type that is missing may extend one from elsewhere, but hardly one of this library's.
  if (!old.owns(supertype)) current.hierarchy.doubt(current.hierarchy.lineage(type).missing)
  const file = old.hierarchy.find(supertype)
  const error = file && has(file, Access.interface) ? 'IncompatibleClassChangeError' : 'VerifyError'
  // The verifier lets anything pass for an interface, and no other check can involve a hidden one.
  const isChecked = error === 'VerifyError' || old.reach.canName(supertype)
  return [isChecked && binary('callers', error), source('callers')]
}

export const inheritanceRules: readonly Rule[] = [
  {
    id: 'supertype-removed',
    title: 'Supertype removed',
    event: 'changed',
    explanation:
      'The type no longer extends or implements a type that clients can name or must pass, directly or through another. ' +
      'It cannot be assigned to that type, and loses what it inherited from it.',
    avoid: 'keep the supertype, if only through a new class in between',
    reference: 'JLS 13.4.4',
    traits: { ignoresRestOfDeclaration: true },
    witness: subtle('widen'),
    on: 'supertype',
    test: ({ type, name, new: current }) =>
      !current && {
        impacts: lostSupertypeImpacts(type.versions, type.new.name, name),
        detail: `no longer a ${sourceName(name)}`,
      },
  },
  {
    id: 'supertype-arguments-changed',
    title: 'Type arguments of a supertype changed',
    event: 'changed',
    explanation:
      'The type can no longer be assigned to the parameterization of its supertype that clients spell.',
    avoid: 'keep the type arguments',
    reference: 'JLS 4.10.2',
    traits: { ignoresRestOfDeclaration: true },
    witness: subtle('widen'),
    on: 'supertype',
    test({ type, old, new: current }) {
      if (!old || !current || !classesIn(old.args).every(type.versions.old.reach.canName)) return false
      const before = typeText(type.versions.old.generics.withSourceNames(type.old, old))
      const after = typeText(type.versions.new.generics.withSourceNames(type.new, current))
      return { impacts: [source('callers')], detail: `was a ${before}, now a ${after}` }
    },
  },
  {
    id: 'supertype-added',
    title: 'Supertype added',
    event: 'added',
    explanation:
      'The type extends or implements another type that clients can name. What it inherits is not listed.',
    traits: { ignoresRestOfDeclaration: true },
    on: 'supertype',
    test({ type, name, old }) {
      if (old) return false
      const { hierarchy } = type.versions.new
      // What is not found may bring abstract methods along.
      if (type.open && has(type.new, Access.abstract)) hierarchy.doubt(hierarchy.lineage(name).missing)
      const isException = hierarchy.lineage(name).has('java.lang.Throwable')
      const caution = isException
        ? 'A multi-catch that lists both exceptions, or a catch of this one after the other, no longer compiles.'
        : undefined
      return { otherwise: 'addition', detail: `now a ${sourceName(name)}`, caution }
    },
  },
  {
    id: 'nested-type-no-longer-inherited',
    title: 'Nested type no longer inherited',
    event: 'changed',
    explanation:
      'Clients could name an inherited nested type through this one, as `Sub.Nested`. ' +
      'That name is now gone, ambiguous, or means another type.',
    avoid: 'keep inheriting it, and give a new nested type another name',
    reference: 'JLS 8.5',
    traits: { ignoresRestOfDeclaration: true },
    witness: subtle('name-member-type'),
    on: 'member-type',
    test({ type, old, new: current }) {
      const { versions } = type
      const usable =
        visibilityOf(old) === Visibility.everybody || (type.open && visibilityOf(old) > Visibility.nobody)
      const visible = current.filter(
        (inner) => current.length === 1 || visibilityOf(inner) > Visibility.nobody,
      )
      if (visible.length === 1 && visible[0]?.name === old.name) return false
      if (!usable || old.outer === type.old.name || !versions.old.reach.canName(old.name)) return false
      // One that was removed has a finding of its own.
      if (versions.old.owns(old.name) && !versions.new.owns(old.name)) return false
      const detail = `${sourceName(type.old.name)}.${old.simpleName} no longer means ${sourceName(old.name)}`
      return {
        impacts: [source(visibilityOf(old) === Visibility.everybody ? 'callers' : 'implementers')],
        detail,
      }
    },
  },
  {
    id: 'hidden-type-supertype-changed',
    title: 'Supertypes of a hidden type changed',
    event: 'changed',
    explanation:
      'A member hands out a type that clients cannot name. They can still assign it to its public supertypes, ' +
      'so losing one, or changing its type arguments, breaks them. Gaining one is new API.',
    avoid: 'keep the supertype, and declare the member with a public type',
    reference: 'JLS 13.4.4',
    witness: subtle('widen'),
    on: 'leak',
    test({ versions, hidden, supertype, change, inDescriptor }) {
      const relation = { lost: 'no longer a', retyped: 'no longer the same', gained: 'now a' }[change]
      const detail = `${sourceName(hidden)} is ${relation} ${sourceName(supertype)}`
      if (change === 'gained') return { otherwise: 'addition', detail }
      const isLinked = change === 'lost' && inDescriptor
      return {
        impacts: isLinked ? lostSupertypeImpacts(versions, hidden, supertype) : [source('callers')],
        detail,
      }
    },
  },
  {
    id: 'hidden-type-takes-other-lambdas',
    title: 'A hidden interface takes other lambdas',
    event: 'changed',
    explanation:
      'A method takes a public interface that is nested in a hidden class. Clients cannot name it, but they pass ' +
      'lambdas for it, and those no longer fit.',
    avoid: 'keep its one abstract method as it was',
    reference: 'JLS 15.27.3',
    witness: subtle('pass-lambda'),
    on: 'unnamed-function',
    test: ({ versions, old, client }) =>
      !keepsLambdas(client(), versions.old.generics.inheritedAs(old.name, old.name)) && {
        impacts: [source('callers')],
      },
  },
]
