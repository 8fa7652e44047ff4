// The types of other libraries that an API names. A client needs them as much as it needs the library's own.
import { javaOf } from '../classfile/java-version.js'
import { Access, has, type ClassFile, type ClassLookup, type Library } from '../classfile/model.js'
import type { Jdks } from '../jdk/jdk.js'
import { once } from '../support/memo.js'
import { typeDeclaration } from './declarations.js'
import { parentsFirst } from './hierarchy/graph.js'
import type { ApiView, Declaration } from './view.js'

/** The declarations that name each wanted type: as a supertype, bound, parameter, result, exception or type argument. */
export function exposedTypes(
  view: ApiView,
  own: ClassLookup,
  isWanted: (name: string) => boolean,
): Map<string, Declaration[]> {
  const exposed = new Map<string, Declaration[]>()
  for (const [name, declaration] of mentions(view, own, isWanted)) {
    if (!exposed.has(name)) exposed.set(name, [])
    exposed.get(name)?.push(declaration)
  }
  return exposed
}

/** Stops at the first that it finds. */
export function anyExposedType(
  view: ApiView,
  own: ClassLookup,
  isWanted: (name: string) => boolean,
): string | undefined {
  const [first] = mentions(view, own, isWanted)
  return first?.[0]
}

/** Dropping `xml-apis` takes nothing from clients, since the JDK has its classes too. */
export function isOutsideJdk(library: Library, jdks: Jdks): (name: string) => boolean {
  const jdk = once(() => jdks(javaOf(library)))
  return (name) => !/^(javax|jdk|sun|com\.sun|org\.(w3c|xml|ietf|omg))\./.test(name) || !jdk()?.find(name)
}

/** In a signature. Each is matched whole, so that the `L` of `TLEFT;` or `Ljava/util/List;` starts no class. */
const variableOrClass = /T[^;<:/]*;|L([^;<:]+)[;<]/g

function* mentions(
  view: ApiView,
  own: ClassLookup,
  isWanted: (name: string) => boolean,
): Generator<[string, Declaration]> {
  const answers = new Map<string, boolean>()
  const isExposed = (name: string) => {
    if (!answers.has(name)) answers.set(name, !name.startsWith('java.') && !own.find(name) && isWanted(name))
    return answers.get(name) === true
  }
  const namesOne = (text = '') =>
    [...text.matchAll(variableOrClass)].some(([, path]) => path && isExposed(path.replaceAll('/', '.')))
  const supertypesOf = (name: string) => own.find(name)?.supertypes ?? []
  const order = parentsFirst(view.typeNames(), supertypesOf)

  /** For each type, those that pass the test among itself and its supertypes in the library. */
  const inLineage = (test: (file: ClassFile) => boolean) => {
    const found = new Map<string, readonly ClassFile[]>()
    for (const name of order) {
      const file = own.find(name)
      const above = supertypesOf(name).flatMap((supertype) => found.get(supertype) ?? [])
      found.set(name, [...new Set(file && test(file) ? [...above, file] : above)])
    }
    return (name: string) => found.get(name) ?? []
  }

  // Working out a type's members is dear, so the class file's own words are looked through first.
  const inHeader = inLineage((file) => file.supertypes.some(isExposed) || namesOne(file.signature))
  for (const name of view.typeNames()) {
    const type = view.type(name)
    for (const file of inHeader(name))
      for (const mentioned of view.mentionedTypes(typeDeclaration(file)).filter(isExposed))
        if (type) yield [mentioned, type]
  }
  const inMembers = inLineage((file) =>
    [...file.methods, ...file.fields].some(
      (member) =>
        has(member, Access.public | Access.protected) &&
        (namesOne(member.signature ?? member.descriptor) ||
          ('exceptions' in member && member.exceptions.some(isExposed))),
    ),
  )
  for (const name of view.typeNames()) {
    if (inMembers(name).length === 0) continue
    for (const member of view.members(name))
      for (const mentioned of view.mentionedTypes(member).filter(isExposed)) yield [mentioned, member]
  }
}
