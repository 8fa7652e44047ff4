// Controls, line separators, the marks that reorder text, and halves of surrogate pairs.
const unprintable = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu

// oxlint-disable-next-line no-control-regex
const colourCode = /\u001b\[[\d;]*[mK]/g

export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
}

/** One line on which whatever could steer a terminal or hide text shows as a Java escape. */
export function printable(text: string): string {
  return text.replace(unprintable, unicodeEscape)
}

/** A message or a program's output, line by line and without its colours. */
export function printableLines(text: string): string[] {
  const lines = text.replace(colourCode, '').replaceAll('\t', '    ').trimEnd()
  return lines.split(/\r\n|\r|\n/).map(printable)
}

/** A runner obeys `::command` at the start of a line of its log, and `##[command]` anywhere. */
export function inertInLog(text: string): string {
  return text.replaceAll('##[', '## [').replace(/^([^\S\r\n]*)::/gm, '$1: :')
}

export function clip(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/\p{Cs}$/u, '')}…`
}
