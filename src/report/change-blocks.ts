// The changes of one section, rule by rule.
import { plural } from '../text.js'
import { joined, paragraph, plainText, say, strong, type Block, type Line } from './document.js'
import { groupBy, isOwn, sectionOf, type Entry } from './entries.js'
import { versionAllows } from './headline.js'
import type { Report } from './model.js'
import { leftOut } from './overview.js'
import { acceptanceOf, adviceOn, consequenceOf, doubtAbout, titleOf } from './wording.js'

export interface ChangeContext {
  readonly report: Report
  /** The entries for which there is room. */
  readonly shown: ReadonlySet<Entry>
  /** The explanations given so far, so that none is given twice. */
  readonly said: Set<string>
}

export function changeBlocks(entries: readonly Entry[], prominent: boolean, context: ChangeContext): Block[] {
  const groups = [...groupBy(entries, ({ change }) => `${change.level} ${change.rule}`).values()]
  const visible = (group: readonly Entry[]) => group.some((entry) => context.shown.has(entry))
  const hidden = groups.filter((group) => !visible(group)).flat()
  return [
    ...groups.filter(visible).flatMap((group) => ruleBlocks(group, prominent, context)),
    ...(hidden.length < entries.length
      ? leftOut(hidden.length, 'change')
      : [paragraph([`${plural(hidden.length, 'change')}, not shown here.`])]),
  ]
}

function ruleBlocks(
  group: readonly [Entry, ...Entry[]],
  prominent: boolean,
  context: ChangeContext,
): Block[] {
  const { rule, level } = group[0].change
  const { report, shown } = context
  const listed = group.filter((entry) => shown.has(entry))
  const variants = [...groupBy(listed, (entry) => plainText(circumstances(entry, report))).values()]
  const count = group.length > 1 ? ` (${group.length.toLocaleString('en-US')})` : ''
  const title = say`${strong(titleOf(rule))}${count} · ${level}`
  const nameModules = report.modules.length > 1
  const listings = variants.flatMap((entries, index): Block[] => {
    const lead = circumstances(entries[0], report)
    return [
      index === 0
        ? { kind: 'paragraph', line: joined([title, lead], ' · '), rule }
        : paragraph(joined([titleOf(rule), level, lead], ' · ')),
      { kind: 'changes', entries, prominent, nameModules },
    ]
  })
  return [...listings, ...leftOut(group.length - listed.length, 'change'), ...closingWords(listed, context)]
}

function closingWords(entries: readonly Entry[], { report, said }: ChangeContext): Block[] {
  const changes = entries.map(({ change }) => change).filter((change) => sectionOf(change) !== 'exempt')
  const advice = changes.filter(isOwn).map(adviceOn)
  return [...advice, doubtAbout(changes, report.scope)].flatMap((line) => {
    const text = plainText(line)
    if (text === '' || said.has(text)) return []
    said.add(text)
    return paragraph(line)
  })
}

/** Who breaks, why the level is what it is, and why the change does or does not block. */
function circumstances({ change, module }: Entry, report: Report): Line {
  const allowed =
    change.level === 'major' && !change.blocking && !change.accepted && versionAllows(module, 'major')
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
