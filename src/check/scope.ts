import { moduleName, type BuiltProject, type SkippedModule } from '../build/project.js'
import { coversModule, type Policy } from '../policy/config/policy.js'

/** Moves the modules that promise nothing to the skipped ones. A single JAR that the user gave is always meant. */
export function underPolicy(project: BuiltProject, policy: Policy): BuiltProject {
  if (project.tool === 'prebuilt' && project.modules.length === 1) return project
  const uncovered = (name: string, version: string | undefined): SkippedModule => ({
    name,
    version,
    kind: 'not-selected',
    reason: 'not among the modules of the policy',
  })
  const isCovered = (name: string) => coversModule(policy, name)
  return {
    ...project,
    modules: project.modules.filter((module) => isCovered(moduleName(module))),
    skipped: [
      ...project.skipped.map((each) =>
        each.module && !isCovered(each.name) ? uncovered(each.name, each.version) : each,
      ),
      ...project.modules.flatMap((module) =>
        isCovered(moduleName(module)) ? [] : uncovered(moduleName(module), module.version),
      ),
    ],
  }
}
