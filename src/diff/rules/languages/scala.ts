import { resolveMethod } from '../../../api/members/linking.js'
import { Access, has } from '../../../classfile/model.js'
import type { NewMethod } from '../../pairs/method-pairs.js'
import { binary, type Hit, type Rule } from '../../rule.js'

/** Whether the new version has an abstract method that compiled subclasses did not have to implement. */
function unimplemented({ type, new: { abstract, info } }: NewMethod): Hit | false {
  const { old } = type.versions
  if (!abstract || !has(type.new, Access.abstract)) return false
  if (old.language(type.old)?.language !== 'scala' || !old.reach.canSubclass(type.old.name)) return false
  // A bridge or forwarder that source does not see may implement it.
  const after = resolveMethod(type.versions.new, type.new, info.name, info.descriptor)
  if (after && !has(after.info, Access.abstract)) return false
  const before = resolveMethod(old, type.old, info.name, info.descriptor)
  return (
    !(before && has(before.info, Access.abstract)) && {
      impacts: [binary('implementers', 'AbstractMethodError')],
    }
  )
}

export const scalaRules: readonly Rule[] = [
  {
    id: 'scala-member-unimplemented',
    title: 'Compiled Scala implementers lack a member',
    event: 'added',
    explanation:
      'A Scala trait or class has a new member that its compiled subclasses do not implement. That is so for an ' +
      'abstract member, and also for a `val`, `var` or `super` call in a trait, which scalac puts into each class ' +
      'that mixes the trait in.',
    avoid: 'make it a `def` with a body, or put it into a new trait',
    reference: 'Scala: Binary compatibility for library authors',
    traits: { bindsOverrides: true },
    on: 'intruding-method',
    test: unimplemented,
  },
  {
    id: 'scala-abstract-member-retyped',
    title: 'Abstract Scala member has another erasure',
    event: 'changed',
    explanation:
      'The JVM types of an abstract member changed, as when its result is narrowed. Compiled subclasses implement ' +
      'only the old form, even where a bridge keeps callers linking.',
    avoid: 'keep its types, and add a member with a body for the new ones',
    reference: 'Scala: Binary compatibility for library authors',
    traits: { bindsOverrides: true },
    on: 'kept-method',
    test: (method) => method.old.info.descriptor !== method.new.info.descriptor && unimplemented(method),
  },
]
