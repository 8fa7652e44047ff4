import { resolveMethod } from '../../../api/members/linking.js'
import { Access, has } from '../../../classfile/model.js'
import { binary, type Rule } from '../../rule.js'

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
    test({ type, new: added }) {
      const { old } = type.versions
      if (!added.abstract || !has(type.new, Access.abstract)) return false
      if (old.language(type.old)?.language !== 'scala' || !old.reach.canSubclass(type.old.name)) return false
      const wasAsked = resolveMethod(old, type.old, added.info.name, added.info.descriptor)
      return (
        !(wasAsked && has(wasAsked.info, Access.abstract)) && {
          impacts: [binary('implementers', 'AbstractMethodError')],
        }
      )
    },
  },
]
