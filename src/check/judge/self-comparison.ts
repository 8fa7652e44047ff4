// A build that is compared with itself always passes, so that must never go unnoticed.
import { readFileSync, statSync } from 'node:fs'
import type { BuiltModule } from '../../build/project.js'
import { openLibrary } from '../../classfile/library.js'
import type { JudgedModule } from '../../policy/accept.js'
import { CheckError } from '../../support/errors.js'
import { compareVersions } from '../../version/order.js'
import type { Baseline } from '../evidence/baseline.js'
import { isSameFile } from '../paths.js'
import { withNotes, withWarnings } from './checkout.js'

export function refuseSameFile(baseline: Baseline, { jar }: BuiltModule): void {
  if (!isSameFile(baseline.path, jar)) return
  throw new CheckError(
    `The baseline is the JAR that is being checked, ${jar}, and comparing it with itself could never fail. Give a released version as the baseline.`,
  )
}

/** As in a run on a tag, after the release. */
export function isReleasedAs(baseline: Baseline, module: BuiltModule): boolean {
  return isDeclared(baseline, module) && isCopy(baseline, module)
}

export function noticeSelfComparison(
  judged: JudgedModule,
  baseline: Baseline,
  module: BuiltModule,
  isPullRequest: boolean,
): JudgedModule {
  if (judged.changes.length > 0) return judged
  const identical = `identical to the baseline ${baseline.version}, so the build is compared with itself`
  const remedy = 'If you meant an earlier release, set baseline.'
  if (isCopy(baseline, module)) return withWarnings(judged, [`The JAR is ${identical}. ${remedy}`])
  // A pull request that touches no class has the release's classes as a matter of course.
  if (isPullRequest || !isDeclared(baseline, module) || !hasSameClasses(baseline, module)) return judged
  return withNotes(judged, [
    `The declared version is already released, and the classes are ${identical}. ${remedy}`,
  ])
}

function isDeclared(baseline: Baseline, { version }: BuiltModule): boolean {
  return version !== undefined && compareVersions(version, baseline.version) === 0
}

function isCopy({ path }: Baseline, { jar }: BuiltModule): boolean {
  const stats = statSync(path)
  return stats.isFile() && stats.size === statSync(jar).size && readFileSync(path).equals(readFileSync(jar))
}

function hasSameClasses({ path }: Baseline, { jar }: BuiltModule): boolean {
  const [old, current] = [openLibrary(path).classes(), openLibrary(jar).classes()]
  return old.names.length === current.names.length && old.names.every((name) => old.sameBytes(name, current))
}
