// One change: what it is, whom it breaks, its declaration, and the evidence.
import type { Change, Usage, Witness } from '../../model/report.js'
import type { BreakKind } from '../../model/rule.js'
import { groupBy } from '../../support/group-by.js'
import { plural } from '../../support/text.js'
import { code, firstFew, joined, say } from '../content/document.js'
import { printableLines } from '../content/printable.js'
import { acceptanceOf, consequenceOf, othersHit, titleOf, warningOf } from '../content/wording.js'
import { lineHtml, placeHtml } from './blocks.js'
import { declarationHtml } from './declaration.js'
import { asLines, markup, type Content, type Markup } from './markup.js'

/** Whom a change breaks, in the words that the filter offers. */
export function victimsOf({ breaks, impacts = [], usedBy }: Change): string[] {
  return [...new Set(impacts.map(({ who }) => who)), ...breaks, ...(usedBy?.length ? ['dependents'] : [])]
}

export interface Setting {
  readonly baseBranch?: string | undefined
  /** Of the whole page. */
  readonly changeCount: number
}

/** Chromium needs 0.2 s to build a thousand `<details>`. On a larger page, a witness shows when its change is linked to. */
const mostFolds = 1500

export function changeHtml(change: Change, id: string, { baseBranch, changeCount }: Setting): Markup {
  const { level, rule, blocking, location } = change
  const circumstances = joined(
    [
      consequenceOf(change),
      change.reason,
      acceptanceOf(change),
      change.inBase ? `already on ${baseBranch ?? 'the base branch'}` : undefined,
    ],
    ' · ',
  )
  const remarks = remarksOn(change)
  return markup`<li id="${id}" data-level="${level}" data-breaks="${victimsOf(change).join(' ')}" data-rule="${rule}">
    <a class="level ${level}" href="#${id}" title="Link to this change">${level}</a>
    <a class="rule" href="#rule-${rule}">${lineHtml(titleOf(rule))}</a>
    ${blocking && markup`<b class="fails">fails the check</b>`}
    ${lineHtml(circumstances)}
    ${declarationHtml(change)}
    ${remarks.length > 0 && markup`<p>${lineHtml(remarks)}</p>`}
    ${location && markup`<p>${placeHtml(location)}</p>`}
    ${change.usedBy?.length ? usesHtml(change.usedBy) : undefined}
    ${change.witness && witnessHtml(change.witness, changeCount > mostFolds ? id : undefined)}
  </li>`
}

function remarksOn(change: Change) {
  const { detail, release, caution, uncertain = [] } = change
  const others = othersHit(change)
  return joined(
    [
      detail,
      release === undefined ? undefined : `on Java ${release} and later`,
      others.length > 0 ? say`also in ${firstFew(others, 20)}` : undefined,
      uncertain.length > 0 ? say`not certain without ${firstFew(uncertain.map(code), 5)}` : undefined,
      caution && warningOf([caution]),
    ],
    ' · ',
  )
}

function usesHtml(uses: readonly Usage[]): Markup {
  const byDependent = groupBy(uses, ({ dependent }) => dependent)
  const items = [...byDependent].map(([dependent, own]) => {
    const classes = own.map((use) => say`${code(use.class)} ${use.how} it`)
    return markup`<li><b>${dependent}</b>: ${lineHtml(firstFew(classes, 20))}</li>`
  })
  return markup`<p><b>Breaks ${plural(byDependent.size, 'dependent')}:</b></p><ul>${items}</ul>`
}

const provers: Readonly<Record<BreakKind, string>> = { source: 'javac', binary: 'the JVM' }

function witnessHtml({ source, proven, notProven = [], messages = {} }: Witness, anchor?: string): Markup {
  const by = (kinds: readonly BreakKind[]) => kinds.map((kind) => provers[kind]).join(' and ')
  const title = [
    'A client that it breaks',
    proven.length > 0 && `proven by ${by(proven)}`,
    notProven.length > 0 && `not proven by ${by(notProven)}`,
  ]
  const said = proven.map((kind): Content => {
    const message = messages[kind]
    return message && markup`<p>What ${provers[kind]} says:</p><pre>${asLines(printableLines(message))}</pre>`
  })
  const summary = title.filter(Boolean).join(' · ')
  const body = markup`<pre>${asLines(printableLines(source))}</pre>${said}`
  return anchor === undefined
    ? markup`<details class="witness"><summary>${summary}</summary>${body}</details>`
    : markup`<div class="witness linked"><a href="#${anchor}">${summary}</a>${body}</div>`
}
