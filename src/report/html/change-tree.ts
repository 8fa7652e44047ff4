// Changes by package and type, the worst first at each step.
import { createHash } from 'node:crypto'
import { packageOf, withoutPackage } from '../../classfile/names.js'
import { levels } from '../../model/level.js'
import type { Change } from '../../model/report.js'
import { groupBy } from '../../support/group-by.js'
import { numeral } from '../../support/text.js'
import { worstFirst } from '../content/entries.js'
import { changeHtml, type Setting } from './change.js'
import { markup, type Content, type Markup } from './markup.js'

/** `owner` tells these changes from those of the page's other modules or releases. */
export function changeTree(changes: readonly Change[], owner: string, setting: Setting): Content {
  const idOf = anchors(owner)
  const list = (some: readonly Change[]) =>
    markup`<ul class="changes">${some.map((change) => changeHtml(change, idOf(change), setting))}</ul>`
  const packages = groupBy(
    worstFirst(changes),
    ({ type }) => type && (packageOf(type) || '(unnamed package)'),
  )
  return [...packages].map(([name, inPackage]) => {
    const types = [...groupBy(inPackage, ({ type }) => type)].map(([type, inType]) =>
      type
        ? markup`<section data-group="${type}"><h4>${typeName(type, inType[0])}</h4>${list(inType)}</section>`
        : list(inType),
    )
    return markup`<details class="package" data-group="" open>
      <summary><h3>${name || 'The artifact as a whole'}</h3>${countsHtml(inPackage)}</summary>${types}
    </details>`
  })
}

/** Only a declaration tells whether a `$` marks a nested type or is part of a name. */
function typeName(type: string, { within, before, after }: Change): string {
  const dotted = withoutPackage(type).replaceAll('$', '.')
  return (within ?? before ?? after)?.includes(dotted) ? dotted : withoutPackage(type)
}

export function countsHtml(changes: readonly Change[]): Markup {
  const byLevel = groupBy(changes, ({ level }) => level)
  const counts = levels.toReversed().map((level) => {
    const count = byLevel.get(level)?.length
    return count ? markup` <span class="level ${level}">${numeral(count)} ${level}</span>` : undefined
  })
  return markup`<span class="counts">${counts}</span>`
}

/** An anchor follows from what changed, not from its place, so a link still holds in the next run's report. */
function anchors(owner: string): (change: Change) => string {
  const uses = new Map<string, number>()
  return ({ rule, type, member, subject }) => {
    const identity = JSON.stringify([owner, rule, type, member, subject])
    const hash = createHash('sha256').update(identity).digest('hex').slice(0, 10)
    const count = (uses.get(hash) ?? 0) + 1
    uses.set(hash, count)
    return count === 1 ? `c-${hash}` : `c-${hash}-${count}`
  }
}
