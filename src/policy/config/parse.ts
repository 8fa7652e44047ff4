import type * as z from 'zod'
import { CheckError } from '../../support/errors.js'
import { glob } from './pattern.js'
import type { PolicyLayer } from './policy.js'
import { allRules } from '../../diff/catalogue.js'
import { policySchema, type PolicyFile } from './schema.js'
import { didYouMean } from './suggestion.js'
import { conventionNames } from './vocabulary.js'
import { parseYaml } from './yaml-file.js'

interface Mistake {
  readonly path: readonly PropertyKey[]
  readonly message: string
}

/** Validates a user's policy. The first mistake is reported with its file, line and key. */
export function parsePolicy(text: string, file: string): PolicyLayer {
  const yaml = parseYaml(text, file)
  const parsed = policySchema.safeParse(yaml.data)
  const mistake = parsed.success ? unknownRules(parsed.data)[0] : plainest(parsed.error.issues)
  if (parsed.success && !mistake) return { content: parsed.data, where: yaml.where }
  const path = mistake?.path ?? []
  throw new CheckError(`${yaml.where(path)}: ${subjectOf(path)} ${mistake?.message}`)
}

/** A misspelt key comes first, since it is also why the right one is missing. */
function plainest(issues: readonly z.core.$ZodIssue[]): Mistake | undefined {
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0]
  if (issue?.code === 'unrecognized_keys')
    return { ...issue, path: [...issue.path, ...issue.keys.slice(0, 1)] }
  if (issue?.code !== 'invalid_union') return issue
  const branches = issue.errors.map(plainest)
  const meant = branches.find((branch) => branch?.path.length)
  if (meant) return { path: [...issue.path, ...meant.path], message: meant.message }
  const word = issue.errors.flat().find(({ code }) => code === 'invalid_value')
  return { path: issue.path, message: (word ?? issue).message }
}

function subjectOf(path: readonly PropertyKey[]): string {
  const key = path.findLast((step) => typeof step === 'string')
  if (key === undefined) return 'the file'
  return typeof path.at(-1) === 'number' ? `this entry of "${key}"` : `"${key}"`
}

function unknownRules(content: PolicyFile): Mistake[] {
  const ids = allRules.map(({ id }) => id)
  const acceptable = [...ids, ...conventionNames]
  const inRules = Object.keys(content.rules ?? {})
    .filter((pattern) => !ids.some(glob(pattern)))
    .map((pattern) => ({ path: ['rules', pattern], message: `is not a rule. ${didYouMean(pattern, ids)}` }))
  const inAccept = (content.accept ?? []).flatMap(({ rule }, index) =>
    acceptable.includes(rule.toLowerCase())
      ? []
      : {
          path: ['accept', index, 'rule'],
          message: `is "${rule}", which is not a rule. ${didYouMean(rule, acceptable)}`,
        },
  )
  return [...inRules, ...inAccept]
}
