// What a report says, before it is laid out for a terminal or as Markdown. Every string in it is plain text,
// so only the two layouts have to know how to keep a stranger's names harmless.
import { numeral, plural } from '../../support/text.js'
import type { Entry } from './entries.js'
import type { Location } from '../../model/report.js'

export type Tone = 'bad' | 'warning' | 'good' | 'unknown'

export type Inline =
  | string
  | { readonly kind: 'code'; readonly text: string }
  | { readonly kind: 'strong'; readonly line: Line }
  | { readonly kind: 'place'; readonly location: Location }
  | { readonly kind: 'run'; readonly text: string }

export type Line = readonly Inline[]

export type Block =
  | { readonly kind: 'verdict'; readonly tone: Tone; readonly line: Line }
  | { readonly kind: 'heading'; readonly depth: number; readonly line: Line }
  | { readonly kind: 'paragraph'; readonly line: Line; readonly rule?: string }
  | { readonly kind: 'warnings'; readonly lines: readonly Line[] }
  | { readonly kind: 'list'; readonly items: readonly Line[] }
  | { readonly kind: 'table'; readonly head: readonly string[]; readonly rows: readonly (readonly Line[])[] }
  | { readonly kind: 'output' | 'yaml' | 'java'; readonly lines: readonly string[] }
  | {
      readonly kind: 'changes'
      readonly entries: readonly Entry[]
      readonly prominent: boolean
      readonly nameModules: boolean
      /** How many more there was no room for. */
      readonly omitted: number
      readonly advice: readonly Line[]
    }
  | { readonly kind: 'fold'; readonly summary: Line; readonly blocks: readonly Block[] }

export function code(text: string): Line {
  return [{ kind: 'code', text }]
}

export function strong(content: string | Line): Line {
  return [{ kind: 'strong', line: typeof content === 'string' ? [content] : content }]
}

export function say(texts: TemplateStringsArray, ...values: readonly (string | Line)[]): Line {
  return ([] as Line).concat(...texts.flatMap((text, index) => [text || [], values[index] ?? []]))
}

export function capitalised(line: Line): Line {
  const [first, ...rest] = line
  return typeof first === 'string' ? [first.charAt(0).toUpperCase() + first.slice(1), ...rest] : line
}

/** Joins the parts that say something. */
export function joined(
  parts: readonly (Line | string | undefined)[],
  separator: string,
  last = separator,
): Line {
  const present = parts.filter((part): part is Line | string => Boolean(part?.length))
  const line: Inline[] = []
  for (const [index, part] of present.entries()) {
    if (index > 0) line.push(index === present.length - 1 ? last : separator)
    for (const piece of typeof part === 'string' ? [part] : part) line.push(piece)
  }
  return line
}

/** "a, b, c and 4 more" */
export function firstFew(items: readonly (Line | string)[], count: number): Line {
  const rest = items.length > count ? `${numeral(items.length - count)} more` : undefined
  return joined([...items.slice(0, count), rest], ', ', ' and ')
}

/** The texts of a rule mark code with backticks. */
export function ruleText(text: string): Line {
  return text.split('`').flatMap((part, index) => (index % 2 ? code(part) : part))
}

export function paragraph(line: Line): Block {
  return { kind: 'paragraph', line }
}

export function notShown(count: number, noun: string): Line {
  return count > 0 ? [`… and ${plural(count, `more ${noun}`)}, not shown here.`] : []
}

export function leftOut(count: number, noun: string): Block[] {
  return count > 0 ? [paragraph(notShown(count, noun))] : []
}

export function plainText(line: Line): string {
  return line.map(plainPiece).join('')
}

function plainPiece(piece: Inline): string {
  if (typeof piece === 'string') return piece
  if (piece.kind === 'strong') return plainText(piece.line)
  return piece.kind === 'place' ? placeName(piece.location) : piece.text
}

export function placeName({ path, line }: Location): string {
  return line === undefined ? path : `${path}:${line}`
}
