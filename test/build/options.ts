import type { BuildOptions, BuiltProject } from '../../src/build/project.js'
import { moduleName } from '../../src/build/project.js'
import { silent } from '../../src/support/progress.js'

export const env: NodeJS.ProcessEnv = { ...process.env }

export function buildOptions(directory: string, options: Partial<BuildOptions> = {}): BuildOptions {
  return { directory, jars: [], modules: [], env, progress: silent, ...options }
}

export function namesIn({ modules }: BuiltProject) {
  return modules.map(moduleName)
}

export function moduleIn({ modules }: BuiltProject, artifact: string) {
  const module = modules.find((candidate) => candidate.artifact === artifact)
  if (!module) throw new Error(`${artifact} is not among ${modules.map(moduleName).join(', ')}`)
  return module
}

export function reasonsIn({ skipped }: BuiltProject) {
  return Object.fromEntries(skipped.map(({ name, kind, reason }) => [name, `${kind}: ${reason}`]))
}
