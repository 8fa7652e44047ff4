import { directSupertypes } from '../../src/api/hierarchy/hierarchy.js'
import { openClasspath } from '../../src/classfile/classpath.js'
import { openJdks } from '../../src/jdk/jdk.js'
import { openLibrary } from '../../src/classfile/library.js'
import { memo } from '../../src/support/memo.js'
import { central, coordinatesOf } from './product.js'

const jdk = openJdks()(8)

/** The dependencies that hold a release's supertypes and `more` classes, for tools that resolve none themselves. */
export async function supertypeJars(
  coordinates: string,
  jar: string,
  more: readonly string[] = [],
): Promise<string[]> {
  const holder = memo((path: string) => openClasspath([path]))
  const paths = new Set([jar])
  const names = new Set([...openLibrary(jar).classes().names, ...more])
  const find = (name: string) =>
    [...paths].map((path) => holder(path).find(name)).find(Boolean) ?? jdk?.find(name)
  for (let before = 0; before < paths.size;) {
    before = paths.size
    for (const name of names) for (const supertype of directSupertypes(find(name))) names.add(supertype)
    const wanted = [...names].filter((name) => !find(name) && !name.startsWith('java.'))
    const holds = (path: string, name: string) => holder(path).find(name) !== undefined
    for (const path of (await central.dependenciesProviding(coordinatesOf(coordinates), wanted, holds)).paths)
      paths.add(path)
  }
  return [...paths].slice(1)
}
