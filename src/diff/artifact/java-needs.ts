// The Java version that each piece of released API needs on one side, by all that it loads and links to.
import { isReachable, memberDeclaration, typeDeclaration } from '../../api/declarations.js'
import { arrivalAfter } from '../../api/loading/later-jdk.js'
import { LibraryCode, type Owned } from '../../api/loading/library-code.js'
import { Loading, type Activity } from '../../api/loading/loading.js'
import type { Declaration } from '../../api/view.js'
import { classLink, linkKey, type Link } from '../../classfile/code/model.js'
import { javaVersionOf } from '../../classfile/java-version.js'
import type { ClassFile, MethodInfo } from '../../classfile/model.js'
import { groupBy } from '../../support/group-by.js'
import { memo } from '../../support/memo.js'
import type { Artifacts } from './artifacts.js'
import type { JavaNeed } from './subjects.js'

/** A way into the library: loading one of its kept types, or calling a method that one declares or inherits. */
export interface Entrance {
  readonly key: string
  readonly type: ClassFile
  readonly activity: Activity
  readonly method?: Owned<MethodInfo>
  readonly declaration: () => Declaration
}

/** Ranks a preview above every version, since no Java runs it as it is. */
const previewRank = 1000

export function needOf(file: ClassFile, floor: number): JavaNeed {
  return { java: Math.max(javaVersionOf(file), floor), preview: file.bytecode?.usesPreview ?? false }
}

export function rankOf({ java, preview }: JavaNeed): number {
  return java + (preview ? previewRank : 0)
}

/** Finds out, once for each link and Java version, whether the link is to a later JDK. */
export function arrivals({ classes, jdks }: Artifacts, side: 'old' | 'new', floor: number) {
  const known = memo((_target: number) => new Map<string, ReturnType<typeof arrivalAfter>>())
  return (link: Link, from: ClassFile) => {
    const target = Math.max(javaVersionOf(from), floor)
    const [answers, key] = [known(target), linkKey(link)]
    if (!answers.has(key)) answers.set(key, arrivalAfter(target, link, classes[side], jdks))
    return answers.get(key)
  }
}

export class JavaNeeds {
  readonly entrances: readonly Entrance[]
  readonly loading: Loading
  readonly arrivalOf: ReturnType<typeof arrivals>

  /** No class counts as needing less than `floor`. */
  constructor(
    artifacts: Artifacts,
    side: 'old' | 'new',
    keptTypes: readonly string[],
    private readonly floor: number,
  ) {
    const code = new LibraryCode(artifacts.classes[side])
    const types = keptTypes.flatMap((name) => code.classes.find(name) ?? [])
    this.entrances = entrancesOf(artifacts, side, code, types)
    const methods = this.entrances.flatMap(({ method }) => method ?? [])
    const lowest = types.reduce((java, type) => Math.min(java, needOf(type, floor).java), Infinity)
    this.loading = new Loading(code, artifacts.jdks(lowest), types, methods)
    this.arrivalOf = arrivals(artifacts, side, floor)
  }

  /** The rank of what each entrance needs, by its key. */
  ranks(): Map<string, number> {
    const { loading } = this
    const needs = [
      ...[...loading.loaded].map((file) => ({ activity: file, rank: rankOf(needOf(file, this.floor)) })),
      ...loading.outwardLinks.flatMap(({ link, owner, method }) => {
        const arrival = this.arrivalOf(link, owner)
        return arrival ? { activity: method ?? owner, rank: arrival.java } : []
      }),
    ]
    const ranks = new Map<string, number>()
    for (const [rank, group] of [...groupBy(needs, (need) => need.rank)].sort(([a], [b]) => a - b)) {
      const leading = loading.leadingTo(group.map(({ activity }) => activity))
      for (const { key, activity } of this.entrances) if (leading.has(activity)) ranks.set(key, rank)
    }
    return ranks
  }

  /**
   * What a client must have before it can call the method at all: `Duration` for `setTimeout(Duration)`, and the
   * Java that brought `InputStream.readAllBytes()` for a new override of that.
   */
  rankToCall({ type, method }: Entrance, isNew: boolean): number {
    const own = rankOf(needOf(type, this.floor))
    if (!method) return own
    const { name, descriptor } = method.info
    const links = [...descriptor.matchAll(/L([^;]+);/g)].map(([, path = '']) =>
      classLink(path.replaceAll('/', '.')),
    )
    const overridden = method.owner.supertypes.map((owner): Link => ({
      kind: 'method',
      owner,
      name,
      descriptor,
    }))
    const arrivals = [...links, ...(isNew && name !== '<init>' ? overridden : [])].map((link) =>
      this.arrivalOf(link, type),
    )
    return Math.max(own, ...arrivals.map((arrival) => (arrival?.isExact ? arrival.java : 0)))
  }
}

/** A method that several types inherit from a hidden class is listed once, under the first of them. */
function entrancesOf(
  { versions }: Artifacts,
  side: 'old' | 'new',
  code: LibraryCode,
  types: readonly ClassFile[],
) {
  const api = versions[side]
  const listed = new Set(types)
  return types.flatMap((type): Entrance[] => {
    const hidden = code.ancestry(type.name).filter((file) => !listed.has(file))
    for (const file of hidden) listed.add(file)
    const methods = [type, ...hidden].flatMap((owner) =>
      owner.methods.flatMap((info): Entrance[] => {
        const member = api.declaredMethods(owner, info.name).find((each) => each.info === info)
        if (!member || !isReachable(api, type, member) || (owner !== type && info.name === '<init>'))
          return []
        const key = linkKey({
          kind: 'method',
          owner: type.name,
          name: info.name,
          descriptor: info.descriptor,
        })
        const declaration = () => memberDeclaration(type, member)
        return [{ key, type, activity: info, method: { owner, info }, declaration }]
      }),
    )
    return [{ key: type.name, type, activity: type, declaration: () => typeDeclaration(type) }, ...methods]
  })
}
