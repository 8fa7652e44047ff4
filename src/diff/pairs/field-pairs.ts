import type { Api } from '../../api/api.js'
import { isConstant, isFinal, isStatic, Visibility } from '../../api/members/member.js'
import { linkFailure, resolveField, type LinkFailure } from '../../api/members/linking.js'
import type { Field } from '../../api/members/members.js'
import { substitute } from '../../api/types/types.js'
import type { JavaType } from '../../classfile/java-type.js'
import { parseFieldSignature } from '../../classfile/signature.js'
import type { Audience } from '../../model/rule.js'
import { usableBy, type TypePair } from './type-pair.js'

/** A field that clients could use, and the field that the same name finds in the new version. */
export interface OldField {
  readonly type: TypePair
  readonly old: Field
  readonly new: Field | undefined
  readonly usedBy: Visibility
  readonly who: Audience
  readonly linkFailure: LinkFailure | undefined
}

export interface KeptField extends OldField {
  readonly new: Field
}

export interface NewField {
  readonly type: TypePair
  readonly new: Field
}

export function fieldUsableBy(type: TypePair, field: Field | undefined): Visibility {
  return field?.ambiguous ? Visibility.nobody : usableBy(type, field)
}

export function pairFields(type: TypePair, old: Field, current: Field | undefined): OldField {
  const usedBy = usableBy(type, old)
  return {
    type,
    old,
    new:
      current && type.newArguments
        ? { ...current, type: substitute(current.type, type.newArguments) }
        : current,
    usedBy,
    who: usedBy === Visibility.everybody ? 'callers' : 'implementers',
    // Compiled clients hold a constant's value and no reference to it.
    linkFailure: isConstant(old)
      ? undefined
      : linkFailure(old, usedBy, resolveField(type.versions.new, type.new, old.info)),
  }
}

/** Whether compiled assignments to the field now meet a final one. */
export function writesFail({ type, old }: OldField): boolean {
  const resolved = isFinal(old) ? undefined : resolveField(type.versions.new, type.new, old.info)
  return resolved !== undefined && isFinal(resolved)
}

/** The field's old and new type, as seen through `Box<T>` and through the raw `Box`. */
export function fieldTypes({ type, old, new: current }: KeptField): { old: JavaType; new: JavaType }[] {
  const seen = (api: Api, field: Field, raw: boolean) =>
    raw && !isStatic(field) && api.generics.parametersOf(field.owner.name).length > 0
      ? parseFieldSignature(field.info.descriptor)
      : field.type
  return type.spellings.map((spelling) => ({
    old: seen(type.versions.old, old, spelling.old),
    new: seen(type.versions.new, current, spelling.new),
  }))
}
