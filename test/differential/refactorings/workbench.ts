import type { Library, Member, Type } from '../library.js'
import type { Random } from '../random.js'
import { type Scope, scopeOf } from '../vocabulary.js'

/** A copy of a library, for a refactoring to edit. Where nothing suits the refactoring, picking throws NoChoice. */
export interface Workbench {
  readonly random: Random
  readonly library: Library
}

export type Refactorings = Record<string, (bench: Workbench) => void>

export function pickType({ random, library }: Workbench, suits: (candidate: Type) => unknown = () => true) {
  return random.pick(library.filter(suits))
}

export function pickMember(
  { random, library }: Workbench,
  suits: (candidate: Member, owner: Type) => unknown = () => true,
) {
  const all = library.flatMap((owner) => owner.members.map((member) => ({ owner, member })))
  return random.pick(all.filter(({ owner, member }) => suits(member, owner)))
}

export function remove<T>(items: T[], item: T) {
  items.splice(items.indexOf(item), 1)
}

/** Edits a member and, as an IDE would, usually its overrides and what it overrides. */
export function editSignature(
  bench: Workbench,
  suits: (candidate: Member) => unknown,
  edit: (member: Member, scope: Scope) => Partial<Member>,
) {
  const { owner, member } = pickMember(bench, suits)
  const changes = edit(member, scopeOf(bench.random, bench.library, owner, member))
  const key = (m: Member) => [m.kind, m.name, m.parameters.length].join()
  const family =
    member.kind === 'method' && bench.random.chance(0.7)
      ? bench.library.flatMap((each) =>
          each === owner ? [member] : each.members.filter((m) => key(m) === key(member)),
        )
      : [member]
  for (const each of family) Object.assign(each, structuredClone(changes))
}
