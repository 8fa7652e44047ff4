// Changes as the lines of a diff: by module, then by type or package.
import { packageOf, withoutPackage } from '../../classfile/names.js'
import { groupBy } from '../../support/group-by.js'
import { ruleInfo, traitsOf } from '../../diff/catalogue.js'
import { numeral, plural } from '../../support/text.js'
import { clientRemarks } from './clients.js'
import { firstFew, plainText } from './document.js'
import { type Entry } from './entries.js'
import type { Change, Location } from '../../model/report.js'
import { othersHit, symbolOf } from './wording.js'

export interface ListingLine {
  readonly role: 'module' | 'context' | 'removed' | 'added' | 'changed' | 'remark'
  readonly text: string
  readonly location?: Location
}

interface ListingOptions {
  readonly nameModules: boolean
  /** Head members with their full name, which can be searched for, instead of with their type's. */
  readonly fullNames: boolean
}

interface Item {
  readonly lines: readonly ListingLine[]
  readonly remarks: readonly string[]
}

type Cluster = readonly [Change, ...Change[]]

/** From this many on, the types that a package gained or lost are only named. */
const crowd = 5
const lineWidth = 90

export function listing(
  entries: readonly Entry[],
  { nameModules, fullNames }: ListingOptions,
): ListingLine[] {
  return [...groupBy(entries, ({ module }) => module)].flatMap(([module, ofModule]) => {
    const changes = ofModule.map(({ change }) => change)
    const clusters = groupBy(changes, (change) =>
      isWholeType(change)
        ? `package ${packageOf(change.type ?? '')}`
        : `type ${headingOf(change, fullNames)}`,
    )
    const heading: ListingLine[] = nameModules ? [{ role: 'module', text: module.name }] : []
    return heading.concat(
      withRemarks([...clusters.values()].flatMap((cluster) => itemsOf(cluster, fullNames))),
    )
  })
}

export function diffLine({ role, text }: ListingLine): string {
  if (role === 'module') return `@@ ${text} @@`
  return { context: '  ', removed: '- ', added: '+ ', changed: '! ', remark: '    // ' }[role] + text
}

function isWholeType(change: Change): boolean {
  const oneSided = (change.before === undefined) !== (change.after === undefined)
  return (
    change.type !== undefined && change.member === undefined && oneSided && remarksOn(change).length === 0
  )
}

/** Empty where the change's own lines name the type. */
function headingOf({ type = '', member, within }: Change, fullNames: boolean): string {
  if (member === undefined) return ''
  return fullNames ? symbolOf({ type, member: member.split('(')[0] }) : (within ?? type)
}

function itemsOf(cluster: Cluster, fullNames: boolean): Item[] {
  if (isWholeType(cluster[0]) && cluster.length >= crowd)
    return [{ lines: packageLines(cluster), remarks: [] }]
  const heading = headingOf(cluster[0], fullNames)
  return cluster.map((change, index) => {
    const opening: ListingLine[] = heading && index === 0 ? [{ role: 'context', text: heading }] : []
    return { lines: [...opening, ...declarationLines(change)], remarks: remarksOn(change) }
  })
}

/** What holds for several changes in a row is said once, below them. */
function withRemarks(items: readonly Item[]): ListingLine[] {
  let run = 0
  return items.flatMap(({ lines, remarks }, index) => {
    run++
    if (items[index + 1]?.remarks.join('\n') === remarks.join('\n')) return lines
    const scope = run === 1 ? '' : run === 2 ? 'both: ' : `all ${numeral(run)}: `
    run = 0
    return [...lines, ...remarks.map((remark): ListingLine => ({ role: 'remark', text: scope + remark }))]
  })
}

function packageLines(cluster: Cluster): ListingLine[] {
  const role = cluster[0].before === undefined ? 'added' : 'removed'
  const rows: string[] = []
  for (const name of cluster.map(sourceName)) {
    const last = rows.at(-1)
    if (last !== undefined && last.length + name.length < lineWidth)
      rows[rows.length - 1] = `${last}, ${name}`
    else rows.push(name)
  }
  const name = packageOf(cluster[0].type ?? '') || '(unnamed)'
  return [
    { role: 'context', text: `package ${name}: ${plural(cluster.length, 'type')}` },
    ...rows.map((text): ListingLine => ({ role, text })),
  ]
}

/** Only the declaration tells whether a `$` marks a nested type or is part of a name. */
function sourceName({ type = '', before, after }: Change): string {
  const dotted = withoutPackage(type).replaceAll('$', '.')
  return (before ?? after)?.includes(dotted) ? dotted : withoutPackage(type)
}

function declarationLines(change: Change): ListingLine[] {
  const { before, after, location } = change
  if (traitsOf(change.rule).fitsOneLine)
    return [
      { role: 'changed', text: [symbolOf(change), change.detail].filter(Boolean).join('  // '), location },
    ]
  if (before !== after) {
    if (after === undefined) return [{ role: 'removed', text: before ?? '', location }]
    const removed: ListingLine[] = before === undefined ? [] : [{ role: 'removed', text: before }]
    return [...removed, { role: 'added', text: after, location }]
  }
  const text =
    before ?? change.member ?? change.type ?? change.subject ?? change.detail ?? 'the JAR as a whole'
  const event = before === undefined ? ruleInfo(change.rule)?.event : undefined
  return [{ role: event === 'removed' || event === 'added' ? event : 'changed', text, location }]
}

function remarksOn(change: Change): string[] {
  const { detail, release, before, after } = change
  const named = symbolOf(change) !== '' || before !== undefined || after !== undefined
  const heirs = othersHit(change)
  return [
    named && !traitsOf(change.rule).fitsOneLine ? detail : undefined,
    release === undefined ? undefined : `on Java ${release} and later`,
    heirs.length > 0 ? `also in ${plainText(firstFew(heirs, 3))}` : undefined,
    ...clientRemarks(change),
  ].flatMap((text) => text || [])
}
