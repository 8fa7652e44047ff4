// A module without a release cannot break anything, so "it has none" must be a finding and never a fallback.
import { moduleName, type BuiltModule, type BuiltProject } from '../../build/project.js'
import type { JudgedModule } from '../../policy/accept.js'
import { CheckError, messageOf } from '../../support/errors.js'
import type { FactSources } from '../evidence/planner.js'
import type { Releases } from '../evidence/releases.js'
import { versionOfTag } from '../plan/history.js'
import { judgeAsAdded, withWarnings, type Checkout, type Yardstick } from './checkout.js'
import { unchecked, type ModuleResult } from './result.js'

export interface Unreleased {
  readonly module: BuiltModule
  readonly releases: Releases
}

interface Setting {
  readonly sources: FactSources
  readonly yardstick: Yardstick
  readonly baseError: unknown
}

/** How many of the modules that this run leaves out are asked whether the project has a release. */
const siblingsAsked = 10

/** Each is a new module if the project has a release, and else a first release. */
export async function judgeUnreleased(
  modules: readonly Unreleased[],
  others: readonly ModuleResult[],
  head: Checkout,
  { sources, yardstick, baseError }: Setting,
): Promise<ModuleResult[]> {
  if (modules.length === 0) return []
  const compared = others.flatMap((result) => (result.kind === 'compared' ? result.check.releases : []))
  const released = compared.length > 0 ? compared : await releasesOfSiblings(head.project, sources)
  const isProjectReleased = released.length > 0
  const isFoundElsewhere = isProjectReleased && !released.some(({ isSelfHosted }) => isSelfHosted)

  return modules.map(({ module, releases: { asked, failures } }) => {
    const name = moduleName(module)
    const notFound = `No release of ${name} was found in ${asked.join(' or ')}`
    const doubt = (cause: string) =>
      unchecked(name, module.version, new CheckError(`${notFound}, but ${cause}`))
    if (baseError !== undefined && !(isProjectReleased && head.project.tool === 'prebuilt'))
      return doubt(
        `the base may have published it under other coordinates, or elsewhere. ${messageOf(baseError)}`,
      )
    if (failures.length > 0 && !isFoundElsewhere && !sources.finder.isConfigured)
      return doubt(
        `a repository that the build publishes to could not be asked. ${failures[0]} If it has no release there either, set repositories to "central".`,
      )
    const warnings = isFoundElsewhere
      ? []
      : failures.map((failure) => `A repository that the build publishes to could not be asked. ${failure}`)
    const judged = isProjectReleased
      ? judgeAsAdded(module, head, yardstick.policies)
      : firstRelease(module, notFound, sources.history.tags)
    return {
      kind: 'unreleased',
      module,
      judged: withWarnings({ ...judged, evidence: { repositories: asked } }, warnings),
    }
  })
}

function firstRelease(module: BuiltModule, notFound: string, tags: readonly string[]): JudgedModule {
  const tag = tags.findLast((each) => versionOfTag(each))
  return {
    name: moduleName(module),
    version: module.version,
    level: 'patch',
    changes: [],
    notes: [
      `${notFound}, so this is its first release and nothing can break. If it is released elsewhere, set repositories.`,
    ],
    warnings: tag
      ? [
          `The tag ${tag} looks like a release, but none was found. If there is one, set repositories or baseline.`,
        ]
      : [],
  }
}

/** The first release that is found of a module that this run leaves out, or that only the base has. */
async function releasesOfSiblings(
  project: BuiltProject,
  { finder, destinations, baseModules = [] }: FactSources,
): Promise<Releases[]> {
  const present = new Set([...project.outline, ...project.modules].map(moduleName))
  const names = [
    ...baseModules.map(moduleName).filter((name) => !present.has(name)),
    ...project.skipped.filter(({ kind }) => kind === 'not-selected').map(({ name }) => name),
  ]
  for (const name of names.slice(0, siblingsAsked)) {
    const [group, artifact] = name.split(':')
    const releases = group && artifact ? await finder.find({ group, artifact }, destinations) : undefined
    if (releases?.versions.length) return [releases]
  }
  return []
}
