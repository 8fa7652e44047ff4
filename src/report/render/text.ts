import { compose } from '../content/compose.js'
import { code, paragraph, say } from '../content/document.js'
import type { Report } from '../../model/report.js'
import { outlineOf } from '../content/outline.js'
import { layOutText } from './text-layout.js'

/** In a report with more lines than this the verdict scrolls out of sight, so it is repeated at the end. */
const screenLines = 40

/** The most `accept:` entries to print. Each takes four lines, and a terminal cannot fold them. */
const acceptEntries = 20

export function renderText(report: Report, { colour = false }: { readonly colour?: boolean } = {}): string {
  const outline = outlineOf(report)
  const blocks = compose(outline, Infinity, acceptEntries)
  if (outline.blocking.flat().length > acceptEntries)
    blocks.push(paragraph(say`${code('--format markdown')} prints all entries.`))
  const text = layOutText(blocks, colour)
  if (text.split('\n').length <= screenLines) return text
  const verdict = blocks.slice(0, blocks[1]?.kind === 'paragraph' ? 2 : 1)
  return `${text}\n${layOutText(verdict, colour)}`
}
