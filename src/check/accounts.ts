// Which modules the checkout and its base have, and where they are published.
import { fileURLToPath } from 'node:url'
import { parseArtifact } from '../build/artifact.js'
import type { BuiltProject, ModuleCoordinates, PlannedModule } from '../build/project.js'
import { builtBase, prebuiltBase } from './base/base.js'
import type { Builds } from './base/builds.js'
import { declaredInBase, hasNoCode } from './evidence/base-files.js'
import { declaredModules, type DeclaredModule } from './evidence/pom-tree.js'
import type { Job } from './job.js'
import type { Accounts } from './judge/accounting.js'
import type { BuildableBase } from './judge/against-base.js'
import type { Checkout } from './judge/checkout.js'
import { isInside } from './paths.js'
import { destinationsOf } from './plan/destinations.js'
import { commonVersion, hasJar } from './plan/modules.js'

export async function describedBase(
  { root, base, build }: Job,
  builds: Builds,
  head: Checkout,
): Promise<DescribedBase> {
  if (!base) return {}
  const project =
    base.jars.length > 0
      ? prebuiltBase(base.jars, head, build)
      : builtBase(base.commit, builds, head, build.directory)
  const source = { branch: base.branch, build: project.build }
  return project.describe().then(
    (outline) => ({ source, outline }),
    async (error: unknown) =>
      (await hasNoCode(base.commit, root, build.env)) ? { source, outline: [] } : { source, error },
  )
}

export interface DescribedBase {
  readonly source?: BuildableBase
  readonly outline?: readonly PlannedModule[]
  readonly error?: unknown
}

/** All that is known of the modules before any is compared. */
export async function accountsOf(
  { base, build, sources, yardstick }: Job,
  head: Checkout,
  { outline }: DescribedBase,
): Promise<Omit<Accounts, 'results'>> {
  const { project } = head
  const { directory, modules: patterns, artifact } = build
  const declared = project.tool === 'gradle' ? [] : declaredModules(directory)
  const declaredBefore =
    base && project.tool !== 'gradle' ? await declaredInBase(base.commit, directory, declared) : []
  const destinations = base
    ? destinationsIn(outline ?? [], declaredBefore, head)
    : destinationsIn(project.outline, declared, head)
  const baseModules = outline && underArtifactInput(outline, project, artifact)
  return {
    project,
    sources: { ...sources, destinations, baseModules },
    policies: yardstick.policies,
    directory,
    patterns,
    baseOutline: artifact === undefined ? outline : undefined,
    declared,
    declaredBefore,
  }
}

/** The input `artifact` gives the one module its coordinates, in the base too, and may give its version. */
function underArtifactInput(
  outline: readonly PlannedModule[],
  { modules }: BuiltProject,
  artifact: string | undefined,
): readonly ModuleCoordinates[] {
  const [own] = modules
  if (artifact === undefined || !own) return outline
  const version = parseArtifact(artifact).version ?? commonVersion(outline.filter(hasJar))
  return [{ group: own.group, artifact: own.artifact, version }]
}

function destinationsIn(
  outline: readonly PlannedModule[],
  declared: readonly DeclaredModule[],
  { project, root }: Checkout,
) {
  // Gradle's names for its repositories mean nothing in settings.xml.
  const named = outline.flatMap(({ publishesTo }) =>
    publishesTo.map(({ id, url }) => ({
      id: project.tool === 'gradle' ? undefined : id,
      url,
      source: 'build' as const,
    })),
  )
  const written = declared.flatMap(({ publishesTo }) =>
    publishesTo.map((each) => ({ ...each, source: 'pom' as const })),
  )
  return destinationsOf(
    [...named, ...written],
    (url) => !/^file:\/(?!\/[^/])/i.test(url) || isInside(root, fileURLToPath(url)),
  )
}
