import type { Change } from '../model/report.js'

/** How an `accept:` entry names what changed: `com.acme.Lamp#dim(int)`, a type, a package, or `jar`. */
export function symbolOf(change: Pick<Change, 'type' | 'member' | 'subject'>): string {
  if (change.type === undefined) return change.subject ?? 'jar'
  return change.member === undefined ? change.type : `${change.type}#${change.member}`
}

const suggestedReason = 'Say why this change is intended'

/** Whether an entry was pasted without giving a reason. Case and punctuation do not make one. */
export function isSuggestedReason(reason: string): boolean {
  const letters = (text: string) => text.toLowerCase().replace(/\P{L}/gu, '')
  return letters(reason) === letters(suggestedReason)
}

/** The list item to paste under `accept:`, indented, without a final newline. */
export function acceptEntry(change: Change, baselineVersion: string | undefined): string {
  return [
    `  - rule: ${scalar(change.rule)}`,
    `    symbol: ${scalar(symbolOf(change))}`,
    ...(baselineVersion === undefined ? [] : [`    baseline: ${scalar(baselineVersion)}`]),
    `    reason: ${suggestedReason}`,
  ].join('\n')
}

export function scalar(text: string): string {
  const isPlain = /^[a-z][\w.$-]*(#[\w$]+(\([\w.$]*\))?)?$/i.test(text) && !/^(null|true|false)$/i.test(text)
  if (isPlain) return text
  // A JSON string is a YAML string, but JSON leaves some characters raw that YAML forbids or takes for a line end.
  return JSON.stringify(text).replace(
    /[\u007f-\u00a0\u2028\u2029\ufeff\ufffe\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}
