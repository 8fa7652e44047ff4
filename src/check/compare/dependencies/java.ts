import { javaOf } from '../../../classfile/java-version.js'
import type { Library } from '../../../classfile/model.js'
import { Findings } from '../../../diff/findings.js'
import { nameOf, scopeOf, type Received } from '../../../maven/pom/passed-on.js'
import { once } from '../../../support/memo.js'
import type { Context, Trees } from './context.js'

/** Looks at the dependencies that are new to clients or have another version, if the library uses them. */
export async function compareDependencyJava(
  { editions, stores, isSibling, findings }: Context,
  trees: Trees,
): Promise<void> {
  const { direct, received } = trees
  const library = javaOf(editions.new.library)
  const linked = once(() => linkedClasses(editions.new.library))
  const javaAt = async (side: 'old' | 'new', artifact: Received | undefined) => {
    const jar = artifact && (await stores[side].jar(artifact.coordinates))
    return jar && javaOf(jar)
  }

  async function isUsed(artifact: Received): Promise<boolean> {
    // Nothing is compiled against a runtime dependency, such as a driver, and yet it is there to be loaded.
    if (direct.new.some((each) => nameOf(each) === artifact.via && scopeOf(each) === 'runtime')) return true
    const root = received.new.artifacts.get(artifact.via) ?? artifact
    const jars = await Promise.all([artifact, root].map(({ coordinates }) => stores.new.jar(coordinates)))
    return jars.some((jar) => jar && linked().some((name) => jar.classes().find(name)))
  }

  const changed = [...received.new.artifacts].filter(
    ([name, { coordinates }]) =>
      !isSibling(coordinates) &&
      received.old.artifacts.get(name)?.coordinates.version !== coordinates.version,
  )
  const needs = await Promise.all(changed.map(([, artifact]) => javaAt('new', artifact)))
  for (const [index, [name, artifact]] of changed.entries()) {
    const java = needs[index] ?? 0
    if (java <= library || !(await isUsed(artifact))) continue
    const old = await javaAt('old', received.old.artifacts.get(name))
    const subject = { old, new: java, library, version: artifact.coordinates.version }
    const found = new Findings().apply('dependency-java', subject, (rule) => ({
      subject: { kind: 'dependency', name },
      parts: [`${java}`],
      cause: `${rule.id} ${name}`,
    }))
    findings.push(...found)
  }
}

function linkedClasses(library: Library): string[] {
  const classes = library.classes()
  const links = classes.names.flatMap((name) => classes.find(name)?.bytecode?.links() ?? [])
  return [...new Set(links.map(({ owner }) => owner))].filter((name) => !classes.find(name))
}
