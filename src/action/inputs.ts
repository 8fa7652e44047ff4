import * as z from 'zod'
import manifest from '../../action.yml'
import { CheckError } from '../support/errors.js'

function oneOf<const Word extends string>(...words: Word[]) {
  return z
    .string()
    .toLowerCase()
    .pipe(z.enum(words, { error: `one of ${words.join(', ')}` }))
}

function list(separator: RegExp) {
  return z
    .string()
    .default('')
    .transform((text) => text.split(separator).flatMap((item) => item.trim() || []))
}

function wholeNumber(digits: number) {
  return z
    .string()
    .regex(new RegExp(`^[1-9]\\d{0,${digits - 1}}$`), `a whole number from 1 to ${'9'.repeat(digits)}`)
    .transform(Number)
}

const optional = z.string().optional()
const lines = list(/[\r\n]/)
const flag = oneOf('true', 'false').transform((word) => word === 'true')
const count = wholeNumber(4)

const inputsSchema = z.object({
  'github-token': optional,
  'working-directory': z.string(),
  'build-command': optional,
  'full-build': flag,
  'build-timeout': wholeNumber(6),
  jar: lines,
  'base-jar': lines,
  classpath: lines,
  artifact: optional,
  modules: list(/[\r\n,]/),
  baseline: optional,
  repositories: lines,
  preset: optional,
  config: optional,
  'fail-on': oneOf('major', 'minor', 'never'),
  prove: flag,
  dependents: lines,
  'accept-label': z.string(),
  comment: oneOf('always', 'on-change', 'never'),
  'check-name': z.string(),
  'check-run': flag,
  'semver-label': flag,
  publish: lines,
  shards: count.optional(),
  'api-timeout': count,
})

export type Inputs = Readonly<z.output<typeof inputsSchema>>

const declared = z
  .object({ inputs: z.record(z.string(), z.object({ default: optional })) })
  .parse(manifest).inputs

/** Only the runner can evaluate an expression, such as the one for the job's token. */
function defaultOf(name: string): string | undefined {
  const value = declared[name]?.default
  return value?.startsWith('${{') ? undefined : value
}

/** An invalid input takes its default, so that there is enough left to tell the user about the `mistake`. */
export function readInputs(env: NodeJS.ProcessEnv): { inputs: Inputs; mistake?: CheckError } {
  const values = Object.fromEntries(
    Object.keys(declared).map((name) => [
      name,
      env[`INPUT_${name.toUpperCase()}`]?.trim() || defaultOf(name),
    ]),
  )
  const parsed = inputsSchema.safeParse(values)
  if (parsed.success) return { inputs: parsed.data }

  const invalid = parsed.error.issues.map(({ path, message }) => ({ name: String(path[0]), message }))
  const sentences = invalid.map(
    ({ name, message }) => `The input "${name}" must be ${message}, not ${JSON.stringify(values[name])}.`,
  )
  for (const { name } of invalid) values[name] = defaultOf(name)
  return { inputs: inputsSchema.parse(values), mistake: new CheckError(sentences.join(' ')) }
}
