// Reads the dependents, one class at a time, and notes which findings each class meets.
import { methodSymbol } from '../api/notation.js'
import type { ClassFile, MethodInfo } from '../classfile/model.js'
import type { Finding } from '../diff/finding.js'
import type { Versions } from '../diff/versions.js'
import type { Usage } from '../model/report.js'
import { CheckError } from '../support/errors.js'
import { memo } from '../support/memo.js'
import { Breaks, type Met } from './breaks.js'
import { contactsOf, type Contact } from './contacts.js'
import type { Dependent } from './dependent.js'
import { Linker } from './linker.js'

/** A reference that no longer links, to something that was never API. */
export interface InternalBreak {
  readonly type: string
  /** In Java notation. */
  readonly member: string | undefined
  readonly usage: Usage
}

export interface Usages {
  readonly byFinding: ReadonlyMap<Finding, readonly Usage[]>
  readonly internal: readonly InternalBreak[]
  /** The dependents with a class that cannot be read, and why. What their other classes use is listed. */
  readonly unreadable: ReadonlyMap<string, string>
}

export function findUsages(
  versions: Versions,
  findings: readonly Finding[],
  dependents: readonly Dependent[],
): Usages {
  const byFinding = new Map<Finding, Usage[]>()
  const internal: InternalBreak[] = []
  const unreadable = new Map<string, string>()
  const attempt = <Result>(dependent: Dependent, action: () => Result): Result | undefined => {
    try {
      return action()
    } catch (error) {
      if (!(error instanceof CheckError)) throw error
      if (!unreadable.has(dependent.name)) unreadable.set(dependent.name, error.message)
      return undefined
    }
  }
  const providers = new Map(
    dependents.toReversed().flatMap((each) => [...each.entries.keys()].map((name) => [name, each] as const)),
  )

  for (const dependent of dependents) {
    const read = (name: string) => {
      const provider = dependent.entries.has(name) ? dependent : providers.get(name)
      const [entry] = provider?.entries.get(name) ?? []
      return provider && entry !== undefined ? attempt(provider, () => provider.read(entry)) : undefined
    }
    const scan = scanner(versions, findings, read)
    for (const [name, entries] of dependent.entries) {
      // A copy of the library inside a dependent is replaced along with it.
      if (versions.old.owns(name)) continue
      for (const entry of entries) {
        attempt(dependent, () => {
          const file = dependent.read(entry)
          if (!file) return
          const { met, unexplained } = scan(file, dependent)
          const usage = ({ how, fails }: Met | Contact): Usage => ({
            dependent: dependent.name,
            class: file.name,
            how,
            onlySource: fails ? undefined : true,
          })
          for (const each of met) {
            const known = byFinding.get(each.finding)
            if (known) known.push(usage(each))
            else byFinding.set(each.finding, [usage(each)])
          }
          for (const each of unexplained) internal.push({ ...placeOf(each), usage: usage(each) })
        })
      }
    }
  }
  return { byFinding, internal, unreadable }
}

function placeOf({ type, member }: Contact) {
  if (!member) return { type, member: undefined }
  const { name, descriptor } = member.info
  return {
    type: member.owner.name,
    member: descriptor.startsWith('(') ? methodSymbol(member.owner, member.info as MethodInfo) : name,
  }
}

/** What it remembers lasts for one dependent. */
function scanner(
  versions: Versions,
  findings: readonly Finding[],
  read: (name: string) => ClassFile | undefined,
) {
  const { old } = versions
  const findOwn = memo(read)
  const linkerFor = ({ hierarchy }: Versions['old']) =>
    new Linker(
      (name) => (old.owns(name) ? undefined : findOwn(name)) ?? (name ? hierarchy.find(name) : undefined),
    )
  const linkers = { old: linkerFor(old), new: linkerFor(versions.new) }
  const breaks = new Breaks(findings, linkers)

  const known = new Map<string, boolean>()
  const concerns = (name: string, file?: ClassFile): boolean => {
    let answer = known.get(name)
    if (answer !== undefined) return answer
    known.set(name, false)
    answer = old.owns(name) || ((file ?? read(name))?.supertypes.some((each) => concerns(each)) ?? false)
    known.set(name, answer)
    return answer
  }
  const isConcerned = (name: string) => concerns(name)
  const roots = [...new Set(old.classNames.map(rootPackage))]

  return (file: ClassFile, dependent: Dependent) => {
    concerns(file.name, file)
    const named = (file.bytecode?.classNames() ?? []).filter(isConcerned)
    if (named.length === 0 && !roots.some((root) => file.mayMention(root)))
      return { met: [], unexplained: [] }
    const code = file.bytecode?.code() ?? []
    const met: Met[] = []
    const unexplained: Contact[] = []
    for (const contact of contactsOf(file, code, linkers, isConcerned)) {
      const found = breaks.at(contact)
      met.push(...found)
      if (contact.fails && found.length === 0) unexplained.push(contact)
    }
    met.push(
      ...breaks.unimplemented(file, code, isConcerned),
      ...breaks.widened(file, code, isConcerned),
      ...breaks.ofJar(
        file,
        named.filter((name) => old.owns(name)),
        dependent,
      ),
    )
    return { met, unexplained }
  }
}

/** `com.acme`. A class in which it does not occur names the library in no descriptor or annotation. */
function rootPackage(className: string): string {
  return className.split('.').slice(0, 2).join('.')
}
