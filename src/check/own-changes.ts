// The three-way comparison: a pull request answers only for the changes against the release that its base lacks.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { JudgedModule } from '../policy/accept.js'
import { baseCanMatter } from '../policy/in-base.js'
import { chooseBaseline } from '../version/baseline.js'
import { compareVersions } from '../version/order.js'
import { buildBase, type BaseCommit } from './base/base.js'
import type { Branch } from './branch.js'
import { droppedSinceBase } from './dropped.js'
import type { Edits } from './edits.js'
import { failureOf } from './failure.js'
import type { Verdict } from './head.js'
import { subtractBase } from './inherited.js'
import type { BaseOptions } from './options.js'
import type { Run } from './run.js'

interface Judgement {
  readonly modules: readonly JudgedModule[]
  readonly warnings: readonly string[]
}

export async function keepOwnChanges(
  verdicts: readonly Verdict[],
  head: Branch,
  options: BaseOptions,
  commit: BaseCommit,
  run: Run,
): Promise<Judgement> {
  const asJudged = verdicts.map(({ judged }) => judged)
  const edits = editsToHeed(head, options, commit)
  const concerned = verdicts.filter((verdict) => isConcerned(verdict, edits))
  const mayHaveMoved =
    edits.coordinates && verdicts.some(({ judged, baseline }) => !baseline && !judged.error)
  if (concerned.length === 0 && !edits.modules && !mayHaveMoved)
    return { modules: asJudged, warnings: policyUnknown(options, commit, run) }

  const needless = [
    ...verdicts.filter((verdict) => !concerned.includes(verdict)).map(({ judged }) => judged.name),
    ...head.project.skipped.filter(({ kind }) => kind === 'not-selected').map(({ name }) => name),
  ]
  let base: Branch
  try {
    base = await buildBase(options, commit, needless, head, run)
  } catch (error) {
    return { modules: asJudged, warnings: [baseUnavailable(options.branch, error)] }
  }
  const modules: JudgedModule[] = []
  for (const verdict of verdicts) {
    try {
      modules.push(
        concerned.includes(verdict) ? await subtractBase(verdict, head, base, run) : verdict.judged,
      )
    } catch (error) {
      modules.push({
        ...verdict.judged,
        warnings: [...verdict.judged.warnings, baseUnavailable(options.branch, error)],
      })
    }
  }
  const dropped = await droppedSinceBase(head, base, verdicts, run)
  return { modules: [...modules, ...dropped.map(({ judged }) => judged)], warnings: [] }
}

/** Prebuilt JARs cost nothing to look at, and where only the pull request's are, nothing may be built. */
function editsToHeed(head: Branch, { jars }: BaseOptions, commit: BaseCommit): Omit<Edits, 'policy'> {
  if (jars.length > 0) return { coordinates: true, modules: true }
  if (head.project.tool === 'prebuilt' || !commit.edits) return { coordinates: false, modules: false }
  return commit.edits
}

function isConcerned({ judged, baseline }: Verdict, edits: Pick<Edits, 'coordinates'>): boolean {
  if (baseCanMatter(judged)) return true
  // Lowering the declared version may have put a release out of sight, and with it what this breaks of that.
  const newest = baseline?.chosenFrom && chooseBaseline(undefined, baseline.chosenFrom)
  return Boolean(edits.coordinates && newest && compareVersions(newest.version, baseline.version) > 0)
}

function baseUnavailable(branch: string, error: unknown): string {
  const { message, details } = failureOf(error)
  const cause = [message, details?.split('\n', 1)[0]].filter(Boolean).join(' ')
  return `Could not compare with ${branch}, so all changes since the release are judged, also any that ${branch} has already. ${cause}`
}

function policyUnknown({ branch }: BaseOptions, commit: BaseCommit, { root, policy }: Run): string[] {
  if (commit.base || !existsSync(join(root, policy.file))) return []
  return [
    `Could not tell whether ${policy.file} differs from that of ${branch}. ${failureOf(commit.error).message}`,
  ]
}
