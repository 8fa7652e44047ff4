// A backslash stops Markdown, but not the mentions, issue links and math that GitHub adds afterwards. Only code
// is safe from all of them, so any word that could be more than a word is set as code.
import { clip, printable } from '../content/printable.js'

export interface Span {
  readonly text: string
  readonly code: boolean
}

const longestCode = 500
const longestProse = 2000

const active = /[\\`*_~[\]<>&|$@#]|:\/\/|www\.|:\S+:|gh-\d|\b[\da-f]{7,40}\b/i

export function codeSpans(text: string): Span[] {
  return [{ text: printable(clip(text, longestCode)), code: true }]
}

export function proseSpans(text: string): Span[] {
  const words = printable(clip(text, longestProse).replace(/[\t\r\n]+/g, ' ')).split(/( +)/)
  return words.flatMap((word) => {
    if (!active.test(word)) return { text: word, code: false }
    const [, open = '', name = '', close = ''] =
      /^([("']?)([^()"']+?)([)"']?[.,;:]?)$/.exec(word) ?? /^()(.+?)([.,;:]?)$/.exec(word) ?? []
    return [
      { text: open, code: false },
      { text: name, code: true },
      { text: close, code: false },
    ]
  })
}

export function spansAsMarkdown(spans: readonly Span[]): string {
  return merged(spans)
    .map(({ text, code }) => (code ? backticked(withShortRuns(text)) : text))
    .join('')
}

/** For `<summary>`, where Markdown does nothing. */
export function spansAsHtml(spans: readonly Span[]): string {
  const escaped = (text: string) => text.replace(/[&<>`$]/g, (character) => `&#${character.charCodeAt(0)};`)
  return merged(spans)
    .map(({ text, code }) => (code ? `<code>${escaped(text)}</code>` : text))
    .join('')
}

/** Keeps a line of escaped spans from starting a list, a rule or indented code. */
export function asBlockStart(markdown: string): string {
  return markdown.trim().replace(/^(\d*)([-+=:]|(?<=\d)[.)](?= |$))/, '$1\\$2')
}

export function fenced(language: string, lines: readonly string[]): string {
  const body = withShortRuns(lines.map((line) => printable(clip(line, longestProse))).join('\n'))
  const fence = '`'.repeat(Math.max(3, longestBacktickRun(body) + 1))
  return `${fence}${language}\n${body}\n${fence}`
}

/** Two code spans that touch would share their backticks. */
function merged(spans: readonly Span[]): Span[] {
  const result: Span[] = []
  for (const span of spans.filter(({ text }) => text !== '')) {
    const previous = result.at(-1)
    if (previous?.code === span.code) result[result.length - 1] = { ...span, text: previous.text + span.text }
    else result.push(span)
  }
  return result
}

function backticked(text: string): string {
  const fence = '`'.repeat(longestBacktickRun(text) + 1)
  const padding = /^[` ]|[` ]$/.test(text) && /[^ ]/.test(text) ? ' ' : ''
  return fence + padding + text + padding + fence
}

/** GitHub's parser stops counting backticks at some point, so a very long fence would not hold. */
function withShortRuns(text: string): string {
  return text.replace(/`{40}(?=`)/g, '$& ')
}

function longestBacktickRun(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0)
}
