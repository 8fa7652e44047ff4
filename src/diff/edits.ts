// Where the author edited signatures. This tells which findings have one cause, and which missing types deserve a
// warning. It never decides whether a rule runs, so it may pass over annotations.
import { valueText } from '../api/annotation-types.js'
import type { Api } from '../api/api.js'
import { isDeprecated, type Member } from '../api/members/member.js'
import { memberNames } from '../api/members/members.js'
import { isInner } from '../api/types/generics.js'
import { Access, has, type ClassFile } from '../classfile/model.js'
import type { ClassGraph } from './class-graph.js'
import type { Versions } from './versions.js'

export type MemberKind = 'fields' | 'methods'

export class Edits {
  private readonly known = new Map<string, boolean>()

  constructor(
    private readonly versions: Versions,
    private readonly graph: ClassGraph,
  ) {}

  /** Whether a class that both versions have declares other members of that name than before. */
  ofMembers(owner: string, kind: MemberKind, name: string): boolean {
    if (!this.graph.isInBoth(owner)) return false
    return this.remembered(`${owner} ${kind} ${name}`, () =>
      this.differ(owner, (api, file) => {
        const members: Member[] =
          kind === 'fields' ? api.declaredFields(file, name) : api.declaredMethods(file, name)
        return members.filter(isWritten).map(signatureText)
      }),
    )
  }

  /** Whether the header, a member or the list of member types was edited. */
  ofClass(name: string): boolean {
    if (!this.graph.isInBoth(name)) return false
    const { old, new: current } = this.versions
    const files = [old, current].flatMap(({ hierarchy }) => hierarchy.find(name) ?? [])
    const hasEdited = (kind: MemberKind) =>
      [...memberNames(files, kind)].some((member) => this.ofMembers(name, kind, member))
    return this.remembered(
      name,
      () =>
        headerDiffers(this.versions, name) ||
        this.differ(name, (_, file) =>
          file.memberTypes.map((inner) => `${inner.name} ${inner.access}`).sort(),
        ) ||
        hasEdited('methods') ||
        hasEdited('fields'),
    )
  }

  private differ(name: string, texts: (api: Api, file: ClassFile) => string[]): boolean {
    const [before, after] = [this.versions.old, this.versions.new].map((api) => {
      const file = api.hierarchy.find(name)
      return file ? texts(api, file).join('\n') : ''
    })
    return before !== after
  }

  private remembered(key: string, compute: () => boolean): boolean {
    const answer = this.known.get(key) ?? compute()
    this.known.set(key, answer)
    return answer
  }
}

/** Whether a class's modifiers, type parameters or supertypes differ, which can change any member that it passes on. */
export function headerDiffers(versions: Versions, name: string): boolean {
  const [before, after] = [versions.old.hierarchy.find(name), versions.new.hierarchy.find(name)]
  if (!before || !after) return before !== after
  return (
    before.access !== after.access ||
    before.nesting?.access !== after.nesting?.access ||
    before.signature !== after.signature ||
    before.supertypes.length !== after.supertypes.length ||
    before.supertypes.some((supertype, index) => supertype !== after.supertypes[index]) ||
    enclosingParameters(versions.old, before) !== enclosingParameters(versions.new, after)
  )
}

/**
 * In `class Outer<T> { class Inner {} }`, `Inner` has the type parameter `T` too. The names count, since after a swap
 * of `<K, V>` the same bytes in `Inner` mean other types.
 */
function enclosingParameters(api: Api, file: ClassFile): string {
  const outer = isInner(file) && file.nesting?.outer ? api.hierarchy.find(file.nesting.outer) : undefined
  return outer
    ? JSON.stringify([api.generics.sourceNamesOf(outer), api.generics.parametersOf(outer.name)])
    : ''
}

/** Not a lambda's body or an accessor, which the compiler adds as the code needs them. */
function isWritten({ info }: Member): boolean {
  return !has(info, Access.synthetic) || has(info, Access.public | Access.protected)
}

function signatureText(member: Member): string {
  const { info, reach } = member
  const head = `${info.descriptor} ${info.access & ~(Access.synchronized | Access.strict)}`
  if (!has(info, Access.public | Access.protected)) return head
  const rest =
    'exceptions' in info
      ? [info.exceptions, info.annotationDefault && valueText(info.annotationDefault)]
      : [info.constant]
  return [head, info.signature, reach, isDeprecated(member), ...rest].join(' ')
}
