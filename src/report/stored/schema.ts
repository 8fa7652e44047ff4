// Every report of schemaVersion 1 must open, also one from a later release: unknown fields are dropped, and so
// are unknown words in the fields that only describe. What decides the verdict must be exactly right.
import * as z from 'zod'
import { levels } from '../../model/level.js'
import type { Report } from '../../model/report.js'
import { languages } from '../../model/rule.js'

/** Stops at the first bad item. `z.array` would describe each of millions. */
function list<Item>(item: z.ZodType<Item>) {
  return z.custom<unknown[]>(Array.isArray, 'expected a list').transform((values, context) => {
    const items: Item[] = []
    for (const [index, value] of values.entries()) {
      const { data, error } = item.safeParse(value)
      if (!error) items.push(data)
      else {
        for (const { message, path } of error.issues)
          context.addIssue({ code: 'custom', message, path: [index, ...path] })
        return z.NEVER
      }
    }
    return items
  })
}

function known<const Word extends string>(words: readonly Word[]) {
  return z
    .string()
    .transform((text) => words.find((word) => word === text))
    .optional()
}

const level = z.enum(levels)
const text = z.string().optional()
const flag = z.boolean().optional()
const texts = list(z.string())
const breakKind = z.enum(['binary', 'source'])
const location = z.object({ path: z.string(), line: z.int().positive().optional() }).optional()
const failure = z.object({ message: z.string(), details: text }).optional()

const witness = z.object({
  source: z.string(),
  proven: list(breakKind),
  messages: z.object({ binary: text, source: text }).optional(),
  notProven: list(breakKind).optional(),
})

const usage = z.object({
  dependent: z.string(),
  class: z.string(),
  how: z.enum(['calls', 'implements']),
  onlySource: flag,
})

const change = z.object({
  rule: z.string(),
  type: text,
  member: text,
  subject: text,
  breaks: list(breakKind),
  level,
  nature: known(['break', 'addition', 'deprecation', 'neutral']),
  impacts: list(
    z.object({
      kind: breakKind,
      who: z.enum(['callers', 'implementers']),
      error: text,
      language: known(languages),
    }),
  ).optional(),
  within: text,
  before: text,
  after: text,
  detail: text,
  caution: text,
  alsoIn: texts.optional(),
  uncertain: texts.optional(),
  release: z.int().optional(),
  promise: known(['stable', 'evolving', 'internal']),
  experimental: flag,
  reason: text,
  location,
  unreleased: flag,
  inBase: flag,
  accepted: z.object({ reason: z.string(), by: text }).optional(),
  blocking: flag,
  witness: witness.optional(),
  usedBy: list(usage).optional(),
})

const violation = z.object({
  convention: z.string(),
  severity: z.enum(['warn', 'error']),
  type: text,
  member: text,
  message: z.string(),
  location,
  inBase: flag,
  blocking: flag,
})

const moduleReport = z.object({
  name: z.string(),
  baselineVersion: text,
  version: text,
  nextVersion: text,
  level,
  releaseLevel: level.optional(),
  allowedLevel: level.optional(),
  acceptsBreaksFrom: text,
  evidence: z.object({ repositories: texts, reason: text, placeholder: flag }).optional(),
  changes: list(change),
  dependents: texts.optional(),
  unusedChanges: z.int().nonnegative().optional(),
  violations: list(violation).optional(),
  warnings: texts,
  notes: texts.optional(),
  error: failure,
})

export const reportSchema = z.object({
  schemaVersion: z.literal(1),
  outcome: z.enum(['pass', 'fail', 'error']),
  level,
  releaseLevel: level.optional(),
  failOn: known(['major', 'minor', 'never']),
  scope: known(['pull-request', 'checkout', 'jars']),
  baseBranch: text,
  baseCommit: text,
  policyFile: text,
  policyFileEdited: flag,
  policyLoosens: texts.optional(),
  sharedVersion: flag,
  modules: list(moduleReport),
  skipped: list(z.object({ name: z.string(), reason: z.string() })).optional(),
  warnings: texts.optional(),
  error: failure,
}) satisfies z.ZodType<Report>
