import * as z from 'zod'
import { levels } from '../../model/level.js'
import { languages } from '../../model/rule.js'
import { didYouMean } from './suggestion.js'
import { conventionNames, presetNames, promises, selectorKinds } from './vocabulary.js'

// Every scalar arrives as a string, so that the version 1.10 is not the number 1.1.
// Each message completes a sentence that starts with the key.

const expected = (what: string) => ({
  error: ({ input }: { input?: unknown }) => (input === undefined ? 'is missing.' : `must be ${what}.`),
})

const text = z.string(expected('a single value')).trim().min(1, 'must not be empty.')

const texts = z.union(
  [text, z.array(text).min(1, 'must not be empty.')],
  expected('a value or a list of values'),
)

const flag = z.preprocess(
  (value) =>
    typeof value === 'string' && /^(true|false|yes|no)$/i.test(value) ? /^[ty]/i.test(value) : value,
  z.boolean(expected('true or false')),
)

function oneOf<const Word extends string>(words: readonly [Word, ...Word[]]) {
  const error = ({ input }: { input?: unknown }) =>
    `must be one of ${words.join(', ')}.` +
    (typeof input === 'string' ? ` It is "${input}". ${didYouMean(input, words)}` : '')
  return z.preprocess(
    (value) => (typeof value === 'string' ? value.trim().toLowerCase() : value),
    z.enum(words, { error }),
  )
}

function keys<Shape extends z.ZodRawShape>(shape: Shape) {
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? `is not a known key. ${didYouMean(issue.keys[0] ?? '', Object.keys(shape))}`
        : `must hold keys, such as "${Object.keys(shape)[0]}:".`,
  })
}

const list = <Item extends z.ZodType>(item: Item) =>
  z.array(item, expected('a list, with "- " before each entry'))

const promiseEntry = keys({
  package: texts.optional().describe('Packages. "*" stands for part of one segment, "**" for any segments.'),
  segment: texts.optional().describe('Packages that have this segment in their name, such as "internal".'),
  type: texts.optional().describe('Types, such as "com.acme.Lamp" or "*Impl".'),
  'subtype-of': texts.optional().describe('A type and all its subtypes.'),
  member: texts.optional().describe('Members, such as "com.acme.Lamp#dim(int)" or "*#unsafe*".'),
  annotation: texts.optional().describe('Members, types and packages that carry this annotation.'),
  'meta-annotation': texts.optional().describe('Whatever carries an annotation that carries this one.'),
  'javadoc-tag': texts.optional().describe('Members, types and packages whose Javadoc has this tag.'),
  with: z
    .record(z.string(), texts, expected('arguments, such as "{ status: STABLE }"'))
    .optional()
    .describe('The arguments that the annotation must have.'),
  promise: oneOf(promises)
    .optional()
    .describe('A break needs major if stable, minor if evolving, else patch.'),
  protects: oneOf(['callers', 'implementers', 'both']).optional().describe('Whose code must keep working.'),
  means: oneOf(['experimental', 'deprecated'])
    .optional()
    .describe('Lists the API as experimental in release notes, or lets the mark be added as a deprecation.'),
}).superRefine((entry, context) => {
  const fail = (message: string, ...path: string[]) => context.addIssue({ code: 'custom', message, path })
  const [first, second] = selectorKinds.filter((kind) => entry[kind] !== undefined)
  if (!first) fail(`needs a selector: one of ${selectorKinds.join(', ')}.`)
  else if (second) fail(`cannot stand beside "${first}". Give each selector an entry of its own.`, second)
  else if (entry.with && first !== 'annotation') fail('goes with "annotation" only.', 'with')
  else if (!entry.promise && !entry.protects) fail('needs "promise" or "protects".')
  else if (entry.means && !entry.promise) fail('needs a "promise" beside it.', 'means')
})

const acceptEntry = keys({
  rule: text.describe('The id of a rule or of a convention.'),
  symbol: text.describe('What changed, as the report prints it: "com.acme.Lamp#dim(int)".'),
  baseline: text.optional().describe('The release that the entry is written for. It lapses with any other.'),
  reason: text.describe('Why the change is intended. Reports show it.'),
})

const severity = oneOf(['off', 'warn', 'error'])

const convention = z.union([
  severity,
  keys({
    severity,
    'subtype-of': texts.optional().describe('Applies it to these types and their subtypes only.'),
  }),
])

const conventions = Object.fromEntries(conventionNames.map((name) => [name, convention.optional()]))

export const policySchema = keys({
  extends: oneOf(presetNames).optional().describe('The preset that this file adjusts.'),
  default: oneOf(promises).optional().describe('The promise of API that no entry selects.'),
  promises: list(promiseEntry)
    .optional()
    .describe('The nearest mark wins, and of equally near ones the last.'),
  compatibility: oneOf(['binary', 'source', 'both']).optional().describe('The kinds of break that count.'),
  languages: z
    .preprocess(
      (value) => (typeof value === 'string' ? value.split(',') : value),
      z.array(oneOf(languages), expected('a list, such as [java, kotlin]')).min(1, 'must not be empty.'),
    )
    .optional()
    .describe('The languages in which clients must keep compiling.'),
  rules: z
    .record(z.string(), oneOf(levels), expected('levels by rule, such as "enum-constant-added: major"'))
    .optional()
    .describe('A level for one rule, or for several with "*".'),
  modules: texts
    .optional()
    .describe('The modules that promise anything. "!" before a pattern leaves some out.'),
  baseline: z
    .union([text, z.record(z.string(), text)], expected('a version, or versions by module'))
    .optional()
    .describe('The release to compare with, for all modules or by module pattern.'),
  dependents: texts
    .optional()
    .describe('Code that uses the library: JARs, class folders or group:artifact[:version].'),
  'shared-version': flag.optional().describe('All modules are released under one version.'),
  'accept-in-patch': flag.optional().describe('Whether a break can be accepted in a patch release.'),
  conventions: keys(conventions).optional().describe('Checks of what changed, each off, warn or error.'),
  accept: list(acceptEntry).optional().describe('Intended changes that do not fail the gate.'),
}).meta({ title: 'jargate policy', description: 'What a Java library promises about its API.' })

export type PolicyFile = z.output<typeof policySchema>

export type PromiseEntry = z.output<typeof promiseEntry>

export type AcceptEntry = z.output<typeof acceptEntry>

/** The content of schema/jargate.schema.json, for editors. */
export function jsonSchemaText(): string {
  return `${JSON.stringify(z.toJSONSchema(policySchema, { target: 'draft-7' }), undefined, 2)}\n`
}
