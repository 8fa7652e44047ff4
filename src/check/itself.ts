// A build that is compared with itself always passes, so that must never go unnoticed.
import { readFileSync, statSync } from 'node:fs'
import type { BuiltModule } from '../build/project.js'
import { openLibrary } from '../classfile/library.js'
import { CheckError } from '../support/errors.js'
import type { JudgedModule } from '../policy/accept.js'
import { chooseBaseline } from '../version/baseline.js'
import { compareVersions } from '../version/order.js'
import { releaseOf, type Baseline } from './baseline.js'
import { withNotes } from './branch.js'
import { isSameFile } from './paths.js'
import type { Run } from './run.js'

/** A run that follows the release of this very JAR, as on a tag, judges it against the release before. */
export async function avoidItself(baseline: Baseline, module: BuiltModule, run: Run): Promise<Baseline> {
  if (isSameFile(baseline.path, module.jar)) {
    throw new CheckError(
      `The baseline is the JAR that is being checked, ${module.jar}, and comparing it with itself could never fail. Give a released version as the baseline.`,
    )
  }
  if (run.options.base || !isDeclared(baseline, module) || !isCopy(baseline, module)) return baseline
  const earlier = baseline.chosenFrom?.filter((version) => compareVersions(version, baseline.version) < 0)
  const previous = earlier && chooseBaseline(module.version, earlier)
  if (!previous) return baseline
  const found = await releaseOf(module, previous.version, run.client)
  const note = `This JAR is already released as ${baseline.version}. So as not to compare it with itself, it is compared with ${previous.version}.`
  return { ...found, chosenFrom: earlier, notes: [...found.notes, note] }
}

export function noticeItself(
  judged: JudgedModule,
  baseline: Baseline,
  module: BuiltModule,
  run: Run,
): JudgedModule {
  if (judged.changes.length > 0) return judged
  const identical = `identical to the baseline ${baseline.version}, so the build is compared with itself`
  const remedy = 'If you meant an earlier release, set baseline.'
  if (isCopy(baseline, module))
    return { ...judged, warnings: [...judged.warnings, `The JAR is ${identical}. ${remedy}`] }
  // A pull request that touches no class has the release's classes as a matter of course.
  if (run.options.base || !isDeclared(baseline, module) || !hasSameClasses(baseline, module)) return judged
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
