import inc from 'semver/functions/inc.js'
import { levels, type Level } from '../model/level.js'
import { isPlaceholder } from './baseline.js'
import { compareVersions } from './order.js'
import { compareNumbers, isDate, parseVersion } from './parse.js'

const belowOne = { major: 'minor', minor: 'patch', patch: 'patch' } as const

/** The lowest version that may carry a change of this level; undefined where the baseline is a date or a word. */
export function nextVersion(baseline: string, level: Level): string | undefined {
  const version = parseVersion(baseline)
  const [major, minor = 0n, patch = 0n] = version.numbers
  if (major === undefined || isDate(version)) return undefined
  // After 2.0.0-RC1, the next major is still 2.0.0.
  const core = `${major}.${minor}.${patch}${version.preRelease ? '-0' : ''}`
  const next = inc(core, major === 0n ? belowOne[level] : level)
  // After a dot, a flavour that starts with a digit would read as a fourth number.
  return next === null ? undefined : next + version.suffix.replace(/^\.(?=\d)/, '-')
}

/** The highest level of change that the declared version announces. */
export function allowedLevel(baseline: string, declared: string | undefined): Level {
  const version = parseVersion(declared ?? '')
  if (isPlaceholder(version, [parseVersion(baseline)]) || compareVersions(version.text, baseline) === 0)
    return 'patch'
  const announces = (level: Level) => {
    const next = nextVersion(baseline, level)
    return next !== undefined && compareNumbers(version, parseVersion(next)) >= 0
  }
  return levels.findLast(announces) ?? 'patch'
}
