import type { Report } from '../../model/report.js'
import { compose } from '../content/compose.js'
import { entriesOf } from '../content/entries.js'
import { headline } from '../content/headline.js'
import { outlineOf } from '../content/outline.js'
import { blocksHtml } from './blocks.js'
import { browsable } from './browsing.js'
import { changeTree, countsHtml } from './change-tree.js'
import { markup } from './markup.js'
import { page } from './page.js'

/** One self-contained page with every change. `acceptLabel` is named as a way to pass a pull request. */
export function renderHtml(report: Report, options: { readonly acceptLabel?: string } = {}): string {
  const { modules, baseBranch } = report
  const all = modules.flatMap(({ changes }) => changes)
  const worstFirst = new Set(entriesOf(report).map(({ module }) => module))
  const listing = [...worstFirst].map(
    ({ name, changes }) => markup`<section data-group="${modules.length > 1 && name}">
      <h2>${name}${countsHtml(changes)}</h2>${changeTree(changes, name, { baseBranch, changeCount: all.length })}
    </section>`,
  )
  const outline = outlineOf(report, options.acceptLabel)
  const summary = compose({ ...outline, blocking: [], notable: [], folds: [] }, Infinity)
  const title = modules.length === 1 ? `${modules[0]?.name}: ${headline(report)}` : headline(report)
  return page(title, [markup`<header>${blocksHtml(summary)}</header>`, browsable(all, listing)])
}
