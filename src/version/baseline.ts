import { compareVersions } from './order.js'
import { compareNumbers, isDate, isSnapshot, parseVersion, type Version } from './parse.js'

interface Baseline {
  readonly version: string
  /** The declared version says nothing about the next release, so it allows no bump. */
  readonly placeholder: boolean
}

/** The release to compare with; undefined if there is none yet. */
export function chooseBaseline(
  declared: string | undefined,
  releases: readonly string[],
): Baseline | undefined {
  const version = parseVersion(declared ?? '')
  const all = releases.filter((release) => !isSnapshot(release)).map(parseVersion)
  const numbered = preferring(all, (release) => release.numbers.length > 0)
  const comparable = preferring(numbered, (release) => isDate(release) === isDate(version))
  const placeholder = isPlaceholder(version, isDate(version) ? numbered : comparable)
  const candidates = placeholder
    ? preferring(comparable, (release) => version.flavour !== '' && release.flavour === version.flavour)
    : closestFlavour(
        numbered.filter((release) => compareNumbers(release, version) <= 0),
        version.flavour,
      )
  const chosen = preferring(candidates, (release) => !release.preRelease)
    .toSorted(
      (a, b) =>
        compareNumbers(a, b) || Number(!a.flavour) - Number(!b.flavour) || compareVersions(a.text, b.text),
    )
    .at(-1)
  return chosen && { version: chosen.text, placeholder }
}

/** No numbers, below every release, or beyond the next major. */
export function isPlaceholder(declared: Version, releases: readonly Version[]): boolean {
  const [major] = declared.numbers
  return (
    major === undefined ||
    releases.every((release) => compareNumbers(declared, release) < 0) ||
    releases.every(
      (release) => major > (release.numbers[0] ?? 0n) + 1n && !(isDate(release) && isDate(declared)),
    )
  )
}

/** A word that no release has may be a branch's name, which must not pass for a first release. */
function closestFlavour(releases: readonly Version[], flavour: string): readonly Version[] {
  const family = (name: string) => name.replace(/[\d-]/g, '')
  const related = preferring(releases, (release) => ['', family(flavour)].includes(family(release.flavour)))
  const sameFamily = preferring(related, (release) => family(release.flavour) === family(flavour))
  return preferring(sameFamily, (release) => release.flavour === flavour)
}

function preferring(releases: readonly Version[], test: (release: Version) => boolean): readonly Version[] {
  return releases.some(test) ? releases.filter(test) : releases
}
