// The changes of one section, rule by rule.
import { groupBy } from '../../support/group-by.js'
import { numeral, plural } from '../../support/text.js'
import { joined, leftOut, paragraph, plainText, say, strong, type Block, type Line } from './document.js'
import { witnessBlocks } from './clients.js'
import { isOwn, sectionOf, type Entry } from './entries.js'
import { versionAllows } from './headline.js'
import type { Report } from '../../model/report.js'
import { acceptanceOf, adviceOn, consequenceOf, doubtAbout, titleOf } from './wording.js'

export interface ChangeContext {
  readonly report: Report
  /** The entries for which there is room. */
  readonly shown: ReadonlySet<Entry>
  /** The explanations given so far, so that none is given twice. */
  readonly said: Set<string>
}

type RuleGroup = readonly [Entry, ...Entry[]]

export function byRule(entries: readonly Entry[]): RuleGroup[] {
  return [...groupBy(entries, ({ change }) => `${change.level} ${change.rule}`).values()]
}

export function changeBlocks(
  groups: readonly RuleGroup[],
  prominent: boolean,
  context: ChangeContext,
): Block[] {
  const listings = groups.map((group) => ({
    group,
    listed: group.filter((entry) => context.shown.has(entry)),
  }))
  const blocks = listings.flatMap(({ group, listed }) => ruleBlocks(group, listed, prominent, context))
  const hidden = listings.reduce((sum, { group, listed }) => sum + (listed.length > 0 ? 0 : group.length), 0)
  if (hidden > 0 && blocks.length === 0) return [paragraph([`No room here for ${plural(hidden, 'change')}.`])]
  return [...blocks, ...leftOut(hidden, 'change')]
}

function ruleBlocks(
  group: RuleGroup,
  listed: readonly Entry[],
  prominent: boolean,
  context: ChangeContext,
): Block[] {
  const { rule, level } = group[0].change
  const { report } = context
  const variants = [...groupBy(listed, (entry) => plainText(circumstances(entry, report))).values()]
  const count = group.length > 1 ? ` (${numeral(group.length)})` : ''
  const title = say`${strong(titleOf(rule))}${count} · ${level}`
  return variants.flatMap((entries, index): Block[] => {
    const lead = circumstances(entries[0], report)
    const last = index === variants.length - 1
    return [
      index === 0
        ? { kind: 'paragraph', line: joined([title, lead], ' · '), rule }
        : paragraph(joined([titleOf(rule), level, lead], ' · ')),
      {
        kind: 'changes',
        entries,
        prominent,
        nameModules: report.modules.length > 1,
        omitted: last ? group.length - listed.length : 0,
        advice: last ? unsaidAdvice(listed, context) : [],
      },
      ...(prominent ? witnessBlocks(entries) : []),
    ]
  })
}

function unsaidAdvice(entries: readonly Entry[], { report, said }: ChangeContext): Line[] {
  const changes = entries.map(({ change }) => change).filter((change) => sectionOf(change) !== 'exempt')
  const kinds = groupBy(changes.filter(isOwn), ({ breaks, caution }) => breaks.length > 0 || caution)
  const advice = [...kinds.values()].map(([change]) => adviceOn(change))
  return [...advice, doubtAbout(changes, report.scope)].filter((line) => {
    const text = plainText(line)
    const isNew = text !== '' && !said.has(text)
    said.add(text)
    return isNew
  })
}

/** Who breaks, why the level is what it is, and why the change does or does not block. */
function circumstances({ change, module }: Entry, report: Report): Line {
  // In a passing report the verdict says so.
  const allowed =
    report.outcome !== 'pass' &&
    change.level === 'major' &&
    !change.blocking &&
    versionAllows(module, 'major')
  const inherited = change.inBase && change.blocking
  return joined(
    [
      change.promise === 'internal' && !change.blocking ? undefined : consequenceOf(change),
      change.reason,
      acceptanceOf(change),
      allowed && module.version ? `allowed by version ${module.version}` : undefined,
      inherited
        ? `already on ${report.baseBranch ?? 'the base branch'}, whose version allowed it`
        : undefined,
    ],
    ' · ',
  )
}
