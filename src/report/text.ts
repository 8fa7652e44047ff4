import { compose } from './compose.js'
import type { Report } from './model.js'
import { outlineOf } from './outline.js'
import { layOutText } from './text-layout.js'

/** The verdict of a longer report has scrolled away, so it is said again at the end. */
const screenLines = 40

export function renderText(report: Report, { colour }: { readonly colour: boolean }): string {
  const blocks = compose(outlineOf(report))
  const text = layOutText(blocks, colour)
  if (text.split('\n').length <= screenLines) return text
  const verdict = blocks.slice(0, blocks[1]?.kind === 'paragraph' ? 2 : 1)
  return `${text}\n${layOutText(verdict, colour)}`
}
