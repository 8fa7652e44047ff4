// What a report says of witnesses and dependents.
import { witnessOf } from '../../diff/catalogue.js'
import type { Change, Report, Usage } from '../../model/report.js'
import { groupBy } from '../../support/group-by.js'
import { numeral, plural } from '../../support/text.js'
import {
  code,
  firstFew,
  joined,
  paragraph,
  plainText,
  say,
  strong,
  type Block,
  type Line,
} from './document.js'
import { isOwn, type Entry } from './entries.js'
import { symbolOf } from './wording.js'

/** The JSON and HTML reports have all witnesses, however long. */
const shown = { witnesses: 3, lines: 30, messageLines: 6 }

/** Whether the report lists only what the dependents use. */
export function isOnlyUsed({ modules }: Report): boolean {
  return modules.some(({ unusedChanges }) => unusedChanges !== undefined)
}

/** "Breaks 2 of your 5 dependents". A pull request that breaks nothing gets no such line. */
export function dependentsBlocks(report: Report): Block[] {
  const all = new Set(report.modules.flatMap(({ dependents = [] }) => dependents))
  const breaks = report.modules.flatMap(({ changes }) =>
    changes.filter((each) => isOwn(each) && each.breaks.length > 0),
  )
  if (all.size === 0 || (breaks.length === 0 && !isOnlyUsed(report))) return []
  const byDependent = groupBy(
    breaks.flatMap(({ usedBy = [] }) => usedBy),
    ({ dependent }) => dependent,
  )
  const hit = [...byDependent]
    .filter(([, usages]) => usages.some(({ onlySource }) => !onlySource))
    .map(([name]) => name)
  const atRisk = [...byDependent.keys()].filter((name) => !hit.includes(name))
  const names = (list: readonly string[]) => firstFew(list.map(code), 5)
  const share = (count: number) =>
    all.size === 1 ? 'your dependent' : `${numeral(count)} of your ${numeral(all.size)} dependents`
  const unused = report.modules.reduce((sum, { unusedChanges = 0 }) => sum + unusedChanges, 0)
  const none =
    all.size === 1
      ? 'Your dependent uses nothing that breaks.'
      : `None of your ${numeral(all.size)} dependents uses what breaks.`
  const sentences = [
    hit.length > 0 ? say`${strong(`Breaks ${share(hit.length)}:`)} ${names(hit)}.` : undefined,
    atRisk.length > 0
      ? say`${strong(`May stop ${share(atRisk.length)} from compiling:`)} ${names(atRisk)}.`
      : undefined,
    byDependent.size === 0 ? strong(none) : undefined,
    unused > 0
      ? `${plural(unused, byDependent.size > 0 ? 'other change' : 'change')} not listed.`
      : undefined,
    'Class files do not show reflection, inlined constants or uses in source alone.',
  ]
  return [paragraph(joined(sentences, ' '))]
}

/** For the lines below a change: "called by com.acme.Desk and 2 more in desk.jar". */
export function clientRemarks({ usedBy = [], witness, breaks }: Change): string[] {
  const groups = [...groupBy(usedBy, ({ dependent, how }) => `${how} ${dependent}`).values()]
  const remark = (group: readonly [Usage, ...Usage[]]) => {
    const [{ how, dependent }] = group
    const classes = plainText(
      firstFew(
        group.map((usage) => usage.class),
        1,
      ),
    )
    const links = group.every(({ onlySource }) => onlySource) ? ' (still links)' : ''
    return `${how === 'calls' ? 'used' : 'implemented'} by ${classes} in ${dependent}${links}`
  }
  const notProven = witness?.notProven ?? []
  return [
    ...groups.slice(0, 3).map(remark),
    ...(groups.length > 3 ? [`and in ${plural(groups.length - 3, 'more place')}`] : []),
    ...(notProven.length === 0
      ? []
      : [notProven.length === breaks.length ? 'not proven' : `${notProven.join()} break not proven`]),
  ]
}

/** Folded, and only where the declarations do not make the break obvious. */
export function witnessBlocks(entries: readonly Entry[]): Block[] {
  const subtle = entries
    .map(({ change }) => change)
    .filter(
      ({ rule, witness }) =>
        witnessOf(rule)?.isSubtle && witness && linesOf(witness.source).length <= shown.lines,
    )
    .slice(0, shown.witnesses)
  if (subtle.length === 0) return []
  const isProven = subtle.every(({ witness }) => witness?.proven.length)
  const what = subtle.length === 1 ? 'Code that' : `${numeral(subtle.length)} examples of code that`
  const blocks = subtle.flatMap((change) => oneWitness(change, entries.length > 1))
  return [
    { kind: 'fold', summary: [`${what} this ${isProven ? 'breaks (proven)' : 'should break'}`], blocks },
  ]
}

function oneWitness(change: Change, isNamed: boolean): Block[] {
  const { source = '', messages = {} } = change.witness ?? {}
  const said = (who: string, message: string | undefined): Block[] =>
    message === undefined
      ? []
      : [paragraph([who]), { kind: 'output', lines: linesOf(message).slice(0, shown.messageLines) }]
  const heading: Line = say`For ${code(symbolOf(change))}:`
  return [
    ...(isNamed ? [paragraph(heading)] : []),
    { kind: 'java', lines: linesOf(source) },
    ...said('With the new version, javac says:', messages.source),
    ...said('If it is not recompiled, the JVM says:', messages.binary),
  ]
}

function linesOf(text: string): string[] {
  return text.trimEnd().split('\n')
}
