// Released modules that only an inactive Maven profile brings into the build. Maven does not mention them.
import { join, relative, sep } from 'node:path'
import { moduleName } from '../../build/project.js'
import { CheckError } from '../../support/errors.js'
import { isReleasedModule } from '../evidence/early.js'
import { declaredModules } from '../evidence/pom-tree.js'
import { commonVersion } from '../plan/modules.js'
import { isMeant, type Accounts } from './accounting.js'
import { unchecked, type ModuleResult } from './result.js'

const reason = 'only a profile that is not active builds it'

/** Such a module is skipped as long as the pull request leaves its sources alone, and else cannot be checked. */
export async function modulesOfOtherProfiles(
  accounts: Accounts,
  root: string,
  changedPaths: readonly string[],
): Promise<{ results: ModuleResult[]; skipped: { name: string; reason: string }[] }> {
  const { project, directory, sources } = accounts
  const built = new Set(project.outline.map((module) => module.directory))
  const absent = (project.tool === 'maven' ? declaredModules(directory) : [])
    .filter((module) => !built.has(module.directory) && module.packaging !== 'pom')
    .map((module) => ({ ...module, group: module.group ?? '', version: commonVersion(project.modules) }))
    // Only Maven could tell the value of a property in the coordinates.
    .filter((module) => /^[\w.-]+:[\w.-]+$/.test(moduleName(module)) && isMeant(module, accounts))
    .filter((module) => !project.outline.some((other) => moduleName(other) === moduleName(module)))
  const answers = await Promise.all(
    absent.map((module) => isReleasedModule(module, project.outline, sources)),
  )
  const released = absent.filter((_, index) => answers[index])
  const edited = released.filter((module) => {
    const folder = relative(root, join(module.directory, 'src', 'main'))
      .split(sep)
      .join('/')
    return changedPaths.some((path) => path.startsWith(`${folder}/`))
  })
  const remedy = 'Activate that profile, with -P in .mvn/maven.config or in build-command.'
  return {
    results: edited.map((module) => {
      const error = new CheckError(`It is released and this pull request edits it, but ${reason}. ${remedy}`)
      return unchecked(moduleName(module), module.version, error)
    }),
    skipped: released.map((module) => ({ name: moduleName(module), reason })),
  }
}
