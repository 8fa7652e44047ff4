// What a history says: the verdict, a line for each release, and the policy that it suggests.
import {
  unannouncedBreaks,
  type PolicySuggestion,
  type Release,
  type ReleaseHistory,
} from '../../model/history.js'
import { levels } from '../../model/level.js'
import { groupBy } from '../../support/group-by.js'
import { numeral, plural } from '../../support/text.js'
import {
  code,
  firstFew,
  joined,
  paragraph,
  say,
  strong,
  type Block,
  type Line,
  type Tone,
} from './document.js'

export interface State {
  readonly tone: Tone
  readonly text: string
}

export function stateOf(release: Release): State {
  const { error, outcome, level, allowedLevel } = release
  const breaks = unannouncedBreaks(release).length
  if (error) return { tone: 'unknown', text: 'could not check' }
  if (breaks > 0) return { tone: 'bad', text: plural(breaks, 'unannounced break') }
  const isEarly = level === 'minor' && allowedLevel === 'patch'
  if (outcome === 'fail') return { tone: 'bad', text: isEarly ? 'needed a minor' : 'breaches a convention' }
  return isEarly ? { tone: 'warning', text: 'needed a minor' } : { tone: 'good', text: 'kept its promise' }
}

export function historyVerdict({ releases, error }: ReleaseHistory): { tone: Tone; line: Line } {
  const checked = releases.filter((release) => !release.error)
  const lost = releases.length - checked.length
  if (error || (lost > 0 && checked.length === 0))
    return { tone: 'unknown', line: ['Could not check the history'] }
  if (releases.length === 0) return { tone: 'good', line: ['No two releases to compare yet'] }
  const failed = checked.filter((release) => stateOf(release).tone === 'bad').length
  const share = strong(`${numeral(failed)} of ${plural(checked.length, 'release')}`)
  const rest = lost > 0 ? `, and ${numeral(lost)} could not be checked` : ''
  return {
    tone: failed > 0 ? 'bad' : lost > 0 ? 'unknown' : 'good',
    line: say`${share} broke ${failed === 1 ? 'its' : 'their'} promise${rest}`,
  }
}

/** The verdict, and what it is about. */
export function historyHead(history: ReleaseHistory): Block[] {
  const { name, releases } = history
  const span = joined([releases[0]?.baselineVersion, releases.at(-1)?.version], ' → ')
  return [{ kind: 'verdict', ...historyVerdict(history) }, paragraph(joined([code(name), span], ' '))]
}

export function releaseTable({ releases }: ReleaseHistory): Block[] {
  const rows = releases.map((release): Line[] => {
    const { version, baselineVersion = '', allowedLevel = '', level, counts, error } = release
    const { tone, text } = stateOf(release)
    const tally = levels
      .toReversed()
      .flatMap((each) => (counts[each] ? `${numeral(counts[each])} ${each}` : []))
    const found = error ? ['', '', ''] : [allowedLevel, level, tally.join(', ') || 'none']
    const state = tone === 'bad' || error ? strong(text) : [text]
    return [...[version, baselineVersion, ...found].map((cell) => [cell]), state]
  })
  const head = ['Release', 'Baseline', 'Made', 'Needed', 'Changes', 'Verdict']
  return rows.length > 0 ? [{ kind: 'table', head, rows }] : []
}

/** Says once what several releases have in common. */
export function historyRemarks({ releases, error, notes = [], warnings = [] }: ReleaseHistory): Block[] {
  const remarks = (textsOf: (release: Release) => readonly string[]) => {
    const all = releases.flatMap((release) => textsOf(release).map((text) => ({ release, text })))
    return [...groupBy(all, ({ text }) => text)].map(([text, group]) => {
      const versions = group.map(({ release }) => release.version)
      return say`${firstFew(versions, 3)}: ${text}`
    })
  }
  const lines = [...warnings.map((warning) => [warning]), ...remarks((release) => release.warnings)]
  return [
    ...(error ? [paragraph([error.message])] : []),
    ...remarks((release) => (release.error ? [release.error.message] : [])).map(paragraph),
    ...(lines.length > 0 ? [{ kind: 'warnings', lines } as const] : []),
    ...notes.map((note) => paragraph([note])),
    ...remarks((release) => release.notes ?? []).map(paragraph),
  ]
}

export function suggestionBlocks({ suggestion }: ReleaseHistory): Block[] {
  if (!suggestion) return []
  const { yaml, policyFile, breaks } = suggestion
  const heading: Block = { kind: 'heading', depth: 4, line: ['The policy that this history suggests'] }
  if (yaml === undefined) {
    const none = 'No other preset, mark or internal package explains'
    const line =
      breaks === 0
        ? ['The policy in use fits: there is nothing to add.']
        : say`${none} the ${plural(breaks, 'unannounced break')}. ${whereTheyAre(suggestion)}`
    return [heading, paragraph(line)]
  }
  return [
    heading,
    paragraph(effectOf(suggestion)),
    paragraph(say`Keep what is true of your library, and add it to ${code(policyFile)}:`),
    { kind: 'yaml', lines: yaml.trimEnd().split('\n') },
  ]
}

function effectOf(suggestion: PolicySuggestion): Line {
  const { breaks, remaining } = suggestion
  if (remaining.breaks === 0)
    return [breaks === 0 ? 'No release needed it so far.' : 'With it, no release has an unannounced break.']
  const count = `${numeral(remaining.breaks)} instead of ${numeral(breaks)}`
  const lead =
    remaining.breaks === breaks
      ? `It leaves the ${plural(breaks, 'unannounced break')}`
      : `With it, the unannounced breaks are ${count}`
  return joined(
    [`${lead}, in ${plural(remaining.versions.length, 'release')}.`, whereTheyAre(suggestion)],
    ' ',
  )
}

function whereTheyAre({ remaining }: PolicySuggestion): Line {
  const packages = remaining.packages.map(({ name, breaks }) => say`${code(name)} (${numeral(breaks)})`)
  return packages.length > 0 ? say`By package: ${firstFew(packages, 3)}.` : []
}

export function composeHistory(history: ReleaseHistory): Block[] {
  return [
    ...historyHead(history),
    ...releaseTable(history),
    ...historyRemarks(history),
    ...suggestionBlocks(history),
  ]
}
