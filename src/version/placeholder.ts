// A placeholder is a declared version that says nothing about the next release.
import { compareNumbers, isCalendar, sharesNumbers, type Version } from './parse.js'
import { laterReleases, precedingRelease } from './releases.js'

export type Placeholder =
  /** `HEAD-SNAPSHOT`, a commit hash, or none at all. */
  | 'unnumbered'
  /** `1.x-SNAPSHOT`, once 1.0.0 is out. */
  | 'series'
  /** `1.0-SNAPSHOT`, which project templates write, where releases have three numbers. */
  | 'template'
  /** It is released, and so is a later one. */
  | 'released'
  /** It was never released, and a later one has taken its place: 1.1.0 where 1.2.0 is out. */
  | 'overtaken'
  /** Beyond the next major: `999-SNAPSHOT`. */
  | 'far-ahead'

/** Why the version is a placeholder; undefined if it can be the next release of some line. */
export function placeholderKind(declared: Version, releases: readonly Version[]): Placeholder | undefined {
  const [major] = declared.numbers
  if (major === undefined) return 'unnumbered'
  const isInSeries = (release: Version) => sharesNumbers(release, declared, declared.numbers.length)
  if (declared.isSeries && releases.some((release) => !release.preRelease && isInSeries(release)))
    return 'series'
  const preceding = precedingRelease(declared, releases)
  if (!preceding) return 'overtaken'
  const later = laterReleases(declared, releases)
  if (compareNumbers(preceding, declared) === 0) return later.length > 0 ? 'released' : undefined
  if (later.some((release) => takesPlaceOf(declared, preceding, release))) return 'overtaken'
  if (releases.every((release) => isFarBelow(release, declared))) return 'far-ahead'
  const isTemplate =
    /^1(?:\.0)?-SNAPSHOT$/.test(declared.text) && releases.every(({ numbers }) => numbers.length > 2)
  return isTemplate && !releases.some(isInSeries) ? 'template' : undefined
}

/** What project templates and version plugins start from, and so what a version that nobody maintains stays at. */
export function isStartingVersion({ numbers }: Version): boolean {
  return /^(?:0\.){0,2}1(?:\.0)*$/.test(numbers.join('.'))
}

/**
 * A new patch is overtaken only within its minor, so 1.9.1 may follow 2.0.0. A new minor is overtaken within its
 * major, and a new major by any later release. Below 1.0, a new minor is a new major.
 */
function takesPlaceOf(declared: Version, preceding: Version, later: Version): boolean {
  const raised = declared.numbers.findIndex((number, index) => number !== (preceding.numbers[index] ?? 0n))
  const kept = raised === 1 && declared.numbers[0] === 0n ? 0 : raised
  return isCalendar(later) === isCalendar(declared) && sharesNumbers(later, declared, kept)
}

function isFarBelow(release: Version, declared: Version): boolean {
  const [[major = 0n], [released = 0n]] = [declared.numbers, release.numbers]
  return major > released + 1n && !(isCalendar(release) && isCalendar(declared))
}
