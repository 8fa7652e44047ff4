// Lines are found in the checkout, which is the pull request merged into its base, and are shown on the pull
// request's head commit. They differ where the base branch has edited the file in the meantime.
import { openBase } from '../git/base.js'
import { askGit } from '../git/git.js'
import { silent } from '../support/progress.js'
import type { Location, Report } from '../model/report.js'
import type { Context } from './context.js'

/** Where the head commit cannot be had, the lines stay as they are. */
export async function withHeadLines(report: Report, context: Context): Promise<Report> {
  const paths = report.modules
    .flatMap(({ changes, violations = [] }) => [...changes, ...violations])
    .flatMap(({ location }) => (location?.line ? location.path : []))
  if (paths.length === 0) return report
  const diffs = await diffsFromHead(new Set(paths), context).catch(() => undefined)
  if (!diffs) return report

  const moved = <Item extends { readonly location?: Location }>(item: Item): Item => {
    const { location } = item
    const diff = location && diffs.get(location.path)
    return diff && location.line
      ? { ...item, location: { ...location, line: lineBefore(diff, location.line) } }
      : item
  }
  const modules = report.modules.map((module) => ({
    ...module,
    changes: module.changes.map(moved),
    violations: module.violations?.map(moved),
  }))
  return { ...report, modules }
}

async function diffsFromHead(paths: ReadonlySet<string>, { event, directory, inputs, env }: Context) {
  if (event.kind !== 'pull-request') return undefined
  const checkedOut = await askGit(directory, ['rev-parse', 'HEAD'])
  if (checkedOut === undefined || checkedOut === event.sha) return undefined
  const head = await openBase({
    directory,
    baseSha: event.sha,
    isExact: true,
    token: inputs['github-token'],
    serverUrl: env.GITHUB_SERVER_URL,
    progress: silent,
  })
  try {
    const diffs = new Map<string, string>()
    for (const path of await head.changedPaths())
      if (paths.has(path)) diffs.set(path, await head.diff([path]))
    return diffs
  } finally {
    await head.remove()
  }
}

/** Follows a line back through a diff without context. One that the diff adds goes to where it was added. */
export function lineBefore(diff: string, line: number): number {
  let shift = 0
  for (const [, oldStart, oldCount = '1', newStart, newCount = '1'] of diff.matchAll(
    /^@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@/gm,
  )) {
    // A hunk that only deletes names the line before the gap.
    const first = Number(newStart) + (newCount === '0' ? 1 : 0)
    if (line < first) break
    if (line < first + Number(newCount)) return Math.max(1, Number(oldStart))
    shift += Number(oldCount) - Number(newCount)
  }
  return line + shift
}
