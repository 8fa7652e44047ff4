// The types of other libraries that an API names. A client needs them as much as it needs the library's own.
import { javaOf } from '../classfile/java-version.js'
import { Access, has, type ClassFile, type Library, type MemberInfo } from '../classfile/model.js'
import { withDots } from '../classfile/names.js'
import type { Jdks } from '../jdk/jdk.js'
import { memo, once, weakMemo } from '../support/memo.js'
import { typeDeclaration } from './declarations.js'
import { parentsFirst } from './hierarchy/graph.js'
import type { ApiView, Declaration } from './view.js'

/** The declarations that name each wanted type: as a supertype, bound, parameter, result, exception or type argument. */
export function exposedTypes(view: ApiView, isWanted: (name: string) => boolean): Map<string, Declaration[]> {
  const exposed = new Map<string, Declaration[]>()
  for (const [name, declaration] of mentions(view, isWanted)) {
    if (!exposed.has(name)) exposed.set(name, [])
    exposed.get(name)?.push(declaration)
  }
  return exposed
}

/** Stops at the first that it finds. */
export function anyExposedType(view: ApiView, isWanted: (name: string) => boolean): string | undefined {
  const [first] = mentions(view, isWanted)
  return first?.[0]
}

/** Dropping `xml-apis` takes nothing from clients, since the JDK has its classes too. */
export function isOutsideJdk(library: Library, jdks: Jdks): (name: string) => boolean {
  const jdk = once(() => jdks(javaOf(library)))
  return (name) => !/^(javax|jdk|sun|com\.sun|org\.(w3c|xml|ietf|omg))\./.test(name) || !jdk()?.find(name)
}

/** In a signature. Each is matched whole, so that the `L` of `TLEFT;` or `Ljava/util/List;` starts no class. */
const variableOrClass = /T[^;<:/]*;|L[^;<:]+/g

function classesInText(signatures: string): string[] {
  return [...new Set(signatures.match(variableOrClass))]
    .filter((text) => text.startsWith('L') && !text.startsWith('Ljava/'))
    .map((text) => withDots(text.slice(1)))
}

// Most classes are one object in both versions, and may be asked about for Maven's clients and for Gradle's.
const namedInHeader = weakMemo((file: ClassFile) => [
  ...file.supertypes,
  ...classesInText(file.signature ?? ''),
])
const namedInMembers = weakMemo((file: ClassFile) => {
  const isVisible = (member: MemberInfo) => has(member, Access.public | Access.protected)
  const methods = file.methodTable.filter(isVisible)
  const texts = [...methods, ...file.fieldTable.filter(isVisible)].map(
    (each) => each.signature ?? each.descriptor,
  )
  return [...classesInText(texts.join(';')), ...methods.flatMap(({ exceptions }) => exceptions)]
})

function* mentions(view: ApiView, isWanted: (name: string) => boolean): Generator<[string, Declaration]> {
  const isExposed = memo(
    (name: string) => !name.startsWith('java.') && !view.ownClass(name) && isWanted(name),
  )
  const supertypesOf = (name: string) => view.ownClass(name)?.supertypes ?? []
  const order = parentsFirst(view.typeNames(), supertypesOf)

  /** For each type, those that name an exposed type, among itself and its supertypes in the library. */
  const inLineage = (namedIn: (file: ClassFile) => readonly string[]) => {
    const found = new Map<string, readonly ClassFile[]>()
    for (const name of order) {
      const file = view.ownClass(name)
      const above = supertypesOf(name).flatMap((supertype) => found.get(supertype) ?? [])
      if (file && namedIn(file).some(isExposed)) above.push(file)
      if (above.length > 0) found.set(name, [...new Set(above)])
    }
    return (name: string) => found.get(name) ?? []
  }

  // Working out a type's members is dear, so the class file's own words are looked through first.
  const inHeader = inLineage(namedInHeader)
  for (const name of view.typeNames()) {
    const type = view.type(name)
    for (const file of inHeader(name))
      for (const mentioned of view.mentionedTypes(typeDeclaration(file)).filter(isExposed))
        if (type) yield [mentioned, type]
  }
  const inMembers = inLineage(namedInMembers)
  for (const name of view.typeNames()) {
    if (inMembers(name).length === 0) continue
    for (const member of view.members(name))
      for (const mentioned of view.mentionedTypes(member).filter(isExposed)) yield [mentioned, member]
  }
}
