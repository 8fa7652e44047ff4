import { clientOf } from '../../../api/client.js'
import { takesAll } from '../../../api/calls/passing.js'
import { servesAs } from '../../../api/types/conversions.js'
import { isConstant, isDeprecated, isEnumConstant, isFinal, isStatic } from '../../../api/members/member.js'

import type { Field } from '../../../api/members/members.js'
import { classesIn, sameType } from '../../../api/types/types.js'
import { Access, has } from '../../../classfile/model.js'
import { fieldTypes, fieldUsableBy, writesFail, type KeptField } from '../../pairs/field-pairs.js'
import { swapsHiddenType } from '../../pairs/type-pair.js'
import { addition, binary, deprecation, neutral, obvious, source, subtle, type Rule } from '../../rule.js'
import { linkImpact } from '../linkage.js'

const linkImpactOf = (field: KeptField, failure: KeptField['linkFailure']) =>
  field.linkFailure === failure && linkImpact(field, 'Field')

const isNamed = ({ type }: KeptField) => type.versions.old.reach.canName(type.old.name)

/** A constant expression names a static field through its type, and an instance field only in a subclass (JLS 15.29). */
const labelsCases = (kept: KeptField, field: Field) =>
  isConstant(field) && (isStatic(field) ? isNamed(kept) : kept.type.open)

export const fieldChangeRules: readonly Rule[] = [
  {
    id: 'field-type-changed',
    title: 'Field type changed',
    event: 'changed',
    explanation:
      'Compiled clients name the erased type of the field. Reads compile if the new type is narrower, writes if it is wider.',
    avoid: 'keep the field, and add one with the new type under another name',
    reference: 'JLS 13.4.8',
    witness: subtle('read', 'write'),
    on: 'kept-field',
    test(field) {
      const { type, old } = field
      const changes = fieldTypes(field).filter((types) => !sameType(types.old, types.new))
      const client = type.client()
      const compiles = changes.every(
        (types) =>
          servesAs(client, types.new, types.old) && (isFinal(old) || takesAll(client, types.old, types.new)),
      )
      const back = clientOf(
        { old: type.versions.new, new: type.versions.new },
        type.versions.new.generics.parametersOf(type.new.name),
      )
      const offersMore =
        !type.spellings[0].new &&
        !sameType(old.type, field.new.type) &&
        !swapsHiddenType(type, classesIn([old.type]), classesIn([field.new.type])) &&
        !servesAs(back, old.type, field.new.type)
      return {
        impacts: [
          old.info.descriptor !== field.new.info.descriptor && linkImpact(field, 'Field'),
          // The old descriptor may now find a supertype's constant.
          !isFinal(field.new) && writesFail(field) && binary(field.who, 'IllegalAccessError'),
          !compiles && source(field.who),
        ],
        otherwise: offersMore ? 'addition' : undefined,
      }
    },
  },
  {
    id: 'field-now-static',
    title: 'Field now static',
    event: 'changed',
    explanation:
      'Source may name a static field through an instance, but compiled clients use another instruction.',
    avoid: 'keep the instance field',
    reference: 'JLS 13.4.10',
    traits: { ignoresRestOfDeclaration: true },
    witness: obvious('read'),
    on: 'kept-field',
    test: (field) =>
      !isStatic(field.old) &&
      isStatic(field.new) && {
        impacts: [linkImpactOf(field, 'static-mismatch')],
        ...(isNamed(field) && addition),
      },
  },
  {
    id: 'field-no-longer-static',
    title: 'Field no longer static',
    event: 'changed',
    explanation: 'Uses of the field now need an instance.',
    avoid: 'keep the static field',
    reference: 'JLS 13.4.10',
    traits: { ignoresRestOfDeclaration: true },
    witness: obvious('read'),
    on: 'kept-field',
    test: (field) =>
      isStatic(field.old) &&
      !isStatic(field.new) && {
        impacts: [linkImpactOf(field, 'static-mismatch'), isNamed(field) && source(field.who)],
      },
  },
  {
    id: 'field-now-final',
    title: 'Field now final',
    event: 'changed',
    explanation: 'Clients could assign to the field and no longer can.',
    avoid: 'leave it writable, and mark it `@Deprecated`',
    reference: 'JLS 13.4.9',
    traits: { ignoresRestOfDeclaration: true },
    witness: obvious('write'),
    on: 'kept-field',
    test: (field) =>
      !isFinal(field.old) &&
      isFinal(field.new) && {
        impacts: [writesFail(field) && binary(field.who, 'IllegalAccessError'), source(field.who)],
      },
  },
  {
    id: 'field-no-longer-final',
    title: 'Field no longer final',
    event: 'added',
    explanation: 'Clients can now assign to the field.',
    traits: { ignoresRestOfDeclaration: true },
    on: 'kept-field',
    test: (field) => isFinal(field.old) && !isFinal(field.new) && !labelsCases(field, field.old) && addition,
  },
  {
    id: 'field-no-longer-constant',
    title: 'Field no longer a constant',
    event: 'changed',
    explanation:
      'The field is no longer a compile-time constant, so it cannot label a `case` or be the value of an annotation.',
    avoid: 'keep it `final`, with a constant expression for its value',
    reference: 'JLS 15.29',
    traits: { ignoresRestOfDeclaration: true },
    witness: subtle('use-as-constant'),
    on: 'kept-field',
    test: (field) =>
      labelsCases(field, field.old) &&
      !isConstant(field.new) && { impacts: [source(isStatic(field.old) ? field.who : 'implementers')] },
  },
  {
    id: 'field-now-constant',
    title: 'Field now a constant',
    event: 'added',
    explanation: 'The field can now label a `case` or be the value of an annotation.',
    traits: { ignoresRestOfDeclaration: true },
    on: 'kept-field',
    test(field) {
      const { old, new: current } = field
      if (isEnumConstant(current)) return !isEnumConstant(old) && has(field.type.old, Access.enum) && addition
      const caution = 'Clients now copy its value when they compile, and will not see a later change.'
      return isFinal(old) && !isConstant(old) && labelsCases(field, current) && { ...addition, caution }
    },
  },
  {
    id: 'constant-value-changed',
    title: 'Constant value changed',
    event: 'changed',
    explanation: 'A compile-time constant has another value.',
    caution: 'Compiled clients keep the old value until they are recompiled.',
    reference: 'JLS 13.4.9',
    on: 'kept-field',
    test: ({ old, new: current }) =>
      isConstant(old) &&
      isConstant(current) &&
      old.info.descriptor === current.info.descriptor &&
      !Object.is(old.info.constant, current.info.constant) &&
      neutral,
  },
  {
    id: 'field-more-accessible',
    title: 'Field more accessible',
    event: 'added',
    explanation: 'A protected field is now public.',
    on: 'kept-field',
    test: ({ type, new: current, usedBy }) => fieldUsableBy(type, current) > usedBy && addition,
  },
  {
    id: 'field-deprecated',
    title: 'Field deprecated',
    event: 'deprecated',
    explanation:
      'The field or enum constant is newly deprecated. Semantic versioning asks for a minor release.',
    traits: { ignoresRestOfDeclaration: true },
    on: 'kept-field',
    test: ({ type, old, new: current }) =>
      isDeprecated(current) &&
      !isDeprecated(old) &&
      type.versions.new.owns(current.owner.name) &&
      deprecation,
  },
]
