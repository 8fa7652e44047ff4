// Questions to an artifact's list of releases.
import { weakMemo } from '../support/memo.js'
import { compareVersions } from './order.js'
import { compareNumbers, isCommitHash, isDate, isSnapshot, parseVersion, type Version } from './parse.js'

/** The releases among which a baseline is chosen. A stray date such as 20040616 would outrank every other. */
export function comparableReleases(declared: Version, listed: readonly string[]): readonly Version[] {
  return preferring(numberedReleases(listed), (release) => isDate(release) === isDate(declared))
}

/** One plan asks for them a dozen times. */
const numberedReleases = weakMemo((listed: readonly string[]) =>
  preferring(
    listed.filter((release) => !isSnapshot(release)).map(parseVersion),
    (release) => release.numbers.length > 0,
  ),
)

/** The highest release, of this flavour if there is one. */
export function newestRelease(releases: readonly Version[], flavour: string): Version | undefined {
  return highest(preferring(releases, (release) => flavour !== '' && release.flavour === flavour))
}

/** The release that a version follows: the highest of its flavour that is not above its numbers. */
export function precedingRelease(declared: Version, releases: readonly Version[]): Version | undefined {
  const notAbove = releases.filter((release) => compareNumbers(release, declared) <= 0)
  return highest(closestFlavour(notAbove, declared.flavour))
}

/** The releases above a version's numbers. A pre-release such as 3.0.0-M1 counts only where there is nothing else. */
export function laterReleases(declared: Version, releases: readonly Version[]): Version[] {
  return preferring(closestFlavour(releases, declared.flavour), isFinal).filter(
    (release) => compareNumbers(release, declared) > 0,
  )
}

function highest(releases: readonly Version[]): Version | undefined {
  return preferring(releases, isFinal).toSorted(byAge).at(-1)
}

function isFinal(release: Version): boolean {
  return !release.preRelease
}

function byAge(a: Version, b: Version): number {
  // Hashes have no order, so they stay as the repository lists them, which is as they were deployed.
  if (isCommitHash(a.text) && isCommitHash(b.text)) return 0
  return compareNumbers(a, b) || Number(!a.flavour) - Number(!b.flavour) || compareVersions(a.text, b.text)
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
