import { parseArgs } from 'node:util'
import { CheckError } from '../support/errors.js'
import { commands, type Command, type Flag, type FlagName } from './commands.js'

export interface Arguments {
  /** Undefined before the first word that names one. */
  readonly command: Command | undefined
  readonly operands: readonly string[]
  readonly values: ReadonlyMap<string, readonly string[]>
  /** The first thing that is wrong. The rest is read all the same, since --format and --help still count. */
  readonly mistake?: Mistake | undefined
}

interface Mistake {
  readonly message: string
  /** The wrong name, and the right ones of which to suggest the nearest. */
  readonly near?: readonly [string, readonly string[]]
}

const versionFlag: Flag = { short: 'v', help: 'Show the version' }
const allFlags = new Map([
  ...commands.flatMap(({ flags }) => Object.entries(flags)),
  ['version', versionFlag],
])

export function readArguments(args: readonly string[]): Arguments {
  const options = Object.fromEntries(
    [...allFlags].map(([name, { value, short }]) => [
      name,
      { type: value ? ('string' as const) : ('boolean' as const), ...(short && { short }) },
    ]),
  )
  const { positionals, tokens } = parseArgs({ args: [...args], options, strict: false, tokens: true })
  const asksForHelp = positionals[0] === 'help'
  const [word, ...operands] = positionals.slice(asksForHelp ? 1 : 0)
  const command = commands.find(({ name }) => name === word)
  const values = new Map<string, string[]>(asksForHelp ? [['help', []]] : [])
  let mistake = word !== undefined && !command ? unknownCommand(word) : undefined
  for (const token of tokens) {
    if (token.kind !== 'option') continue
    const earlier = values.get(token.name) ?? []
    mistake ??= flagMistake(token, earlier, command)
    values.set(token.name, [...earlier, token.value ?? ''])
  }
  return { command, operands, values, mistake: mistake ?? (command && operandMistake(command, operands)) }
}

/** An empty value, as from a shell variable that is not set, counts as none. */
export function allOf({ values }: Arguments, name: FlagName): readonly string[] {
  return values.get(name)?.filter(Boolean) ?? []
}

export function valueOf(args: Arguments, name: FlagName): string | undefined {
  return allOf(args, name).at(-1)
}

export function countOf(args: Arguments, name: FlagName): number | undefined {
  const value = valueOf(args, name)
  return value === undefined ? undefined : Number(value)
}

export function choiceOf<Choice extends string>(
  args: Arguments,
  name: FlagName,
  choices: readonly [Choice, ...Choice[]],
): Choice {
  return choices.find((choice) => choice === valueOf(args, name)?.toLowerCase()) ?? choices[0]
}

export async function usageError(
  { message, near }: Mistake,
  command: Command | undefined,
): Promise<CheckError> {
  const hint = near && (await import('../policy/config/suggestion.js')).didYouMean(...near)
  const help = `See "jargate ${command ? `${command.name} ` : ''}--help".`
  return new CheckError([message, hint, help].filter(Boolean).join(' '))
}

function unknownCommand(word: string): Mistake {
  if (/[./\\:]/.test(word))
    return { message: `"${word}" is no command. To compare, use "jargate diff OLD NEW".` }
  return { message: `There is no command "${word}".`, near: [word, commands.map(({ name }) => name)] }
}

function flagMistake(
  token: { name: string; rawName: string; value: string | undefined; inlineValue: boolean | undefined },
  earlier: readonly string[],
  command: Command | undefined,
): Mistake | undefined {
  const { name, rawName, value } = token
  const flag = allFlags.has(name) ? (command?.flags[name] ?? allFlags.get(name)) : undefined
  if (!flag) {
    const known = command ? Object.keys(command.flags) : [...allFlags.keys()]
    const completions = known.filter((each) => each.startsWith(name))
    const candidates = (completions.length > 0 ? completions : known).map((each) => `--${each}`)
    return { message: `There is no option ${rawName}.`, near: [rawName, candidates] }
  }
  if (command && flag !== versionFlag && !command.flags[name]) {
    const owners = commands.filter(({ flags }) => flags[name]).map((owner) => owner.name)
    return { message: `${rawName} is an option of ${owners.join(' and ')}, not of ${command.name}.` }
  }
  if (!flag.value) return undefined
  if (value === undefined || (!token.inlineValue && value.startsWith('--')))
    return { message: `${rawName} needs a value: ${flag.choices?.join(', ') ?? flag.value}.` }
  if (flag.choices && !flag.choices.includes(value.toLowerCase()))
    return { message: `${rawName} must be one of ${flag.choices.join(', ')}, not "${value}".` }
  if (flag.isCount && !/^([1-9]\d{0,5})?$/.test(value))
    return { message: `${rawName} must be a whole number from 1 to 999999, not "${value}".` }
  if (!flag.repeatable && !flag.choices && earlier.some((each) => each !== value))
    return { message: `${rawName} takes one value, and is given twice.` }
  return undefined
}

function operandMistake(
  { operands: { least, most }, usage }: Command,
  operands: readonly string[],
): Mistake | undefined {
  const extra = operands[most]
  if (extra !== undefined) return { message: `"${extra}" is one argument too many for "jargate ${usage}".` }
  return operands.filter(Boolean).length < least
    ? { message: `An argument is missing. Write "jargate ${usage}".` }
    : undefined
}
