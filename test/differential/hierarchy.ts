import {
  argumentsOf,
  erase,
  type Library,
  mapTypes,
  type Member,
  member,
  rawName,
  substitute,
  type Type,
  type,
  variableName,
} from './library.js'

function jdkInterface(name: string, variables: string[], method?: Partial<Member>) {
  const members = method ? [member({ id: name, abstract: true, ...method })] : []
  return type({ name, kind: 'interface', variables, members })
}

export const jdkInterfaces = [
  jdkInterface('Runnable', [], { name: 'run' }),
  jdkInterface('Comparable', ['T'], { name: 'compareTo', parameters: ['T'], type: 'int' }),
  jdkInterface('Supplier', ['T'], { name: 'get', type: 'T' }),
  jdkInterface('Iterable', ['T'], { name: 'iterator', type: 'Iterator<T>' }),
  jdkInterface('AutoCloseable', [], { name: 'close', throws: ['Exception'] }),
  jdkInterface('Serializable', []),
]

export function find(library: Library, reference: string | undefined) {
  return [...library, ...jdkInterfaces].find((candidate) => candidate.name === rawName(reference ?? ''))
}

export function supertypeReferences(subtype: Type) {
  return [...(subtype.superclass ? [subtype.superclass] : []), ...subtype.interfaces]
}

export function directSubtypes(library: Library, parent: Type) {
  return library.filter((each) =>
    supertypeReferences(each).some((reference) => rawName(reference) === parent.name),
  )
}

/** A member of `parent` as a subtype sees it that extends it as `reference`. */
export function seenThrough(reference: string, parent: Type, inherited: Member) {
  const typeArguments = argumentsOf(reference)
  if (typeArguments.length < parent.variables.length) {
    const variables = [...inherited.variables, ...parent.variables]
    return { ...mapTypes(inherited, (text) => erase(text, variables)), variables: [] }
  }
  const replacements = new Map(
    parent.variables.map((variable, i) => [variableName(variable), typeArguments[i]]),
  )
  return mapTypes(inherited, (text) => substitute(text, replacements))
}

export function sameSignature(one: Member, other: Member) {
  const key = (m: Member) =>
    [m.kind, m.name, ...m.parameters.map((p) => erase(p, m.variables).replace('...', '[]'))].join()
  return key(one) === key(other)
}

/** Nearest first. Good enough to make most libraries compile; javac has the last word. */
export function inheritedMembers(library: Library, subtype: Type, below: readonly Type[] = []): Member[] {
  const all = supertypeReferences(subtype).flatMap((reference) => {
    const parent = find(library, reference)
    if (!parent || below.includes(parent)) return []
    return [...parent.members, ...inheritedMembers(library, parent, [...below, subtype])]
      .filter((each) => each.kind !== 'constructor' && each.access !== 'private')
      .filter((each) => !(each.static && each.kind === 'method' && parent.kind === 'interface'))
      .map((each) => seenThrough(reference, parent, each))
  })
  return all.filter((each, index) => all.findIndex((other) => sameSignature(each, other)) === index)
}

export function superConstructor(library: Library, subtype: Type) {
  const parent = find(library, subtype.superclass)
  const constructor = parent?.members.find((each) => each.kind === 'constructor' && each.access !== 'private')
  return parent && constructor && seenThrough(subtype.superclass ?? '', parent, constructor)
}

/** Does what a maintainer must do after a change for the library to compile: fills in what classes owe. */
export function complete(library: Library) {
  // A class may come before its superclass, so one pass is not enough.
  for (const each of [...library, ...library]) {
    const parentConstructor = superConstructor(library, each)
    const needsConstructor =
      parentConstructor && parentConstructor.parameters.length + parentConstructor.throws.length > 0
    if (needsConstructor && !each.members.some((m) => m.kind === 'constructor')) {
      each.members.push(member({ id: `${each.name}()`, kind: 'constructor' }))
    }
    if (each.kind === 'class' && each.members.some((m) => m.abstract)) each.abstract = true
    if (each.kind === 'interface' || each.abstract) continue
    for (const owed of inheritedMembers(library, each)) {
      if (owed.abstract && !each.members.some((own) => sameSignature(own, owed))) {
        each.members.push({ ...owed, id: `${each.name}/${owed.id}`, abstract: false })
      }
    }
  }
  return library
}
