import { join, relative } from 'node:path'
import { moduleName, type BuiltModule, type BuiltProject } from '../build/project.js'
import { openLibrary } from '../classfile/library.js'
import type { JudgedModule } from '../policy/accept.js'
import type { OtherModule } from '../policy/conventions/convention.js'
import { judgeModule } from '../policy/judge.js'
import type { Policy } from '../policy/config/policy.js'
import type { Baseline } from './baseline.js'
import { compareEditions } from './compare/compare.js'
import { localSources, type Edition } from './compare/edition.js'
import { isInside } from './paths.js'
import type { Run } from './run.js'

/** The pull request or its base, built. */
export interface Branch {
  readonly project: BuiltProject
  readonly root: string
  readonly policy: Policy
}

/** Also those without classes, which matter if their release has some. */
export function publishedModules({ modules, skipped }: BuiltProject): BuiltModule[] {
  return [...modules, ...skipped.flatMap(({ module }) => module ?? [])]
}

export async function judgeAgainst(
  baseline: Baseline,
  module: BuiltModule,
  branch: Branch,
  run: Run,
): Promise<JudgedModule> {
  const current = builtEdition(module, branch, run)
  const released = baseline.open()
  // A JAR has no POM to tell its dependencies, and the module's are the best guess.
  const old = released.origin ? released : { ...released, classpath: current.classpath }
  const judged = await judgeModule({
    name: moduleName(module),
    baselineVersion: baseline.version,
    version: module.version,
    comparison: await compareEditions(old, current, run.jdks),
    policy: branch.policy,
    oldSources: old.sources,
    newSources: current.sources,
    locate: branch.root === run.root,
    otherModules: () => classesByModule(branch),
  })
  return withNotes(judged, baseline.notes)
}

/** For the conventions that span modules. */
export function classesByModule({ project }: Branch): OtherModule[] {
  return project.modules.map((module) => ({
    name: moduleName(module),
    classNames: openLibrary(module.jar).classes().names,
  }))
}

export function withNotes(module: JudgedModule, notes: readonly string[]): JudgedModule {
  return notes.length > 0 ? { ...module, notes: [...(module.notes ?? []), ...notes] } : module
}

function builtEdition(module: BuiltModule, { project, root }: Branch, run: Run): Edition {
  const { jar, classpath, dependsOn, sourceRoots } = module
  const withheld = classpath.filter((path) => {
    const owner = ownerOf(path, project)
    return owner !== undefined && owner !== module && !dependsOn.includes(moduleName(owner))
  })
  return {
    library: openLibrary(jar, isInside(root, jar) ? relative(root, jar) : jar),
    classpath: [...classpath.filter((path) => !withheld.includes(path)), ...run.classpath],
    withheld,
    siblings: project.modules.map((other) => other.jar).filter((other) => other !== jar),
    isClasspathKnown: project.tool === 'maven' || project.tool === 'gradle' || run.classpath.length > 0,
    sources: localSources(sourceRoots, root),
  }
}

/** A sibling is on a classpath as its JAR, or as a classes folder in its build folder. */
function ownerOf(path: string, { modules }: BuiltProject): BuiltModule | undefined {
  const isOutputOf = ({ directory }: BuiltModule) =>
    ['build', 'target'].some((output) => isInside(join(directory, output, 'classes'), path))
  return (
    modules.find(({ jar }) => jar === path) ?? (/\.jar$/i.test(path) ? undefined : modules.find(isOutputOf))
  )
}
