// Whether released API runs into the library's code for a later Java, where it did not before.
import { LibraryCode } from '../../api/loading/library-code.js'
import { mayResolve, type Activity, type OutwardLink } from '../../api/loading/loading.js'
import { linkText } from '../../api/loading/later-jdk.js'
import { sourceName } from '../../api/notation.js'
import { classLink, linkKey, type Link } from '../../classfile/code/model.js'
import type { ClassFile } from '../../classfile/model.js'
import { groupBy } from '../../support/group-by.js'
import { memo, once } from '../../support/memo.js'
import type { Findings } from '../findings.js'
import { releasedTypes, type Artifacts } from './artifacts.js'
import { JavaNeeds, needOf, rankOf, type Entrance } from './java-needs.js'

/** By class, its new links to what its Java version lacks. */
export type LaterLinks = ReadonlyMap<ClassFile, readonly Link[]>

interface Suspects {
  readonly keptTypes: readonly string[]
  readonly floor: number
  /** Those for a later Java than some kept type. */
  readonly laterClasses: readonly ClassFile[]
  readonly laterLinks: LaterLinks
  /** The new and the raised hidden classes that need a later Java than most. They are shown even if nothing breaks. */
  readonly unusual: readonly ClassFile[]
}

export function compareLoading(artifacts: Artifacts, suspects: Suspects, findings: Findings): void {
  const { floor, laterClasses, laterLinks, unusual } = suspects
  // Following the calls from the API reads nearly all code. Links that are guarded where they stand need none of it.
  const code = new LibraryCode(artifacts.classes.new)
  const mayBreak =
    laterClasses.length > 0 ||
    [...laterLinks.keys()].some((owner) =>
      mayResolve(code, owner, (link) => isLater(laterLinks, { link, owner })),
    )
  const breaking = mayBreak ? findBreaks(artifacts, suspects, findings) : new Set<ClassFile>()

  for (const file of new Set([...unusual, ...laterLinks.keys()])) {
    // A class may be named only by an attribute, which the JVM does not resolve.
    const links = laterLinks.get(file)?.filter(({ kind }) => kind !== 'class') ?? []
    if (breaking.has(file) || (links.length === 0 && !unusual.includes(file))) continue
    findings.apply('later-code', { java: needOf(file, floor), links }, (rule) => ({
      subject: { kind: 'class', name: sourceName(file.name) },
      madeIn: { owner: file },
      cause: `${rule.id} ${links.length > 0 ? file.name : file.name.replace(/\$.*/s, '')}`,
    }))
  }
}

function isLater(laterLinks: LaterLinks, { link, owner }: OutwardLink): boolean {
  return laterLinks.get(owner)?.some((later) => linkKey(later) === linkKey(link)) ?? false
}

/** Returns the classes that are to blame. */
function findBreaks(artifacts: Artifacts, suspects: Suspects, findings: Findings): Set<ClassFile> {
  const { keptTypes, floor, laterClasses, laterLinks } = suspects
  const current = new JavaNeeds(artifacts, 'new', keptTypes, floor)
  const { loading } = current
  const released = once(() => releasedNeeds(new JavaNeeds(artifacts, 'old', keptTypes, floor)))
  const entrancesAt = groupBy(current.entrances, ({ activity }) => activity)
  const neededBefore = memo((entrance: Entrance) =>
    Math.max(released().rankOf(entrance), current.rankToCall(entrance, !released().has(entrance))),
  )
  /** The entrances that lead to one of the activities and did not need that rank before, with the nearest of them. */
  const newlyNeeding = <Target extends Activity>(rank: number, targets: readonly Target[]) =>
    [...loading.leadingTo(targets)].flatMap(([activity, target]) =>
      (entrancesAt.get(activity) ?? [])
        .filter((entrance) => rankOf(needOf(entrance.type, floor)) < rank && neededBefore(entrance) < rank)
        .map((entrance) => ({ entrance, target })),
    )
  const through = (hits: readonly { entrance: Entrance }[]) => [
    ...hits.flatMap(({ entrance }) => released().declarationOf(entrance) ?? []),
    ...releasedTypes(
      artifacts.versions,
      new Set(hits.flatMap(({ entrance }) => (released().has(entrance) ? [] : entrance.type.name))),
    ),
  ]
  const breaking = new Set<ClassFile>()

  const loaded = laterClasses.filter((file) => loading.loaded.has(file))
  for (const [rank, files] of groupBy(loaded, (file) => rankOf(needOf(file, floor)))) {
    const all = newlyNeeding(rank, files)
    if (all.length > 0) for (const file of files) breaking.add(file)
    for (const [file, hits] of groupBy(all, ({ target }) => target)) {
      const old = hits.reduce((java, { entrance }) => Math.min(java, neededBefore(entrance)), Infinity)
      const [loadedBy = ''] = hits.map(({ entrance }) => sourceName(entrance.type.name)).sort()
      const subject = { old: { java: old, preview: false }, new: needOf(file, floor), loadedBy }
      findings.apply('java-version', subject, (rule) => ({
        subject: { kind: 'class', name: sourceName(file.name) },
        through: through(hits),
        madeIn: { owner: file },
        parts: hits.map(({ entrance }) => `${entrance.key} ${rank}`),
        cause: `${rule.id} ${file.name}`,
      }))
    }
  }

  const uses = groupBy(
    loading.outwardLinks.filter((use) => isLater(laterLinks, use)),
    ({ link, owner }) => `${owner.name} ${linkKey(link)}`,
  )
  for (const [key, group] of uses) {
    const [{ link, owner, method }] = group
    const arrival = current.arrivalOf(link, owner)
    const hits = arrival
      ? newlyNeeding(
          arrival.java,
          group.map((use) => use.method ?? owner),
        )
      : []
    if (!arrival || hits.length === 0) continue
    breaking.add(owner)
    const subject = { link, from: sourceName(owner.name), target: needOf(owner, floor).java, arrival }
    // The members of a class that is missing have nothing to add.
    const isClassMissing = current.arrivalOf(classLink(link.owner), owner)
    const missing = isClassMissing ? classLink(link.owner) : link
    findings.apply('jdk-link', { ...subject, link: missing, arrival: isClassMissing ?? arrival }, (rule) => ({
      subject: { kind: 'link', name: linkText(missing) },
      through: through(hits),
      madeIn: { owner, info: method },
      parts: hits.map(({ entrance }) => entrance.key),
      cause: `${rule.id} ${isClassMissing ? `${owner.name} ${link.owner}` : key}`,
    }))
  }

  return breaking
}

/** What the baseline's entrances needed. A new method is held to the most that its type needed. */
function releasedNeeds(needs: JavaNeeds) {
  const ranks = needs.ranks()
  const entrances = new Map(needs.entrances.map((entrance) => [entrance.key, entrance]))
  const ofTypes = new Map<string, number>()
  for (const { key, type } of needs.entrances)
    ofTypes.set(type.name, Math.max(ofTypes.get(type.name) ?? 0, ranks.get(key) ?? 0))
  return {
    has: ({ key }: Entrance) => entrances.has(key),
    rankOf: ({ key, type }: Entrance) => ranks.get(key) ?? ofTypes.get(type.name) ?? 0,
    declarationOf: ({ key }: Entrance) => entrances.get(key)?.declaration(),
  }
}
