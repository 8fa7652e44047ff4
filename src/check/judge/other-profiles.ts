// Released modules that only an inactive Maven profile brings into the build. Maven does not mention them.
import { basename, join } from 'node:path'
import { moduleName, type ModuleCoordinates } from '../../build/project.js'
import { CheckError } from '../../support/errors.js'
import { looksIncidental } from '../base/affected.js'
import { isReleasedModule } from '../evidence/early.js'
import { isNamedJar, type DeclaredModule } from '../evidence/pom-tree.js'
import { isInside } from '../paths.js'
import { commonVersion } from '../plan/modules.js'
import { isMeant, type Accounts } from './accounting.js'
import { unchecked, type ModuleResult } from './result.js'

export interface UnbuiltModule extends DeclaredModule, ModuleCoordinates {
  /** What the pull request edits in its folder, apart from docs and tests. Undefined where there is no base. */
  readonly edits: readonly string[] | undefined
}

const reason = 'only a profile that is not active builds it'

export async function modulesOfOtherProfiles(
  accounts: Omit<Accounts, 'results'>,
  root: string,
  changedPaths: readonly string[] | undefined,
): Promise<UnbuiltModule[]> {
  const { project, declared, sources } = accounts
  const built = new Set(project.outline.flatMap((module) => [module.directory, moduleName(module)]))
  const absent = (project.tool === 'maven' ? declared : [])
    .filter((module) => !built.has(module.directory) && !built.has(moduleName(module)))
    .filter((module) => isNamedJar(module) && isMeant(module, accounts))
    .map((module) => ({
      ...module,
      version: commonVersion(project.modules),
      edits: changedPaths?.filter(
        (path) => !looksIncidental(path) && isInside(module.directory, join(root, path)),
      ),
    }))
  const answers = await Promise.all(
    absent.map((module) => isReleasedModule(module, project.outline, sources)),
  )
  return absent.filter((_, index) => answers[index])
}

/** The profiles that would build those of the modules that may have changed. */
export function profilesFor(modules: readonly UnbuiltModule[]): string[] {
  return [...new Set(modules.flatMap(({ edits, profiles = [] }) => (edits?.length === 0 ? [] : profiles)))]
}

/** A module that stays unbuilt cannot be checked if the pull request edits more of it than its POM. */
export function accountForUnbuilt(modules: readonly UnbuiltModule[]): {
  results: ModuleResult[]
  skipped: { name: string; reason: string }[]
} {
  const remedy = 'Activate that profile, with -P in .mvn/maven.config or in build-command.'
  const error = new CheckError(`It is released and this pull request edits it, but ${reason}. ${remedy}`)
  return {
    results: modules
      .filter(({ edits }) => edits?.some((path) => basename(path) !== 'pom.xml'))
      .map((module) => unchecked(moduleName(module), module.version, error)),
    skipped: modules.map((module) => ({ name: moduleName(module), reason })),
  }
}
