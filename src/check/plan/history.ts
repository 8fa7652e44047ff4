// What the branch and the tags say about the line of releases that a checkout belongs to.
import { compareNumbers, parseVersion, truncated, type Version } from '../../version/parse.js'

export interface History {
  /** The branch that a pull request targets, or else the one that is checked out. */
  readonly branch?: string | undefined
  readonly defaultBranch?: string | undefined
  /** The tags of the commits that the checkout descends from. A shallow one has few or none. */
  readonly tags: readonly string[]
  /** The tags of other commits; none in a shallow checkout, which cannot tell. */
  readonly tagsElsewhere: readonly string[]
}

export const noHistory: History = { tags: [], tagsElsewhere: [] }

/** `main` is where the newest release comes from. `side` is any other branch, such as one for maintenance. */
export function branchRole({ branch, defaultBranch }: History): 'main' | 'side' | 'unknown' {
  if (branch === undefined) return 'unknown'
  if (seriesOfBranch(branch)) return 'side'
  if (branch === defaultBranch || /^(?:main|master|trunk|dev|develop)$/.test(branch)) return 'main'
  return defaultBranch === undefined ? 'unknown' : 'side'
}

/** The releases up to the end of the series that the branch is named after: up to 1.9.* for `1.9.x`. */
export function releasesOfBranch({ branch }: History, releases: readonly Version[]): Version[] {
  const series = seriesOfBranch(branch ?? '')
  if (!series) return []
  return releases.filter((release) => compareNumbers(truncated(release, series.numbers.length), series) <= 0)
}

const wildcardBranch = /(?:^|[-_/])v?(\d+(?:[._]\d+)?)[._]x(?:$|[-_/])/i
const numberedBranch =
  /^(?:(?:releases?|maint(?:enance)?|support|stable|branch|lts|hotfix|series|version)[-_/])*v?(\d+(?:[._]\d+)?)(?:\.\d+)?(?:[-_](?:releases?|maint(?:enance)?|support|stable|branch|lts|fixes))?$/i

/** `release/1.9` names a series. `issue-12` and `dependabot/maven/junit-5.1` do not. */
function seriesOfBranch(branch: string): Version | undefined {
  const numbers = (wildcardBranch.exec(branch) ?? numberedBranch.exec(branch))?.[1]
  return numbers === undefined ? undefined : parseVersion(numbers.replace('_', '.'))
}

/** The version in a tag such as `v1.4.2`, `lamp-1.4.2`, `rel/lamp-1.4.2` or `LAMP_1_4_2`. */
export function versionOfTag(tag: string): Version | undefined {
  const text = /(?:^|[-_/@])[vr]?(\d+(?:[._]\d+)+[^/]*)$/i.exec(tag)?.[1] ?? /^[vr]?(\d+)$/i.exec(tag)?.[1]
  return text === undefined ? undefined : parseVersion(text.replaceAll('_', '.'))
}

/** The releases that have one of these tags. */
export function taggedReleases(tags: readonly string[], releases: readonly Version[]): Version[] {
  const key = ({ numbers, preRelease, text }: Version) =>
    preRelease ? text : numbers.join('.').replace(/(?:\.0)+$/, '')
  const tagged = new Set(tags.flatMap((tag) => versionOfTag(tag) ?? []).map(key))
  return releases.filter((release) => tagged.has(key(release)))
}
