import { compose } from '../content/compose.js'
import type { Block } from '../content/document.js'
import type { Links } from './links.js'
import { layOutMarkdown } from './markdown-layout.js'
import type { Report } from '../../model/report.js'
import { outlineOf } from '../content/outline.js'

interface MarkdownOptions {
  /** In UTF-8. */
  readonly maxBytes?: number
  /** Offered as a way out of a failing pull request. */
  readonly acceptLabel?: string
  readonly links?: Links
}

/**
 * A report over `maxBytes` lists fewer changes. The Markdown is never cut, so no code fence or `<details>` is left
 * open.
 */
export function renderMarkdown(report: Report, options: MarkdownOptions = {}): string {
  const { maxBytes = Infinity, acceptLabel, links } = options
  const outline = outlineOf(report, acceptLabel)
  const blocksFor = (room: number) => compose(outline, room)
  const fits = (blocks: readonly Block[]) => Buffer.byteLength(layOutMarkdown(blocks, links)) <= maxBytes

  const whole = layOutMarkdown(blocksFor(Infinity), links)
  if (Buffer.byteLength(whole) <= maxBytes) return whole
  const least = blocksFor(0)
  // Each listed change takes at least a byte, so `maxBytes` gives the search an upper bound.
  if (fits(least))
    return layOutMarkdown(blocksFor(largest((room) => fits(blocksFor(room)), maxBytes * 8)), links)
  const count = largest((length) => fits(least.slice(0, length)), least.length)
  return count > 0 ? layOutMarkdown(least.slice(0, count), links) : ''
}

/** The largest count that fits, to within 3%. It searches upwards, so that it never renders much more than fits. */
function largest(fits: (count: number) => boolean, bound: number): number {
  let low = 0
  let high = 1
  while (high <= bound && fits(high)) [low, high] = [high, high * 4]
  while (high - low > Math.max(1, low / 32)) {
    const middle = Math.floor((low + high) / 2)
    if (fits(middle)) low = middle
    else high = middle
  }
  return low
}
