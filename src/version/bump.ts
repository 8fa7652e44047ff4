import inc from 'semver/functions/inc.js'
import { levels, type Level } from '../model/level.js'
import { compareVersions } from './order.js'
import { compareNumbers, isCalendar, isDate, isSnapshot, parseVersion, type Version } from './parse.js'
import { placeholderKind } from './placeholder.js'

const belowOne = { major: 'minor', minor: 'patch', patch: 'patch' } as const

/** The lowest version that may carry a change of this level; undefined where no version can announce it. */
export function nextVersion(baseline: string, level: Level): string | undefined {
  const version = parseVersion(baseline)
  const [major, minor = 0n, patch = 0n] = version.numbers
  if (major === undefined || isDate(version) || (level === 'major' && isCalendar(version))) return undefined
  // After 2.0.0-RC1, the next major is still 2.0.0.
  const core = `${major}.${minor}.${patch}${version.preRelease ? '-0' : ''}`
  const next = inc(core, major === 0n ? belowOne[level] : level)
  // After a dot, a flavour that starts with a digit would read as a fourth number.
  return next === null ? undefined : next + version.suffix.replace(/^\.(?=\d)/, '-')
}

/** The highest level of change that a version allows after one release. Only a snapshot can be a placeholder here. */
export function allowedLevel(baseline: string, declared: string | undefined): Level {
  const version = parseVersion(declared ?? '')
  const isPlaceholder = isSnapshot(version.text) && placeholderKind(version, [parseVersion(baseline)])
  return isPlaceholder ? 'patch' : announcedLevel(baseline, version)
}

/** The highest level that the numbers of a version reach, taken at face value. */
export function announcedLevel(baseline: string, declared: Version): Level {
  if (compareVersions(declared.text, baseline) === 0) return 'patch'
  const announces = (level: Level) => {
    const next = nextVersion(baseline, level)
    return next !== undefined && compareNumbers(declared, parseVersion(next)) >= 0
  }
  const possible = isCalendar(declared) ? levels.filter((level) => level !== 'major') : levels
  return possible.findLast(announces) ?? 'patch'
}

/**
 * Whether the first number rises by itself, and so announces no break: a year, as in 24.3, 24.11, 25.2, or a
 * counter, as in 41, 42, 43.
 */
export function risesByItself(releases: readonly Version[]): boolean {
  const recent = releases
    .filter(({ preRelease }) => !preRelease)
    .toSorted(compareNumbers)
    .slice(-12)
  const [newest] = recent.slice(-1)
  if (!newest) return false
  if (isCalendar(newest)) return true
  if (recent.length >= 3 && recent.every(({ numbers }) => numbers.length === 1)) return true
  // Under semantic versioning a new major starts at minor 0, and no month is 0.
  const isMonthly = ({ numbers: [year = 0n, month = 0n] }: Version) =>
    year >= 15n && year < 100n && month >= 1n && month <= 12n
  const years = new Set(recent.map(({ numbers }) => numbers[0]))
  return recent.every(isMonthly) && (years.size > 1 || recent.some(isCalendar))
}
