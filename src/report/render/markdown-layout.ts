import { plural } from '../../support/text.js'
import {
  firstFew,
  joined,
  notShown,
  placeName,
  type Block,
  type Inline,
  type Line,
  type Tone,
} from '../content/document.js'
import {
  asBlockStart,
  codeSpans,
  fenced,
  proseSpans,
  spansAsHtml,
  spansAsMarkdown,
  type Span,
} from './escape.js'
import { diffLine, listing, type ListingLine } from '../content/listing.js'
import type { Location } from '../../model/report.js'
import type { Links } from './links.js'

const marks: Record<Tone, string> = { bad: '❌', warning: '⚠️', good: '✅', unknown: '🚧' }

/** A long listing outside a `<details>` shows this many lines, and folds the rest. */
const unfoldedLines = 12

export function layOutMarkdown(blocks: readonly Block[], links: Links = {}): string {
  return `${blocks.map((block) => blockText(block, links)).join('\n\n')}\n`
}

function blockText(block: Block, links: Links): string {
  const text = (line: Line) => asBlockStart(inline(line, links))
  switch (block.kind) {
    case 'verdict':
      return `### ${marks[block.tone]} ${text(block.line)}`
    case 'heading':
      return `${'#'.repeat(block.depth)} ${text(block.line)}`
    case 'paragraph':
      return text(block.line)
    case 'warnings':
      return block.lines.map((line) => `${marks.warning} ${text(line)}`).join('\n\n')
    case 'list':
      return block.items.map((item) => `- ${text(item)}`).join('\n')
    case 'table':
      return [block.head, block.head.map(() => '---'), ...block.rows.map((row) => row.map(text).map(cell))]
        .map((row) => `| ${row.join(' | ')} |`)
        .join('\n')
    case 'output':
      return fenced('text', block.lines)
    case 'yaml':
    case 'java':
      return fenced(block.kind, block.lines)
    case 'changes':
      return changesText(block, links)
    case 'fold':
      return details(spansAsHtml(spansOf(block.summary)), layOutMarkdown(block.blocks, links).trimEnd())
  }
}

/**
 * A `|` ends a table cell even inside code, so it is escaped. Parsers disagree on `\\|`, so a space goes after a
 * backslash.
 */
function cell(markdown: string): string {
  return markdown.replaceAll('\\|', '\\ |').replaceAll('|', '\\|')
}

function details(summary: string, body: string): string {
  return `<details><summary>${summary}</summary>\n\n${body}\n\n</details>`
}

function changesText(block: Block & { kind: 'changes' }, links: Links): string {
  const { entries, prominent, nameModules, omitted, advice } = block
  const lines = listing(entries, { nameModules, fullNames: false })
  const diff = (part: readonly ListingLine[]) => fenced('diff', part.map(diffLine))
  const cut = prominent && lines.length > unfoldedLines * 1.5 ? cutPoint(lines) : lines.length
  const [first, rest] = [lines.slice(0, cut), lines.slice(cut)]
  const gap = omitted > 0 ? [inline(notShown(omitted, 'change'), links)] : []
  const folded =
    rest.length > 0 ? [details(plural(rest.length, 'more line'), [diff(rest), ...gap].join('\n\n'))] : gap
  const closing = [joined([prominent ? placesOf(first) : [], advice[0]], ' · '), ...advice.slice(1)]
  return [diff(first), ...folded, ...closing.map((line) => inline(line, links))].filter(Boolean).join('\n\n')
}

/**
 * Where to fold a long listing: before a type's heading if one is near the limit, and never before a change's
 * remark.
 */
function cutPoint(lines: readonly ListingLine[]): number {
  const heads = (line?: ListingLine) => line?.role === 'context' || line?.role === 'module'
  for (let index = unfoldedLines; index > unfoldedLines / 2; index--)
    if (heads(lines[index]) && !heads(lines[index - 1])) return index
  return lines[unfoldedLines]?.role === 'remark' ? unfoldedLines + 1 : unfoldedLines
}

function placesOf(lines: readonly ListingLine[]): Line {
  const locations = new Map(
    lines.flatMap(({ location }) => (location ? [[placeName(location), location]] : [])),
  )
  return firstFew(
    [...locations.values()].map((location) => [{ kind: 'place', location }]),
    4,
  )
}

function inline(line: Line, links: Links): string {
  let markdown = ''
  let pending: Inline[] = []
  for (const piece of line) {
    const markup = markupOf(piece, links)
    if (markup === undefined) pending.push(piece)
    else {
      markdown += spansAsMarkdown(spansOf(pending)) + markup
      pending = []
    }
  }
  return markdown + spansAsMarkdown(spansOf(pending))
}

function markupOf(piece: Inline, links: Links): string | undefined {
  if (typeof piece === 'string' || piece.kind === 'code') return undefined
  if (piece.kind === 'strong') return `**${inline(piece.line, links).trim()}**`
  const target = piece.kind === 'run' ? links.run : fileUrl(piece.location, links)
  return target && `[${spansAsMarkdown(spansOf([piece]))}](${target})`
}

function fileUrl({ path, line }: Location, { files }: Links): string | undefined {
  const segments = path.split('/')
  const staysInside = segments.every((segment) => !/^\.{0,2}$|\p{Cs}/u.test(segment))
  if (!files || !staysInside || path.length > 500) return undefined
  const encoded = segments.map((segment) =>
    encodeURIComponent(segment).replace(/[()]/g, (bracket) => (bracket === '(' ? '%28' : '%29')),
  )
  return `${files}/${encoded.join('/')}${line === undefined ? '' : `#L${line}`}`
}

/** Neighbouring strings are escaped together, since a word may run across them. */
function spansOf(line: Line): Span[] {
  const spans: Span[] = []
  let words = ''
  for (const piece of line) {
    if (typeof piece === 'string') words += piece
    else if (piece.kind === 'run') words += piece.text
    else {
      spans.push(...proseSpans(words), ...markedSpans(piece))
      words = ''
    }
  }
  return [...spans, ...proseSpans(words)]
}

function markedSpans(piece: Exclude<Inline, string | { kind: 'run' }>): Span[] {
  if (piece.kind === 'strong') return spansOf(piece.line)
  if (piece.kind === 'code') return codeSpans(piece.text)
  const { path, line } = piece.location
  return codeSpans(placeName({ path: path.slice(path.lastIndexOf('/') + 1) || path, line }))
}
