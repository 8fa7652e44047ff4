import { join, relative } from 'node:path'
import { moduleName, type BuiltModule, type BuiltProject } from '../../build/project.js'
import { openLibrary } from '../../classfile/library.js'
import { localSources, type Edition } from '../compare/edition.js'
import { isInside } from '../paths.js'

/** `extra` is the user's `classpath`. */
export function builtEdition(
  module: BuiltModule,
  project: BuiltProject,
  root: string,
  extra: readonly string[],
): Edition {
  const { jar, classpath, dependsOn, sourceRoots } = module
  const withheld = classpath.filter((path) => {
    const owner = ownerOf(path, project)
    return owner !== undefined && owner !== module && !dependsOn.includes(moduleName(owner))
  })
  return {
    library: openLibrary(jar, isInside(root, jar) ? relative(root, jar) : jar),
    classpath: [...classpath.filter((path) => !withheld.includes(path)), ...extra],
    withheld,
    siblings: project.modules.map((other) => other.jar).filter((other) => other !== jar),
    isClasspathKnown: project.tool === 'maven' || project.tool === 'gradle' || extra.length > 0,
    build: { module, project },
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
