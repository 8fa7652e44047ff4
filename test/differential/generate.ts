import { complete, directSubtypes, inheritedMembers, jdkInterfaces, sameSignature } from './hierarchy.js'
import { erase, type Library, mapTypes, type Member, member, primitives, type Type, type } from './library.js'
import type { Random } from './random.js'
import {
  functionalType,
  narrowerTypes,
  otherOutcome,
  randomBound,
  randomException,
  randomType,
  referenceTo,
  scopeOf,
} from './vocabulary.js'

/** A few small types that are closely related, since that is where checkers go wrong. */
export function randomLibrary(random: Random): Library {
  const library: Library = []
  if (random.chance(0.15)) {
    library.push(
      type({ name: 'Fault', superclass: random.pick(['Exception', 'IOException', 'RuntimeException']) }),
    )
  }
  if (random.chance(0.1)) {
    library.push(
      type({ name: 'Fuse', access: '', interfaces: random.pick([[], ['Runnable'], ['Supplier<String>']]) }),
    )
  }
  const names = ['Device', 'Lamp', 'Torch', 'Beacon'].slice(0, random.pick([1, 2, 2, 3, 3, 3, 4]))
  for (const name of names) library.push(randomHeader(random, library, name, name === names.at(-1)))
  if (random.chance(0.35)) closeToSubclasses(library)
  if (random.chance(0.25))
    library.push(randomNested(random, library, random.pick(library.slice(-names.length))))
  for (const owner of library.filter(isSubject)) {
    for (let left = random.pick([0, 1, 1, 2, 2, 3]); left > 0; left--) addMember(random, library, owner)
  }
  if (random.chance(0.4)) addOverloads(random, library, random.pick(library.filter(isSubject)))
  if (random.chance(0.12)) addHiddenOuter(random, library)
  return complete(library)
}

/** Methods of one name that compete for lambdas, or for the library's own objects. */
function addOverloads(random: Random, library: Library, owner: Type) {
  const forLambdas = random.chance(0.5)
  const first = member({ id: 'send', name: 'send', type: random.pick(['void', 'int', 'String']) })
  const own = library.filter((each) => each.access === 'public')
  for (let left = random.pick([1, 2, 2, 3]); left > 0; left--) {
    const variables = random.chance(0.2) ? [randomBound(random, 'U')] : []
    const scope = scopeOf(random, library, owner, { ...first, variables })
    const wide = [
      'Object',
      'Object',
      'Runnable',
      'Serializable',
      'AutoCloseable',
      'Iterable<?>',
      randomType(scope),
    ]
    const parameter = random.chance(0.25)
      ? referenceTo(scope, random.pick(own))
      : forLambdas
        ? functionalType(scope)
        : random.pick(wide)
    const added = {
      ...first,
      id: `send#${left}`,
      variables,
      parameters: [parameter],
      ...otherOutcome(scope, first),
    }
    if (!owner.members.some((each) => sameSignature(each, added))) owner.members.push(added)
  }
}

/** A public class that clients cannot name, and a method that hands it out. */
function addHiddenOuter(random: Random, library: Library) {
  const giver = random.pick(library.filter((each) => isSubject(each) && each.access === 'public'))
  const nested = type({ name: 'Works.Cog', kind: random.pick(['class', 'class', 'interface'] as const) })
  library.push(type({ name: 'Works', access: '' }), nested)
  for (let left = random.pick([1, 2, 3]); left > 0; left--) addMember(random, library, nested)
  giver.members.push(member({ id: 'cog', name: 'cog', static: random.chance(0.5), type: nested.name }))
}

/** Fault, an exception, and Fuse, a hidden class, are there only for signatures to mention. */
function isSubject({ name }: Type) {
  return name !== 'Fault' && name !== 'Fuse'
}

/** Where clients can override, nearly every change to a signature breaks them, and that would mask the callers' verdict. */
function closeToSubclasses(library: Library) {
  for (const each of library.filter(isSubject)) {
    if (directSubtypes(library, each).length > 0) each.sealed = each.access === 'public'
    else if (each.kind === 'class') Object.assign(each, { final: true, abstract: false })
  }
}

function randomHeader(random: Random, library: Library, name: string, isLeaf: boolean) {
  const kinds = ['class', 'class', 'class', 'interface', 'interface'] as const
  const kind = isLeaf && random.chance(0.12) ? random.pick(['enum', 'record'] as const) : random.pick(kinds)
  const created = type({
    name,
    kind,
    access: isLeaf || random.chance(0.72) ? 'public' : '',
    sealed: random.chance(0.12),
  })
  created.abstract = kind === 'class' && random.chance(isLeaf ? 0.2 : 0.4)
  created.final = kind === 'class' && isLeaf && !created.abstract && random.chance(0.35)
  if (kind === 'enum') created.parts = ['RED', 'GREEN']
  else if (random.chance(0.35))
    created.variables = random.pick([['T'], ['T'], ['T'], ['K', 'V']]).map((v) => randomBound(random, v))
  const scope = scopeOf(random, library, created)
  if (kind === 'record')
    created.parts = ['size', 'label'].slice(random.below(2)).map((part) => `${randomType(scope)} ${part}`)

  const open = library.filter((each) => !each.final && !each.inner && isSubject(each))
  const superclass = open.findLast((each) => each.kind === 'class' && random.chance(0.8))
  if (kind === 'class' && superclass) created.superclass = referenceTo(scope, superclass)
  const interfaces = open.filter((each) => each.kind === 'interface' && random.chance(0.65))
  if (random.chance(0.15)) interfaces.push(random.pick(jdkInterfaces))
  created.interfaces = interfaces.map((each) => referenceTo(scope, each))
  return created
}

function randomNested(random: Random, library: Library, outer: Type) {
  const nested = randomHeader(random, library, `${outer.name}.Part`, true)
  if (outer.kind !== 'interface' && random.chance(0.3))
    nested.access = random.pick(['protected', 'protected', ''] as const)
  // Only with an object of the outer class can a client link to an inner class's constructor.
  nested.inner =
    nested.kind === 'class' &&
    outer.kind === 'class' &&
    outer.access === 'public' &&
    !outer.abstract &&
    random.chance(0.6)
  return nested
}

export function addMember(random: Random, library: Library, owner: Type) {
  const inherited = inheritedMembers(library, owner).filter((each) => !each.final || each.kind === 'field')
  const id = `${owner.name}#${random.below(1e6)}`
  const added =
    inherited.length > 0 && random.chance(0.4)
      ? redeclare(random, library, owner, { ...random.pick(inherited), id })
      : freshMember(random, library, owner, id)
  if (!owner.members.some((each) => sameSignature(each, added))) owner.members.push(added)
}

/** Overrides or hides an inherited member, sometimes in a narrower form. */
export function redeclare(random: Random, library: Library, owner: Type, inherited: Member): Member {
  const own = random.chance(0.08) && inherited.kind === 'method' ? erased(inherited, owner) : { ...inherited }
  const narrower = narrowerTypes(library, own.type).filter((each) => !primitives.includes(each))
  if (!primitives.includes(own.type) && narrower.length > 0 && random.chance(0.5))
    own.type = random.pick(narrower)
  if (random.chance(0.3)) own.throws = []
  if (random.chance(0.3)) own.access = 'public'
  own.abstract = own.kind === 'method' && !own.static && mayBeAbstract(owner) && random.chance(0.35)
  own.final ||= owner.kind === 'class' && !own.abstract && random.chance(0.12)
  return own
}

export function erased(original: Member, owner: Type): Member {
  const variables = [...original.variables, ...owner.variables]
  return { ...mapTypes(original, (text) => erase(text, variables)), variables: [] }
}

function mayBeAbstract(owner: Type) {
  return owner.kind === 'interface' || Boolean(owner.abstract)
}

function freshMember(random: Random, library: Library, owner: Type, id: string): Member {
  const hasInner = library.some((each) => each.inner && each.name.startsWith(`${owner.name}.`))
  const constructible = owner.kind === 'class' && !hasInner
  const kind = constructible && random.chance(0.18) ? 'constructor' : random.chance(0.22) ? 'field' : 'method'
  const restricted = owner.kind !== 'interface' && random.chance(kind === 'constructor' ? 0.5 : 0.27)
  const access = restricted
    ? random.pick(['protected', 'protected', 'protected', '', 'private'] as const)
    : 'public'
  const created = member({ id, kind, access })
  if (kind === 'field') {
    created.name = random.pick(['watts', 'brand'])
    created.static = owner.kind === 'interface' || owner.kind === 'record' || random.chance(0.4)
    created.final = owner.kind === 'interface' || random.chance(0.45)
    created.constant = created.final && random.chance(0.5)
    created.type = created.constant
      ? random.pick(['int', 'long', 'byte', 'String'])
      : randomType(scopeOf(random, library, owner, created))
    return created
  }
  if (kind === 'method') {
    created.name = random.pick(['dim', 'dim', 'glow', 'wire', 'test', 'plug'])
    created.static = random.chance(0.15)
    created.abstract = !created.static && access !== 'private' && mayBeAbstract(owner) && random.chance(0.55)
    created.final = !created.abstract && owner.kind !== 'interface' && random.chance(0.15)
  }
  if (random.chance(kind === 'method' ? 0.2 : 0.08))
    created.variables = random.pick([['U'], ['U'], ['U', 'W']]).map((v) => randomBound(random, v))
  const scope = scopeOf(random, library, owner, created)
  created.parameters = Array.from({ length: random.pick([0, 0, 1, 1, 1, 2]) }, () => randomType(scope))
  const hidden = library.filter((each) => !each.access)
  if (hidden.length > 0 && random.chance(0.08)) created.parameters.push(random.pick(hidden).name)
  if (created.parameters.length > 0 && random.chance(0.12))
    created.parameters.push(`${created.parameters.pop()}...`)
  if (kind === 'method' && random.chance(0.65)) created.type = randomType(scope)
  if (random.chance(0.2)) created.throws = [randomException(scope)]
  return created
}
