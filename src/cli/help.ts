import { delimiter } from 'node:path'
import { commands, type Command, type Flag } from './commands.js'

const exitStatuses = 'Exit status: 0 passes, 1 the gate fails, 2 could not check.'

export function generalHelp(): string {
  return paragraphs(
    'jargate tells whether a change to a Java library needs a patch, minor or major release.',
    `Usage:\n${columns([
      ...commands.map(({ usage, summary }) => [`jargate ${usage}`, summary] as const),
      ['jargate COMMAND --help', 'Show all about one command'],
      ['jargate --version', 'Show the version'],
    ])}`,
    `Options of diff and check:\n${flagList(sharedFlags())}`,
    examples(commands.flatMap((command) => command.examples.slice(0, 1))),
    exitStatuses,
  )
}

export function commandHelp(command: Command): string {
  const flags = Object.entries(command.flags)
  return paragraphs(
    `Usage: jargate ${command.usage} [options]`,
    `${command.summary}.\n${command.description}`,
    `Options:\n${flagList(flags)}`,
    flags.some(([, flag]) => flag.value === 'PATHS') && `PATHS are separated by "${delimiter}".`,
    examples(command.examples),
    command.name === 'history'
      ? 'Exit status: 0, or 2 if a release could not be checked.'
      : command.name !== 'explain' && exitStatuses,
  )
}

export function columns(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length))
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join('\n')
}

function sharedFlags(): [string, Flag][] {
  const [diff, check] = commands
  return Object.entries(diff?.flags ?? {}).filter(([name, flag]) => check?.flags[name] === flag)
}

function flagList(flags: readonly [string, Flag][]): string {
  return columns(
    flags.map(([name, { short, value, choices, repeatable, help }]) => {
      const operand = value ? ` ${choices?.join('|') ?? value}${repeatable ? '...' : ''}` : ''
      return [`${short ? `-${short}, ` : ''}--${name}${operand}`, help]
    }),
  )
}

function examples(lines: readonly string[]): string {
  return `Examples:\n${lines.map((line) => `  jargate ${line}`).join('\n')}`
}

function paragraphs(...texts: (string | false)[]): string {
  return `${texts.filter(Boolean).join('\n\n')}\n`
}
