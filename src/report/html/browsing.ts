// What surrounds a page's changes: the filters above them, and below them what each rule means.
import { ruleInfo } from '../../diff/catalogue.js'
import { levels } from '../../model/level.js'
import type { Change } from '../../model/report.js'
import { groupBy } from '../../support/group-by.js'
import { numeral, plural } from '../../support/text.js'
import { ruleText } from '../content/document.js'
import { worstFirst } from '../content/entries.js'
import { howToAvoid, titleOf, warningOf } from '../content/wording.js'
import { lineHtml } from './blocks.js'
import { victimsOf } from './change.js'
import { markup, type Content, type Markup } from './markup.js'

const victims = {
  callers: 'Breaks callers',
  implementers: 'Breaks implementers',
  binary: 'Breaks compiled clients',
  source: 'Breaks clients’ source',
  dependents: 'Breaks your dependents',
}

export function browsable(changes: readonly Change[], listing: Content): Content {
  if (changes.length === 0) return listing
  return [markup`<div id="changes">${filtersHtml(changes)}${listing}</div>`, rulesHtml(changes)]
}

/** Hidden until the script shows it, since it does nothing without one. */
function filtersHtml(changes: readonly Change[]): Markup {
  const byLevel = groupBy(changes, ({ level }) => level)
  const boxes = levels.toReversed().map((level) => {
    const count = byLevel.get(level)?.length
    if (!count) return undefined
    return markup`<label class="level ${level}">
      <input type="checkbox" name="level" value="${level}" checked>${numeral(count)} ${level}
    </label>`
  })
  const hit = groupBy(changes.flatMap(victimsOf), (victim) => victim)
  const options = Object.entries(victims).map(([victim, label]) => {
    const count = hit.get(victim)?.length
    return count ? markup`<option value="${victim}">${label} (${numeral(count)})</option>` : undefined
  })
  return markup`<form role="search" autocomplete="off" hidden>
    <input type="search" name="search" placeholder="Search names and rules" aria-label="Search the changes">
    <span role="group" aria-label="Levels">${boxes}</span>
    <select name="breaks" aria-label="Who breaks"><option value="">Breaking or not</option>${options}</select>
    <output aria-live="polite"></output>
  </form>`
}

function rulesHtml(changes: readonly Change[]): Markup {
  const rules = [...groupBy(worstFirst(changes), ({ rule }) => rule)].map(([id, { length }]) => {
    const { explanation = '', avoid, caution = '', reference } = ruleInfo(id) ?? {}
    const lines = [
      ruleText(explanation),
      howToAvoid(avoid),
      warningOf(ruleText(caution)),
      reference ? [`See ${reference}.`] : [],
    ]
    return markup`<div id="rule-${id}">
      <dt><b>${lineHtml(titleOf(id))}</b> <code>${id}</code> · ${plural(length, 'change')}</dt>
      <dd>${lines.map((line) => [lineHtml(line), ' '])}</dd>
    </div>`
  })
  return markup`<section><h2>What these changes mean, and how to avoid them</h2><dl>${rules}</dl></section>`
}
