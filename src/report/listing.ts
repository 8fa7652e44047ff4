// Changes as the lines of a diff: by module, then by type or package.
import { packageOf, withoutPackage } from '../classfile/names.js'
import { ruleInfo } from '../policy/rules.js'
import { plural } from '../text.js'
import { firstFew, plainText } from './document.js'
import { groupBy, type Entry } from './entries.js'
import type { Change, Location } from './model.js'
import { symbolOf } from './wording.js'

export interface ListingLine {
  readonly role: 'module' | 'context' | 'removed' | 'added' | 'changed' | 'remark'
  readonly text: string
  readonly location?: Location
}

interface ListingOptions {
  readonly nameModules: boolean
  /** Head each change with its full name, which can be searched for, instead of each type with its own. */
  readonly fullNames: boolean
}

/** From this many on, the types that a package gained or lost are only named. */
const crowd = 5
const lineWidth = 90

export function listing(
  entries: readonly Entry[],
  { nameModules, fullNames }: ListingOptions,
): ListingLine[] {
  return [...groupBy(entries, ({ module }) => module)].flatMap(([module, ofModule]) => {
    const clusters = groupBy(
      ofModule.map(({ change }) => change),
      clusterKey,
    )
    const heading: ListingLine[] = nameModules ? [{ role: 'module', text: module.name }] : []
    return heading.concat([...clusters.values()].flatMap((changes) => clusterLines(changes, fullNames)))
  })
}

export function clusterKey(change: Change): string {
  return isWholeType(change) ? `package ${packageOf(change.type ?? '')}` : `type ${change.type ?? ''}`
}

function isWholeType(change: Change): boolean {
  const oneSided = (change.before === undefined) !== (change.after === undefined)
  return change.type !== undefined && change.member === undefined && oneSided && remarks(change).length === 0
}

function clusterLines(changes: readonly [Change, ...Change[]], fullNames: boolean): ListingLine[] {
  const [first] = changes
  if (isWholeType(first) && changes.length >= crowd) return packageLines(changes)
  return changes.flatMap((change, index): ListingLine[] => {
    const lines = [...declarationLines(change), ...remarks(change)]
    const { member, location, within, type, before, after } = change
    const declared = before !== undefined || after !== undefined
    if (member !== undefined && fullNames && declared)
      return [{ role: 'context', text: symbolOf(change), location }, ...lines]
    const located = lines.map((line, position) => (position === 0 ? { ...line, location } : line))
    const opensType = member !== undefined && changes[index - 1]?.member === undefined
    return opensType ? [{ role: 'context', text: within ?? type ?? '' }, ...located] : located
  })
}

function packageLines(changes: readonly [Change, ...Change[]]): ListingLine[] {
  const role = changes[0].before === undefined ? 'added' : 'removed'
  const rows: string[] = []
  for (const name of changes.map(({ type = '' }) => withoutPackage(type))) {
    const last = rows.at(-1)
    if (last !== undefined && last.length + name.length < lineWidth)
      rows[rows.length - 1] = `${last}, ${name}`
    else rows.push(name)
  }
  const name = packageOf(changes[0].type ?? '') || '(unnamed)'
  return [
    { role: 'context', text: `package ${name}: ${plural(changes.length, 'type')}` },
    ...rows.map((text): ListingLine => ({ role, text })),
  ]
}

function declarationLines(change: Change): ListingLine[] {
  const { before, after } = change
  if (before !== after) {
    const removed: ListingLine[] = before === undefined ? [] : [{ role: 'removed', text: before }]
    return after === undefined ? removed : [...removed, { role: 'added', text: after }]
  }
  const text =
    before ?? change.member ?? change.type ?? change.subject ?? change.detail ?? 'the JAR as a whole'
  const event = before === undefined ? ruleInfo(change.rule)?.event : undefined
  return [{ role: event === 'removed' || event === 'added' ? event : 'changed', text }]
}

function remarks(change: Change): ListingLine[] {
  const { detail, alsoIn = [], release, before, after } = change
  const named = symbolOf(change) !== '' || before !== undefined || after !== undefined
  return [
    named ? detail : undefined,
    release === undefined ? undefined : `on Java ${release} and later`,
    alsoIn.length > 0 ? `also in ${plainText(firstFew(alsoIn.map(withoutPackage), 3))}` : undefined,
  ].flatMap((text) => (text ? { role: 'remark', text } : []))
}

export function diffLine({ role, text }: ListingLine): string {
  if (role === 'module') return `@@ ${text} @@`
  return { context: '  ', removed: '- ', added: '+ ', changed: '! ', remark: '    // ' }[role] + text
}
