import { redeclare } from '../generate.js'
import {
  directSubtypes,
  find,
  inheritedMembers,
  jdkInterfaces,
  sameSignature,
  seenThrough,
  supertypeReferences,
} from '../hierarchy.js'
import {
  argumentsOf,
  mapTypes,
  type Member,
  primitives,
  rawName,
  type Type,
  type,
  variableName,
  withArguments,
} from '../library.js'
import { referenceTo, relatedType, scopeOf } from '../vocabulary.js'
import { pickMember, pickType, type Refactorings, remove, type Workbench } from './workbench.js'

function put(owner: Type, moved: Member) {
  const twin = owner.members.find((each) => sameSignature(each, moved))
  if (twin) remove(owner.members, twin)
  owner.members.push(moved)
}

/** A new supertype with the same type variables, or with one in place of a type that its members mention. */
function extract({ random, library }: Workbench, owner: Type, base: Type) {
  const concrete = base.members
    .flatMap((m) => (m.static ? [] : [m.type, ...m.parameters]))
    .filter((t) => /^[A-Z]\w+$/.test(t) && !primitives.includes(t))
  const typeArguments = owner.variables.map(variableName)
  base.variables = [...owner.variables]
  if (concrete.length > 0 && random.chance(0.35)) {
    const chosen = random.pick(concrete)
    base.variables.push(random.pick(['B', `B extends ${chosen}`]))
    base.members = base.members.map((m) =>
      m.static ? m : mapTypes(m, (text) => text.replaceAll(chosen, 'B')),
    )
    typeArguments.push(chosen)
  }
  base.access = random.pick(['public', ''] as const)
  library.unshift(base)
  return withArguments(base.name, typeArguments)
}

function dropSupertype(owner: Type, reference: string) {
  if (owner.superclass === reference) owner.superclass = undefined
  else remove(owner.interfaces, reference)
}

export const moveRefactorings: Refactorings = {
  'pull-up'(bench) {
    const { owner, member } = pickMember(bench, (m) => m.kind !== 'constructor')
    const reference = bench.random.pick(supertypeReferences(owner))
    const parent = pickType(bench, (each) => each.name === rawName(reference))
    const generalise = (text: string) =>
      argumentsOf(reference).reduce(
        (result, argument, i) =>
          result.replace(new RegExp(`\\b${argument}\\b`, 'g'), variableName(parent.variables[i])),
        text,
      )
    const moved = member.static ? { ...member } : mapTypes(member, generalise)
    if (bench.random.chance(0.75)) remove(owner.members, member)
    else moved.abstract = member.kind === 'method' && !member.static
    put(parent, moved)
  },
  'push-down'(bench) {
    const { owner, member } = pickMember(
      bench,
      (m, each) => m.kind !== 'constructor' && directSubtypes(bench.library, each).length,
    )
    remove(owner.members, member)
    for (const subtype of directSubtypes(bench.library, owner)) {
      const reference = supertypeReferences(subtype).find((each) => rawName(each) === owner.name) ?? ''
      const moved = seenThrough(reference, owner, member)
      if (!subtype.members.some((each) => sameSignature(each, moved))) subtype.members.push(moved)
    }
  },
  'add-override'(bench) {
    const owner = pickType(bench, (each) => inheritedMembers(bench.library, each).length)
    const inherited = bench.random.pick(inheritedMembers(bench.library, owner))
    put(owner, redeclare(bench.random, bench.library, owner, { ...inherited, id: 'override' }))
  },
  'remove-override'(bench) {
    const { owner, member } = pickMember(bench, (m, each) =>
      inheritedMembers(bench.library, each).some((other) => sameSignature(m, other)),
    )
    remove(owner.members, member)
  },
  'extract-superclass'(bench) {
    const owner = pickType(bench, (each) => each.kind === 'class')
    const members = owner.members.filter((m) => m.kind !== 'constructor' && bench.random.chance(0.7))
    owner.members = owner.members.filter((m) => !members.includes(m))
    const base = type({
      name: 'Base',
      superclass: owner.superclass,
      members,
      abstract: bench.random.chance(0.6),
    })
    if (bench.random.chance(0.4)) base.interfaces = owner.interfaces.splice(0)
    owner.superclass = extract(bench, owner, base)
  },
  'extract-interface'(bench) {
    const owner = pickType(bench)
    const chosen = owner.members.filter(
      (m) =>
        m.access === 'public' &&
        m.kind !== 'constructor' &&
        (m.kind === 'method' || m.static) &&
        bench.random.chance(0.7),
    )
    const moving = bench.random.chance(0.5)
    if (moving) owner.members = owner.members.filter((m) => !chosen.includes(m))
    const members = chosen.map((m) => ({
      ...m,
      abstract: moving ? m.abstract : m.kind === 'method' && !m.static,
    }))
    owner.interfaces.push(extract(bench, owner, type({ name: 'Contract', kind: 'interface', members })))
  },
  'inline-supertype'(bench) {
    const parent = pickType(
      bench,
      (each) => directSubtypes(bench.library, each).length && (!each.access || bench.random.chance(0.3)),
    )
    for (const subtype of directSubtypes(bench.library, parent)) {
      const inherited = inheritedMembers(bench.library, subtype).filter((m) =>
        parent.members.some((own) => own.id === m.id),
      )
      subtype.members.push(...inherited.filter((m) => !subtype.members.some((own) => sameSignature(own, m))))
      dropSupertype(subtype, supertypeReferences(subtype).find((each) => rawName(each) === parent.name) ?? '')
      subtype.superclass ??= parent.superclass
      subtype.interfaces = [...new Set([...subtype.interfaces, ...parent.interfaces])]
    }
    if (!parent.access) remove(bench.library, parent)
  },
  'drop-supertype'(bench) {
    const owner = pickType(bench, (each) => supertypeReferences(each).length)
    dropSupertype(owner, bench.random.pick(supertypeReferences(owner)))
  },
  'add-supertype'(bench) {
    const owner = pickType(bench)
    const earlier = bench.library
      .slice(0, bench.library.indexOf(owner))
      .filter((each) => each.kind === 'interface' || (each.kind === 'class' && !each.final))
    const parent = bench.random.pick([...earlier, ...earlier, ...earlier, ...jdkInterfaces])
    const reference = referenceTo(scopeOf(bench.random, bench.library, owner), parent)
    if (parent.kind === 'interface') owner.interfaces.push(reference)
    else owner.superclass = reference
  },
  'reorder-interfaces': (bench) =>
    void pickType(bench, (each) => each.interfaces.length > 1).interfaces.reverse(),
  'change-supertype-arguments'(bench) {
    const isGeneric = (reference: string) => find(bench.library, reference)?.variables.length
    const owner = pickType(bench, (each) => supertypeReferences(each).some(isGeneric))
    const old = bench.random.pick(supertypeReferences(owner).filter(isGeneric))
    const scope = scopeOf(bench.random, bench.library, owner)
    const changed = bench.random.pick([
      rawName(old),
      referenceTo(scope, find(bench.library, old) ?? owner),
      withArguments(
        rawName(old),
        argumentsOf(old).map((argument) => relatedType(scope, argument)),
      ),
    ])
    if (owner.superclass === old) owner.superclass = changed
    else owner.interfaces = owner.interfaces.map((each) => (each === old ? changed : each))
  },
}
