// Links to parts of the JDK that a Java version does not have yet. javac writes them when it is given -source and
// -target on a later JDK: there, `buffer.flip()` names the override that returns a ByteBuffer, which Java 8 lacks.
import type { Link } from '../../classfile/code/model.js'
import { Access, has, type ClassFile, type ClassLookup } from '../../classfile/model.js'
import { parseMethodSignature } from '../../classfile/signature.js'
import { isDescriptor } from '../../classfile/descriptor.js'
import type { Jdks } from '../../jdk/jdk.js'
import { parentsFirst } from '../hierarchy/graph.js'
import { shortName, sourceName, typeText } from '../notation.js'

/** When something came to the JDK. */
export interface Arrival {
  readonly java: number
  /** False if it is later than the JDK on this machine, so that `java` is only the earliest that it can be. */
  readonly isExact: boolean
}

/** Java SE. What else a JDK holds differs between vendors and updates. */
const javaSe = /^(java|javax|org\.w3c\.dom|org\.xml\.sax)\./

/** Undefined if Java `target` has what the link names, if that is not the JDK's, or if there is no telling. */
export function arrivalAfter(
  target: number,
  link: Link,
  library: ClassLookup,
  jdks: Jdks,
): Arrival | undefined {
  if (!javaSe.test(link.owner) && !inheritsFromJdk(link, library)) return undefined
  const api = jdks(target)?.api()
  if (!api || resolves(link, library, api) !== false) return undefined
  for (let java = target + 1; ; java++) {
    const later = jdks(java)?.api()
    // Only a JDK can define a class under `java.`, whereas a dependency may supply one under `javax.`.
    if (!later) return link.owner.startsWith('java.') ? { java, isExact: false } : undefined
    if (resolves(link, library, later)) return { java, isExact: true }
  }
}

/** As for `readAllBytes()` on one of the library's streams. The JDK is not opened for the many links that are its own. */
function inheritsFromJdk(link: Link, library: ClassLookup): boolean {
  if (link.kind === 'class' || link.name === '<init>' || !library.find(link.owner)) return false
  const files = ancestry(link.owner, library)
  return (
    files.some((file) => file?.supertypes.some((name) => name !== 'java.lang.Object' && javaSe.test(name))) &&
    !files.some((file) => file && declares(file, link))
  )
}

/** Undefined where a supertype that is not found may hold the member. */
function resolves(link: Link, library: ClassLookup, api: ClassLookup): boolean | undefined {
  const classes = { find: (name: string) => api.find(name) ?? library.find(name) }
  const owner = classes.find(link.owner)
  if (!owner || link.kind === 'class') return owner !== undefined
  const files = link.name === '<init>' ? [owner] : ancestry(link.owner, classes)
  if (files.some((file) => file && declares(file, link))) return true
  return files.includes(undefined) ? undefined : false
}

function ancestry(name: string, classes: ClassLookup): (ClassFile | undefined)[] {
  return parentsFirst([name], (type) => classes.find(type)?.supertypes ?? []).map((type) =>
    classes.find(type),
  )
}

function declares(file: ClassFile, { kind, name, descriptor }: Link): boolean {
  // `MethodHandle.invoke` and its like take any descriptor (JVMS 2.9.3).
  const isPolymorphic = file.name.startsWith('java.lang.invoke.')
  return (kind === 'field' ? file.fieldTable : file.methodTable)
    .named(name)
    .some((member) => member.descriptor === descriptor || (isPolymorphic && has(member, Access.varargs)))
}

/** "java.lang.String.repeat(int)" */
export function linkText({ kind, owner, name, descriptor }: Link): string {
  const bytes = Buffer.from(descriptor)
  if (kind !== 'method' || !isDescriptor('method', bytes, 0, bytes.length))
    return [sourceName(owner), name].filter(Boolean).join('.')
  const parameters = parseMethodSignature(descriptor).parameters.map(typeText).join(', ')
  return `${sourceName(owner)}.${name === '<init>' ? shortName(owner) : name}(${parameters})`
}
