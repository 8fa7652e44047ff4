import {
  Access,
  has,
  type Annotation,
  type ClassFile,
  type FieldInfo,
  type MethodInfo,
} from '../../classfile/model.js'
import type { KotlinMember, KotlinView } from '../../languages/kotlin/view.js'

/** A member as its class declares it. */
export interface Member<Info extends FieldInfo | MethodInfo = FieldInfo | MethodInfo> {
  readonly owner: ClassFile
  readonly info: Info
  /** Whether clients' source names it, only their class files do, or neither does. */
  readonly reach: 'source' | 'link-only' | 'hidden'
  readonly kotlin: KotlinMember | undefined
}

export function memberOf<Info extends FieldInfo | MethodInfo>(
  owner: ClassFile,
  info: Info,
  view: KotlinView | undefined,
): Member<Info> {
  const kotlin = view?.member(info)
  return { owner, info, reach: kotlin?.reach ?? (has(info, Access.synthetic) ? 'hidden' : 'source'), kotlin }
}

export function annotationsOn({ info, kotlin }: Member): readonly Annotation[] {
  return kotlin ? [...info.annotations, ...kotlin.annotations] : info.annotations
}

export function isDeprecated({ info, kotlin }: Member): boolean {
  return (kotlin ?? info).deprecated
}

export function isStatic({ info }: Member): boolean {
  return has(info, Access.static)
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
  return member.reach === 'hidden' ? Visibility.nobody : visibilityOf(member.info)
}
