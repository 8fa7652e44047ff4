import { sep } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { plural } from '../../support/text.js'

const shownLines = 40
const shownColumns = 1000

/** The compiler's errors; failing that the build tool's; failing that the end of the output. */
export function buildErrors(output: string, directory: string): string {
  const lines = stripVTControlCharacters(output)
    .replaceAll(`file://${directory}${sep}`, '')
    .replaceAll(directory + sep, '')
    .split(/\r\n?|\n/)
    .map((line) => line.slice(0, shownColumns).trimEnd())
  const errors = [mavenErrors(lines), compilerErrors(lines), gradleErrors(lines)].find(
    ({ length }) => length > 0,
  )
  if (!errors) return lines.filter(Boolean).slice(-shownLines).join('\n')
  const more = errors.length - shownLines
  return [...errors.slice(0, shownLines), ...(more > 0 ? [`... and ${plural(more, 'more line')}`] : [])].join(
    '\n',
  )
}

/** Whether javac, kotlinc or scalac refused a source file, in Maven's or Gradle's words. */
export function hasCompilerError(output: string): boolean {
  return /COMPILATION ERROR|Compilation (failure|failed|error)/.test(output)
}

function mavenErrors(lines: readonly string[]): string[] {
  const banner = lines.findIndex((line) => line.includes('COMPILATION ERROR'))
  const rest = lines.slice(banner + 1)
  // After the count of errors Maven repeats them, and at the end it gives general advice.
  const end = rest.findIndex((line) => /^\[INFO\] \d+ errors?$|To see the full stack trace/.test(line))
  return blocks(end < 0 ? rest : rest.slice(0, end), /^\[(ERROR|FATAL)\]/, /^\s+\S/)
    .map((line) => line.replace(/^(\[(ERROR|FATAL)\] ?)+| ?-> \[Help \d+\]$/g, ''))
    .filter((line) => line.trim())
}

/** javac's own format, which shows the line of source at any indentation, and kotlinc's. */
function compilerErrors(lines: readonly string[]): string[] {
  const start = /^(\S.*\.\w+:\d+(:\d+)?: )?error: |^e: /
  const errors = new Set<string>()
  lines.forEach((line, index) => {
    if (!start.test(line)) return
    const quoted = /^\s*\^$/.test(lines[index + 2] ?? '') ? 2 : 0
    let end = index + 1 + quoted
    while (/^\s+\S/.test(lines[end] ?? '')) end++
    errors.add(lines.slice(index, end).join('\n'))
  })
  return [...errors].flatMap((error) => error.split('\n'))
}

function gradleErrors(lines: readonly string[]): string[] {
  return blocks(lines, /^\* (Where|What went wrong):/, /^(?!\* )/).filter(Boolean)
}

/** Each line that matches `start`, with the lines after it for as long as they match `continuation`. */
function blocks(lines: readonly string[], start: RegExp, continuation: RegExp): string[] {
  let inside = false
  return lines.filter((line) => (inside = start.test(line) || (inside && continuation.test(line))))
}
