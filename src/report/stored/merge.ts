import { CheckError } from '../../support/errors.js'
import { groupBy } from '../../support/group-by.js'
import { highest, reaches, type Level } from '../../model/level.js'
import type { Change, Failure, ModuleReport, Report, Violation } from '../../model/report.js'
import { trueToContents, worstOutcome } from '../../model/outcome.js'
import { withSharedVersion } from './shared-version.js'

/** One report from the shards of a job matrix. Any error or failure wins. */
export function mergeReports(reports: readonly Report[]): Report {
  if (reports.length === 0)
    throw new CheckError('There is no report to merge. Did every shard upload its own?')
  // Flavours of one artifact, such as -jre and -android, have baselines of their own and stay apart.
  const sameModules = groupBy(
    reports.flatMap(({ modules }) => modules),
    ({ name, baselineVersion }) => JSON.stringify([name, baselineVersion]),
  )
  const modules = [...sameModules.values()].map(mergeModules)
  const checked = new Set(modules.map(({ name }) => name))
  const skipped = reports.flatMap((report) => report.skipped ?? []).filter(({ name }) => !checked.has(name))
  const first = <Key extends keyof Report>(key: Key) => reports.find((report) => report[key])?.[key]
  return trueToContents({
    schemaVersion: 1,
    outcome: worstOutcome(reports.map(({ outcome }) => outcome)),
    level: highest(reports.map(({ level }) => level)),
    releaseLevel: highest(reports.map(releaseLevelOf)),
    failOn: first('failOn'),
    scope: first('scope'),
    baseBranch: first('baseBranch'),
    baseCommit: first('baseCommit'),
    policyFile: first('policyFile'),
    policyFileEdited: first('policyFileEdited'),
    policyLoosens: first('policyLoosens'),
    sharedVersion: first('sharedVersion'),
    modules: first('sharedVersion') ? withSharedVersion(modules, reports) : modules,
    skipped: [...groupBy(skipped, ({ name }) => name).values()].map(([one]) => one),
    warnings: [...new Set(reports.flatMap(({ warnings }) => warnings ?? []))],
    error: mergeFailures(reports),
  })
}

function releaseLevelOf({ releaseLevel, level }: Report | ModuleReport): Level {
  return releaseLevel ?? level
}

function mergeModules(copies: readonly [ModuleReport, ...ModuleReport[]]): ModuleReport {
  if (copies.length === 1) return copies[0]
  const furthest = copies.reduce((a, b) => (reaches(releaseLevelOf(a), releaseLevelOf(b)) ? a : b))
  return {
    ...furthest,
    level: highest(copies.map(({ level }) => level)),
    changes: distinct(
      copies.flatMap(({ changes }) => changes),
      ({ rule, type, member, subject, release, level, detail, before, after }) => [
        [rule, type, member, subject, release],
        [level, detail, before, after],
      ],
    ),
    violations: distinct(
      copies.flatMap(({ violations }) => violations ?? []),
      ({ convention, type, member, message }) => [convention, type, member, message],
    ),
    warnings: [...new Set(copies.flatMap(({ warnings }) => warnings))],
    notes: [...new Set(copies.flatMap(({ notes }) => notes ?? []))],
    error: mergeFailures(copies),
  }
}

/** Of the copies of one finding, the one that is judged hardest. */
function distinct<Item extends Change | Violation>(
  items: readonly Item[],
  identity: (item: Item) => unknown,
): Item[] {
  return [...groupBy(items, (item) => JSON.stringify(identity(item))).values()].map(
    (copies) => copies.find(({ blocking }) => blocking) ?? copies.find(({ inBase }) => !inBase) ?? copies[0],
  )
}

function mergeFailures(sources: readonly { readonly error?: Failure }[]): Failure | undefined {
  const failures = sources.flatMap(({ error }) => error ?? [])
  if (failures.length <= 1) return failures[0]
  const together = (texts: readonly string[], separator: string) => [...new Set(texts)].join(separator)
  const details = failures.flatMap((failure) => failure.details ?? [])
  const messages = failures.map(({ message }) => message)
  return { message: together(messages, '\n'), details: together(details, '\n\n') || undefined }
}
