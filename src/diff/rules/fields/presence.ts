import { isConstant, isEnumConstant, memberVisibility, Visibility } from '../../../api/members/member.js'

import { fieldUsableBy, writesFail, type OldField } from '../../pairs/field-pairs.js'
import { addition, binary, obvious, source, type Rule } from '../../rule.js'
import { linkImpact } from '../linkage.js'

function removal(field: OldField) {
  const { hierarchy } = field.type.versions.new
  if (!isEnumConstant(field.old)) hierarchy.doubt(hierarchy.lineage(field.type.new.name).missing)
  const detail = isConstant(field.old) ? 'compiled clients keep their copy of the value' : undefined
  return { impacts: [linkImpact(field, 'Field'), source(field.who)], detail }
}

export const fieldPresenceRules: readonly Rule[] = [
  {
    id: 'field-removed',
    title: 'Field removed',
    event: 'removed',
    explanation:
      'The type no longer declares or inherits the field. For a compile-time constant, only source breaks.',
    avoid: 'keep the field and mark it `@Deprecated`',
    reference: 'JLS 13.4.8',
    traits: { removal: true },
    witness: obvious('read'),
    on: 'old-field',
    test: (field) => !field.new && !isEnumConstant(field.old) && removal(field),
  },
  {
    id: 'enum-constant-removed',
    title: 'Enum constant removed',
    event: 'removed',
    explanation: 'The constant is gone, or is now a plain field, which cannot label a `case`.',
    avoid: 'keep the constant and mark it `@Deprecated`',
    reference: 'JLS 13.4.26',
    traits: { removal: true },
    witness: obvious('read', 'use-as-constant'),
    on: 'old-field',
    test: (field) =>
      isEnumConstant(field.old) && (!field.new || !isEnumConstant(field.new)) && removal(field),
  },
  {
    id: 'field-less-accessible',
    title: 'Field less accessible or ambiguous',
    event: 'changed',
    explanation:
      'Some clients that could use the field no longer can: its access is narrower, a field with narrower ' +
      'access hides it, or a second inherited field makes its name ambiguous.',
    avoid: 'keep its access, and give any new field another name',
    reference: 'JLS 13.4.7',
    traits: { narrowsAccess: true },
    witness: obvious('read', 'write'),
    on: 'old-field',
    test(field) {
      const { type, old, new: current, usedBy, who } = field
      if (!current) return false
      const hidden = old.reach === 'source' && current.reach === 'link-only'
      if (fieldUsableBy(type, current) >= usedBy && !hidden) return false
      const link = linkImpact(field, 'Field') ?? (writesFail(field) && binary(who, 'IllegalAccessError'))
      return {
        impacts: [link, source(who)],
        detail: current.ambiguous ? 'its name is now ambiguous' : undefined,
        leavesApi: hidden || memberVisibility(current) === Visibility.nobody,
      }
    },
  },
  {
    id: 'field-added',
    title: 'Field added',
    event: 'added',
    explanation: 'Clients can use a field that they could not use before.',
    on: 'new-field',
    test: ({ type, new: field }) =>
      !isEnumConstant(field) && fieldUsableBy(type, field) > Visibility.nobody && addition,
  },
  {
    id: 'enum-constant-added',
    title: 'Enum constant added',
    event: 'added',
    explanation: 'The enum has another constant.',
    caution:
      'A `switch` that must be exhaustive and has no `default` stops compiling, and a compiled one throws on the new constant.',
    reference: 'JLS 13.4.26',
    on: 'new-field',
    test: ({ new: field }) => isEnumConstant(field) && addition,
  },
]
