// Which releases a history covers, and what the gate would have compared each with.
import type { VersionTerms } from '../../policy/accept.js'
import { CheckError } from '../../support/errors.js'
import { once } from '../../support/memo.js'
import { plural } from '../../support/text.js'
import { compareVersions } from '../../version/order.js'
import {
  compareNumbers,
  isCommitHash,
  isDate,
  parseVersion,
  sharesNumbers,
  type Version,
} from '../../version/parse.js'
import { chooseBaseline } from '../plan/baseline.js'
import { noHistory } from '../plan/history.js'
import { termsOfChoice } from '../plan/terms.js'

export interface Span {
  readonly last?: number | undefined
  readonly since?: string | undefined
}

export interface Selection {
  /** Oldest first. Each has a baseline. */
  readonly versions: readonly string[]
  readonly notes: readonly string[]
}

export interface Baseline {
  readonly version: string
  /** They take several more choices to work out, so they wait until they are needed. */
  readonly terms: () => VersionTerms
}

const usualCount = 10

/** `listed` is in the repository's order, and not empty. */
export function selectReleases(listed: readonly string[], { last, since }: Span): Selection {
  const start = since === undefined ? undefined : parseVersion(since)
  const all = inOrder(listed)
  const finals = all.filter(({ preRelease }) => !preRelease)
  // A pre-release promises nothing, and its changes show again in the release that follows.
  const counted = finals.length < 2 || start?.preRelease ? all : finals
  const wanted = start ? releasesAfter(start, counted) : counted
  const count = last ?? (start ? Infinity : usualCount)
  const chosen: Version[] = []
  const notes: string[] = []
  for (const release of wanted.toReversed()) {
    if (chosen.length === count) break
    if (baselineOf(release.text, listed)) chosen.unshift(release)
    else notes.unshift(`${release.text} has no earlier release to be compared with.`)
  }
  const [oldest] = chosen
  const skipped = oldest ? all.slice(all.indexOf(oldest)).filter((release) => !counted.includes(release)) : []
  if (skipped[0])
    notes.push(`Left out: ${plural(skipped.length, 'pre-release')}, such as ${skipped[0].text}.`)
  return { versions: chosen.map(({ text }) => text), notes }
}

function releasesAfter(start: Version, releases: readonly Version[]): Version[] {
  const isListed = releases.some(({ text }) => text === start.text)
  if (start.numbers.length === 0 && !isListed)
    throw new CheckError(
      `--since needs a version, such as ${releases.at(-1)?.text}, and "${start.text}" is none.`,
    )
  const later = releases.filter((release) => isEarlier(start, release, releases))
  if (later.length > 0) return later
  throw new CheckError(
    `There is no release after ${start.text}. The newest is ${releases.at(-1)?.text}. Give --since an earlier one.`,
  )
}

/**
 * The gate's choice among the releases that were out at the time, apart from those that are `lost`.
 * A released version is never a placeholder, however far it jumps.
 */
export function baselineOf(
  version: string,
  listed: readonly string[],
  lost: readonly string[] = [],
): Baseline | undefined {
  const all = listed.map(parseVersion)
  const release = parseVersion(version)
  const listedBefore = all.slice(0, listed.indexOf(version))
  const earlier = all
    .filter((other) => isEarlier(other, release, all) && !isBackport(other, release, listedBefore))
    .filter((other) => isDate(release) || !isDate(other))
    .map(({ text }) => text)
    .filter((text) => !lost.includes(text))
  const choice = chooseBaseline(version, earlier, noHistory)
  if (!choice) return undefined
  const terms = once(() => termsOfChoice({ ...choice, placeholder: undefined }, version, earlier, noHistory))
  return { version: choice.version, terms }
}

/**
 * Whether 1.9.1 came out after 2.0.0, which then owes it nothing. A repository lists releases as they were
 * deployed, or sorted in some way. Only the first puts 2.0.0 between two releases of 1.x.
 */
function isBackport(other: Version, release: Version, listedBefore: readonly Version[]): boolean {
  if (listedBefore.includes(other)) return false
  const shared = release.numbers.findIndex((_, index) => !sharesNumbers(other, release, index + 1))
  return (
    shared >= 0 &&
    listedBefore.some((each) => sharesNumbers(each, other, shared + 1) && compareNumbers(each, other) < 0)
  )
}

/** Two flavours of one version came out together. */
function isEarlier(a: Version, b: Version, listed: readonly Version[]): boolean {
  return (compareNumbers(a, b) !== 0 || a.flavour === b.flavour) && byAge(a, b, listed) < 0
}

function inOrder(listed: readonly string[]): Version[] {
  const all = listed.map(parseVersion)
  return all.toSorted((a, b) => byAge(a, b, all))
}

/** Hashes have no order but the repository's. Nor has a date such as 20040616 among ordinary versions. */
function byAge(a: Version, b: Version, listed: readonly Version[]): number {
  const place = ({ text }: Version) => listed.findIndex((each) => each.text === text)
  if (isCommitHash(a.text) && isCommitHash(b.text)) return place(a) - place(b)
  if (isDate(a) !== isDate(b)) return datesAreOlder(listed) === isDate(a) ? -1 : 1
  return compareNumbers(a, b) || compareVersions(a.text, b.text)
}

/** A few dates are strays from a library's first days. Many are the numbering that it changed to. */
function datesAreOlder(listed: readonly Version[]): boolean {
  return listed.filter(isDate).length * 2 <= listed.length
}
