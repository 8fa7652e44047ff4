// What an edit of the policy loosens, for the reviewer. The verdict does not depend on this list.
import { isDeepStrictEqual } from 'node:util'
import { reaches } from '../../model/level.js'
import { languageNames } from '../../model/rule.js'
import type { Policy } from './policy.js'
import type { PromiseEntry } from './schema.js'
import { listOf, promises, selectorKinds, type ApiPromise } from './vocabulary.js'

/** One phrase for each setting that may let more pass than before. Accept entries are not listed. */
export function loosenings(before: Policy, after: Policy): string[] {
  const loosened = (isLooser: boolean, phrase: string) => (isLooser ? [phrase] : [])
  const { compatibility } = after
  return [
    ...loosened(isWeaker(after.default, before.default), `unmarked API becomes ${after.default}`),
    ...loosenedMarks(before, after),
    ...loosened(
      compatibility !== 'both' && compatibility !== before.compatibility,
      `only ${compatibility} compatibility counts`,
    ),
    ...loosenedLanguages(before.languages, after.languages),
    ...loosenedRules(before, after),
    ...loosenedModules(before.modules, after.modules),
    ...changedPins(before.baselines, after.baselines),
    ...loosened(before.sharedVersion && !after.sharedVersion, 'the modules no longer share a version'),
    ...loosened(!before.acceptInPatch && after.acceptInPatch, 'a break can be accepted in a patch release'),
    ...loosenedConventions(before, after),
  ]
}

function isWeaker(promise: ApiPromise, than: ApiPromise): boolean {
  return promises.indexOf(promise) < promises.indexOf(than)
}

function loosenedMarks(before: Policy, after: Policy): string[] {
  const [old, current] = [before, after].map((policy) => policy.promises.flatMap(onePerPattern))
  const missingIn =
    (others: readonly SingleMark[] = []) =>
    (mark: SingleMark) =>
      !others.some((other) => isDeepStrictEqual(other, mark))
  const added = (current ?? []).filter(missingIn(old))
  const removed = (old ?? []).filter(missingIn(current))
  const replaced = ({ selector }: SingleMark, marks: readonly SingleMark[]) =>
    marks.find((each) => each.selector === selector)
  // What a removed mark selected falls back on the default, or on any mark around it.
  const weakestLeft = [
    after.default,
    ...(current ?? []).flatMap((mark) => (mark.isPlace ? (mark.promise ?? []) : [])),
  ]
  return [
    ...added.flatMap((mark) => {
      const { selector, promise, protects = 'both' } = mark
      const earlier = replaced(mark, removed)
      return [
        ...(promise && isWeaker(promise, earlier?.promise ?? 'stable')
          ? [`${selector} becomes ${promise}`]
          : []),
        ...(protects !== 'both' && protects !== earlier?.protects
          ? [`${selector} protects ${protects} only`]
          : []),
      ]
    }),
    ...removed.flatMap((mark) => {
      const { selector, promise, protects } = mark
      if (replaced(mark, added)) return []
      if (promise && weakestLeft.some((left) => isWeaker(left, promise)))
        return `${selector} is no longer marked ${promise}`
      return protects === 'both' ? `${selector} is no longer marked as protecting everybody` : []
    }),
  ]
}

interface SingleMark extends Pick<PromiseEntry, 'promise' | 'protects'> {
  /** "package com.acme.impl" */
  readonly selector: string
  /** It selects by name, whatever the code is marked with. */
  readonly isPlace: boolean
}

function onePerPattern(entry: PromiseEntry): SingleMark[] {
  const { promise, protects } = entry
  const values = Object.entries(entry.with ?? {}).map(
    ([name, value]) => ` with ${name} ${listOf(value).join(' or ')}`,
  )
  return selectorKinds.flatMap((kind) =>
    listOf(entry[kind]).map((pattern) => ({
      selector: `${kind} ${pattern}${values.join('')}`,
      isPlace: kind === 'package' || kind === 'segment' || kind === 'type',
      promise,
      protects,
    })),
  )
}

function loosenedLanguages(before: Policy['languages'], after: Policy['languages']): string[] {
  // Without a list, Java source is protected in Java and Kotlin classes, and Kotlin source in Kotlin classes.
  const dropped = after
    ? (before ?? (['java', 'kotlin'] as const)).filter((language) => !after.includes(language))
    : (before ?? []).filter((language) => language !== 'java')
  return dropped.map((language) => `${languageNames[language]} source is protected less`)
}

function loosenedRules(before: Policy, after: Policy): string[] {
  const levelsOf = ({ ruleLevels }: Policy) =>
    new Map(ruleLevels.map(({ pattern, level }) => [pattern, level]))
  const [old, current] = [levelsOf(before), levelsOf(after)]
  return [
    ...[...current].flatMap(([rule, level]) =>
      reaches(level, old.get(rule) ?? 'major') ? [] : `${rule} becomes ${level}`,
    ),
    ...[...old].flatMap(([rule, level]) =>
      current.has(rule) || level === 'patch' ? [] : `${rule} is no longer set to ${level}`,
    ),
  ]
}

function loosenedModules(before: readonly string[], after: readonly string[]): string[] {
  const included = (patterns: readonly string[]) => patterns.filter((pattern) => !pattern.startsWith('!'))
  const [old, current] = [included(before), included(after)]
  const isNarrower =
    current.length > 0 && (old.length === 0 || old.some((pattern) => !current.includes(pattern)))
  return [
    ...(isNarrower ? [`only the modules ${current.join(', ')} are checked`] : []),
    ...after
      .filter((pattern) => pattern.startsWith('!') && !before.includes(pattern))
      .map((pattern) => `the module ${pattern.slice(1)} is no longer checked`),
  ]
}

/** Another baseline may lack API that the present one has, whether it is older or newer. */
function changedPins(before: Policy['baselines'], after: Policy['baselines']): string[] {
  return Object.keys({ ...before, ...after })
    .filter((pattern) => before[pattern] !== after[pattern])
    .map(
      (pattern) =>
        `the baseline${pattern === '*' ? '' : ` of ${pattern}`} becomes ${after[pattern] ?? 'the last release'}`,
    )
}

function loosenedConventions(before: Policy, after: Policy): string[] {
  const severities = ['off', 'warn', 'error']
  return [...before.conventions].flatMap(([name, old]) => {
    const { severity, subtypeOf } = after.conventions.get(name) ?? { severity: 'off', subtypeOf: [] }
    if (severities.indexOf(severity) < severities.indexOf(old.severity))
      return `the convention ${name} becomes ${severity}`
    const isNarrower =
      subtypeOf.length > 0 &&
      (old.subtypeOf.length === 0 || old.subtypeOf.some((type) => !subtypeOf.includes(type)))
    return old.severity !== 'off' && isNarrower
      ? `the convention ${name} applies to subtypes of ${subtypeOf.join(', ')} only`
      : []
  })
}
