import {
  Access,
  has,
  type Annotation,
  type ClassFile,
  type FieldInfo,
  type MethodInfo,
} from '../../classfile/model.js'
import type { LanguageMember, LanguageView } from '../../languages/language.js'

/** A member as its class declares it. */
export interface Member<Info extends FieldInfo | MethodInfo = FieldInfo | MethodInfo> {
  readonly owner: ClassFile
  readonly info: Info
  /** Whether clients' source names it, only their class files do, or neither does. */
  readonly reach: 'source' | 'link-only' | 'hidden'
  readonly language: LanguageMember | undefined
}

export function memberOf<Info extends FieldInfo | MethodInfo>(
  owner: ClassFile,
  info: Info,
  view: LanguageView | undefined,
): Member<Info> {
  const language = view?.member(info)
  return {
    owner,
    info,
    reach: language?.reach ?? (has(info, Access.synthetic) ? 'hidden' : 'source'),
    language,
  }
}

export function annotationsOn({ info, language }: Member): readonly Annotation[] {
  return language ? [...info.annotations, ...language.annotations] : info.annotations
}

export function isDeprecated({ info, language }: Member): boolean {
  return (language ?? info).deprecated
}

export function isStatic({ info }: Member): boolean {
  return has(info, Access.static)
}

/** Whether two methods of one name are the same declaration, though each may be from another version. */
export function sameDeclaration(a: Member, b: Member): boolean {
  return a.owner.name === b.owner.name && a.info.descriptor === b.info.descriptor
}

export function isFinal({ info }: Member): boolean {
  return has(info, Access.final)
}

/** javac copies the value of such a field into its clients (JLS 13.1). */
export function isConstant(field: Member<FieldInfo>): boolean {
  return isFinal(field) && field.info.constant !== undefined
}

export function isEnumConstant({ info }: Member<FieldInfo>): boolean {
  return has(info, Access.enum)
}

/** Who outside the package may use something, in ascending order. */
export const Visibility = { nobody: 0, subclasses: 1, everybody: 2 } as const

export type Visibility = (typeof Visibility)[keyof typeof Visibility]

export function visibilityOf(flagged: { readonly access: number }): Visibility {
  if (has(flagged, Access.public)) return Visibility.everybody
  return has(flagged, Access.protected) ? Visibility.subclasses : Visibility.nobody
}

export function memberVisibility(member: Member): Visibility {
  if (member.reach === 'hidden') return Visibility.nobody
  const visibility = visibilityOf(member.info)
  return member.language?.protected && visibility > Visibility.subclasses ? Visibility.subclasses : visibility
}
