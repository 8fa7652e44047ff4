// What a declared version allows after a release, and which versions would allow more.
import { levels, lowest, reaches, type Level } from '../../model/level.js'
import type { VersionTerms } from '../../policy/accept.js'
import { announcedLevel, nextVersion, risesByItself } from '../../version/bump.js'
import { compareNumbers, parseVersion, type Version } from '../../version/parse.js'
import { placeholderKind } from '../../version/placeholder.js'
import { comparableReleases, newestRelease } from '../../version/releases.js'
import { chooseBaseline, type BaselineChoice } from './baseline.js'
import type { History } from './history.js'

/** The terms against a baseline that was chosen from the releases. */
export function termsOfChoice(
  choice: BaselineChoice,
  declared: string | undefined,
  releases: readonly string[],
  history: History,
): VersionTerms {
  return {
    allows: allowedByChoice(choice, declared, releases),
    next: nextVersions(choice.version, releases, history),
  }
}

/** The terms against a baseline that the user chose. `releases` may be incomplete, and only serve the advice. */
export function termsOfPin(
  pinned: string,
  declared: string | undefined,
  releases: readonly string[],
): VersionTerms {
  const version = parseVersion(declared ?? '')
  const isPlaceholder = placeholderKind(version, [parseVersion(pinned)]) !== undefined
  const isTaken = (next: string) =>
    comparableReleases(version, releases).some(
      (release) => !release.preRelease && compareNumbers(release, parseVersion(next)) === 0,
    )
  return {
    allows: isPlaceholder ? 'patch' : announcedLevel(pinned, version),
    next: byLevel(pinned, (next) => !isTaken(next)),
  }
}

/** The versions that are worth advising: if the build declared one of them, it would be allowed that level. */
export function nextVersions(
  baseline: string,
  releases: readonly string[],
  history: History,
): VersionTerms['next'] {
  return byLevel(baseline, (next, level) => {
    const choice = chooseBaseline(next, releases, history)
    if (!choice || choice.placeholder) return false
    const isLater = ({ version }: { version: string }) =>
      compareNumbers(parseVersion(version), parseVersion(baseline)) > 0
    const isOutranked = isLater(choice) || (level === 'major' && choice.rivals.some(isLater))
    return !isOutranked && reaches(allowedByChoice(choice, next, releases), level)
  })
}

function byLevel(baseline: string, isFit: (next: string, level: Level) => boolean): VersionTerms['next'] {
  return Object.fromEntries(
    levels.flatMap((level) => {
      const next = nextVersion(baseline, level)
      return next !== undefined && isFit(next, level) ? [[level, next]] : []
    }),
  )
}

function allowedByChoice(
  choice: BaselineChoice,
  declared: string | undefined,
  listed: readonly string[],
): Level {
  if (choice.placeholder) return 'patch'
  const version = parseVersion(declared ?? '')
  const releases = comparableReleases(version, listed)
  const isEarlier = (release: Version) => !release.preRelease && compareNumbers(release, version) < 0
  // After 23.0 and 33.0.0-jre, the version 33.1.0 has the baseline 23.0, but it is no new major.
  const latest = newestRelease(releases.filter(isEarlier), '')?.text ?? choice.version
  const announced = lowest(announcedLevel(choice.version, version), announcedLevel(latest, version))
  const earlier = releases.filter(isEarlier)
  // 26.1 after 25.12 is a new year, though no release has shown one yet.
  const isAutomatic = risesByItself(earlier) || risesByItself([...earlier, { ...version, preRelease: false }])
  return isAutomatic ? lowest(announced, 'minor') : announced
}
