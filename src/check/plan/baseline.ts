// Which release a module is compared with, by its declared version, its releases, the branch and the tags.
import { compareNumbers, parseVersion, sharesNumbers, type Version } from '../../version/parse.js'
import { isStartingVersion, placeholderKind, type Placeholder } from '../../version/placeholder.js'
import { comparableReleases, laterReleases, newestRelease, precedingRelease } from '../../version/releases.js'
import { branchRole, releasesOfBranch, taggedReleases, type History } from './history.js'

export interface BaselineChoice {
  readonly version: string
  /** `line` is the last release of the declared version's line, where other lines have later ones. */
  readonly reason: 'newest' | 'line' | 'branch' | 'tag'
  readonly placeholder?: Placeholder | undefined
  /** Where the evidence conflicts, the other releases that this code may have come from. */
  readonly rivals: readonly Rival[]
}

/** A release whose API a pull request must not break either, as far as its base still has that API. */
export interface Rival {
  readonly version: string
  /** The evidence for it is so strong that it counts even where there is no base to tell what is the change's own. */
  readonly isLikely: boolean
}

/** Undefined if there is no release. */
export function chooseBaseline(
  declaredVersion: string | undefined,
  listed: readonly string[],
  history: History,
): BaselineChoice | undefined {
  const declared = parseVersion(declaredVersion ?? '')
  const releases = comparableReleases(declared, listed)
  const newest = newestRelease(releases, declared.flavour)
  if (!newest) return undefined
  const tagged = newestRelease(taggedReleases(history.tags, releases), declared.flavour)
  const isBehindTag = tagged !== undefined && laterReleases(declared, releases).includes(tagged)
  const placeholder = placeholderKind(declared, releases) ?? (isBehindTag ? 'overtaken' : undefined)
  const evidence = { declared, releases, newest, tagged, history }
  const { chosen, reason, rivals } = placeholder
    ? despite(placeholder, evidence)
    : byDeclaredVersion(evidence)
  const others = new Set(rivals.filter((rival) => rival && compareNumbers(rival, chosen) !== 0))
  const isMain = branchRole(history) === 'main'
  return {
    version: chosen.text,
    reason: compareNumbers(chosen, newest) === 0 ? 'newest' : reason,
    placeholder,
    // A main branch may still be on 1.x after 2.0.0 is out, but hardly on 1.0.x after 1.4.2.
    rivals: [...others].flatMap((rival) =>
      rival
        ? {
            version: rival.text,
            isLikely:
              isMain &&
              !declared.isSeries &&
              sharesNumbers(rival, declared, 1) &&
              compareNumbers(rival, declared) > 0,
          }
        : [],
    ),
  }
}

interface Evidence {
  readonly declared: Version
  readonly releases: readonly Version[]
  readonly newest: Version
  /** The newest release whose tag is in the checkout's history. */
  readonly tagged: Version | undefined
  readonly history: History
}

interface Choice {
  readonly chosen: Version
  readonly reason: BaselineChoice['reason']
  readonly rivals: readonly (Version | undefined)[]
}

/** 1.9.1-SNAPSHOT follows 1.9.0. If 2.0.0 is out, that is maintenance, or else a version that nobody raises. */
function byDeclaredVersion({ declared, releases, newest, history }: Evidence): Choice {
  const chosen = precedingRelease(declared, releases) ?? newest
  const ofBranch = newestRelease(releasesOfBranch(history, releases), declared.flavour)
  const isLineInDoubt = branchRole(history) !== 'side' && compareNumbers(newest, declared) > 0
  // The declared flavour may be one that the project has given up.
  const notAbove = releases.filter((release) => compareNumbers(release, declared) <= 0)
  const ofAnyFlavour = newestRelease(notAbove, '')
  const rivals = [
    ofBranch ?? (isLineInDoubt ? newest : undefined),
    ofAnyFlavour && !sharesNumbers(ofAnyFlavour, chosen, 2) ? ofAnyFlavour : undefined,
  ]
  return { chosen, reason: 'line', rivals }
}

/** The newest release, unless something other than the placeholder shows that this is an older line. */
function despite(placeholder: Placeholder, evidence: Evidence): Choice {
  const { declared, releases, newest, tagged, history } = evidence
  const newestOf = (some: readonly Version[]) => newestRelease(some, declared.flavour)
  const ofBranch = newestOf(releasesOfBranch(history, releases))
  if (ofBranch) return { chosen: ofBranch, reason: 'branch', rivals: [tagged] }

  const role = branchRole(history)
  const seriesLength = declared.isSeries ? declared.numbers.length : 2
  const hasLine = declared.isSeries || (declared.numbers.length > 0 && !isStartingVersion(declared))
  const ofLine = hasLine
    ? newestOf(releases.filter((each) => sharesNumbers(each, declared, seriesLength)))
    : undefined
  const rivals = [newest, ofLine, tagged]
  if (placeholder === 'series' && ofLine && !(tagged && compareNumbers(tagged, ofLine) > 0))
    return { chosen: ofLine, reason: 'line', rivals }
  if (role === 'main') return { chosen: newest, reason: 'newest', rivals: [ofLine] }

  const isNewestElsewhere = taggedReleases(history.tagsElsewhere, [newest]).length > 0
  const isAtTag = tagged && compareNumbers(tagged, declared) === 0 && !declared.preRelease
  if (tagged && (isNewestElsewhere || isAtTag)) return { chosen: tagged, reason: 'tag', rivals }
  // Without -SNAPSHOT, this may be a build of that very release.
  const isRebuilt = placeholder === 'released' && hasLine && !declared.preRelease
  const own = isRebuilt ? precedingRelease(declared, releases) : role === 'side' ? ofLine : undefined
  if (own && !(tagged && compareNumbers(tagged, own) > 0)) return { chosen: own, reason: 'line', rivals }
  return { chosen: newest, reason: 'newest', rivals }
}
