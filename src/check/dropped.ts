import { readFileSync } from 'node:fs'
import { moduleName, type BuiltProject, type SkippedModule } from '../build/project.js'
import { isSelected } from '../build/selection.js'
import type { Coordinates } from '../maven/coordinates.js'
import { judgeRemovedModule } from '../policy/modules.js'
import { coversModule } from '../policy/config/policy.js'
import { decodeText } from '../support/text.js'
import { compareVersions } from '../version/order.js'
import { findBaseline } from './baseline.js'
import { publishedModules, type Branch } from './branch.js'
import { unchecked, type Verdict } from './head.js'
import { findFrom } from './paths.js'
import { declaredModules, type DeclaredModule } from './pom-tree.js'
import { missingJars } from './released-modules.js'
import type { Run } from './run.js'

/** The modules that the release lists and the project no longer has. */
export async function droppedSinceRelease(
  { project }: Branch,
  verdicts: readonly Verdict[],
  run: Run,
): Promise<Verdict[]> {
  const { directory, modules: patterns } = run.options
  if (project.tool === 'prebuilt' || project.skipped.length === 0) return []
  const declared = project.tool === 'gradle' ? [] : declaredModules(directory)
  const exists = existence(project, declared, directory)
  const dropped = await Promise.all(
    project.skipped.map(async (skipped): Promise<Verdict[]> => {
      const { name, version } = skipped
      const [group = '', artifact = ''] = name.split(':')
      const own = declared.find((module) => module.artifact === artifact)
      const sibling = newestBaseline(verdicts.filter(({ module }) => module?.version === version))
      if (!sibling || !artifact || !hasNoJar(skipped, own)) return []
      try {
        const start = { group, artifact, version: sibling.version, directory: own?.directory ?? directory }
        const missing = await missingJars(start, { client: run.client, declared, exists, sibling })
        return missing
          .filter(
            (module) =>
              isSelected(module, patterns, directory) && coversModule(run.policy, moduleName(module)),
          )
          .map((module) => removal(moduleName(module), module.version, version, run))
      } catch (error) {
        return [{ judged: unchecked(name, version, error) }]
      }
    }),
  )
  return [...new Map(dropped.flat().map((verdict) => [verdict.judged.name, verdict])).values()]
}

/** The released modules that the base publishes and the pull request does not. */
export async function droppedSinceBase(
  head: Branch,
  base: Branch,
  verdicts: readonly Verdict[],
  run: Run,
): Promise<Verdict[]> {
  const { modules, skipped } = head.project
  const known = new Set([
    ...verdicts.map(({ judged }) => judged.name),
    ...skipped.filter(({ kind }) => kind === 'no-classes' || kind === 'not-selected').map(({ name }) => name),
  ])
  const versions = new Set(modules.map(({ version }) => version))
  const [version] = versions.size === 1 ? versions : []
  const gone = base.project.modules.filter((module) => module.group !== '' && !known.has(moduleName(module)))
  const dropped = await Promise.all(
    gone.map(async (module) => {
      try {
        const baseline = await findBaseline(module, modules, run)
        return baseline ? removal(moduleName(module), baseline.version, version, run) : []
      } catch (error) {
        return { judged: unchecked(moduleName(module), version, error) }
      }
    }),
  )
  return dropped.flat()
}

function removal(
  name: string,
  baselineVersion: string,
  version: string | undefined,
  { policy }: Run,
): Verdict {
  return { judged: judgeRemovedModule({ name, baselineVersion, version, policy }) }
}

/** An older release may list modules that have been gone for long. */
function newestBaseline(verdicts: readonly Verdict[]): Coordinates | undefined {
  const baselines = verdicts.flatMap(({ baseline }) => baseline?.coordinates ?? [])
  return baselines.sort((a, b) => compareVersions(a.version, b.version)).at(-1)
}

function hasNoJar({ kind }: SkippedModule, declared: DeclaredModule | undefined): boolean {
  return kind === 'pom' || declared?.packaging === 'pom'
}

/** A module that only a profile, or a condition in Gradle's settings, brings into the build is not gone. */
function existence(project: BuiltProject, declared: readonly DeclaredModule[], directory: string) {
  const artifacts = new Set([
    ...[...publishedModules(project), ...declared].map(({ artifact }) => artifact),
    ...project.skipped.map(({ name }) => name.split(':').at(-1)),
  ])
  const settings = findFrom([directory], 'settings.gradle') ?? findFrom([directory], 'settings.gradle.kts')
  const words =
    settings && project.tool !== 'maven' ? decodeText(readFileSync(settings)).split(/[^\w.-]+/) : []
  return (artifact: string) =>
    artifacts.has(artifact) || words.some((word) => `-${artifact}`.endsWith(`-${word}`))
}
