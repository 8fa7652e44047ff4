import { erased } from '../generate.js'
import { directSubtypes, supertypeReferences } from '../hierarchy.js'
import {
  erase,
  type Library,
  mapTypes,
  member,
  rawName,
  rewrite,
  substitute,
  type Type,
  type,
  variableName,
} from '../library.js'
import { randomBound, relatedType, scopeOf } from '../vocabulary.js'
import { pickType, type Refactorings, remove } from './workbench.js'

const isClass = (candidate: Type) => candidate.kind === 'class'
const isGeneric = (candidate: Type) => candidate.variables.length > 0

function rename(library: Library, from: string, to: string) {
  const change = (text: string) => text.replace(new RegExp(`\\b${from}\\b`, 'g'), to)
  for (const each of library) {
    each.name = change(each.name)
    rewrite(each, change)
  }
}

export const typeRefactorings: Refactorings = {
  'add-type'(bench) {
    const parent = pickType(bench, (each) => each.kind === 'interface' || (isClass(each) && !each.final))
    const link = isClass(parent) ? { superclass: parent.name } : { interfaces: [parent.name] }
    bench.library.push(
      type({
        name: 'Candle',
        access: bench.random.pick(['public', ''] as const),
        final: bench.random.chance(0.4),
        ...link,
      }),
    )
  },
  'remove-type': (bench) =>
    remove(
      bench.library,
      pickType(bench, (each) => directSubtypes(bench.library, each).length === 0),
    ),
  'rename-hidden-type'(bench) {
    const { name } = pickType(bench, (each) => each.access !== 'public')
    rename(bench.library, name, `${name}Support`)
  },
  'move-nested-type'(bench) {
    const nested = pickType(bench, (each) => each.name.includes('.'))
    rename(bench.library, nested.name, `${pickType(bench, (each) => each !== nested).name}.Part`)
  },
  'change-type-access'(bench) {
    const owner = pickType(bench)
    const choices = owner.name.includes('.')
      ? (['public', 'protected', ''] as const)
      : (['public', ''] as const)
    owner.access = bench.random.pick(choices.filter((access) => access !== owner.access))
  },
  'toggle-final-class'(bench) {
    const owner = pickType(
      bench,
      (each) => isClass(each) && !each.abstract && directSubtypes(bench.library, each).length === 0,
    )
    owner.final = !owner.final
  },
  'toggle-abstract-class'(bench) {
    const owner = pickType(bench, isClass)
    owner.abstract = !owner.abstract
    for (const each of owner.members) each.abstract = false
  },
  'toggle-sealed'(bench) {
    const owner = pickType(bench, (each) => directSubtypes(bench.library, each).length)
    owner.sealed = !owner.sealed
  },
  'toggle-inner'(bench) {
    const owner = pickType(bench, (each) => isClass(each) && each.name.includes('.'))
    owner.inner = !owner.inner
  },
  'change-kind'(bench) {
    const owner = pickType(bench, (each) => !each.superclass)
    const kind = bench.random.pick(
      (['class', 'class', 'interface', 'interface', 'record', 'enum'] as const).filter(
        (each) => each !== owner.kind,
      ),
    )
    if (owner.kind === 'record') {
      const components = owner.parts.map((part) => /^(.*) (\w+)$/.exec(part) ?? [])
      owner.members.push(...components.map(([id = '', result, name]) => member({ id, name, type: result })))
      owner.members.push(
        member({ id: 'canonical', kind: 'constructor', parameters: components.map(([, text]) => text) }),
      )
    }
    if (owner.kind === 'enum') {
      owner.members.push(
        ...owner.parts.map((name) =>
          member({ id: name, kind: 'field', name, type: owner.name, static: true, final: true }),
        ),
      )
    }
    for (const subtype of directSubtypes(bench.library, owner)) {
      const references = supertypeReferences(subtype)
      const own = references.find((each) => rawName(each) === owner.name)
      subtype.superclass =
        kind === 'class' ? own : subtype.superclass === own ? undefined : subtype.superclass
      subtype.interfaces = references.filter((each) => each !== subtype.superclass)
    }
    if (kind !== 'class') owner.members = owner.members.filter((each) => each.kind !== 'constructor')
    Object.assign(owner, {
      kind,
      parts: [],
      abstract: owner.kind === 'interface' && kind === 'class',
      inner: false,
    })
  },
  'change-parts'(bench) {
    const owner = pickType(bench, (each) => each.parts.length)
    const [first, ...rest] = owner.parts
    const retyped = first.replace(/^.*(?= )/, (text) =>
      relatedType(scopeOf(bench.random, bench.library, owner), text),
    )
    const added = owner.kind === 'enum' ? 'BLUE' : 'int count'
    owner.parts = bench.random.pick([rest, [...rest, first], [...owner.parts, added], [retyped, ...rest]])
  },
  'change-exception-superclass'(bench) {
    pickType(bench, (each) => each.name === 'Fault').superclass = bench.random.pick([
      'Exception',
      'IOException',
      'RuntimeException',
      'IllegalStateException',
    ])
  },
  'make-class-generic'(bench) {
    const owner = pickType(bench, (each) => !isGeneric(each) && each.kind !== 'enum')
    const used = owner.members
      .flatMap((m) => (m.static ? [] : [m.type, ...m.parameters]))
      .filter((text) => /^[A-Z]\w+$/.test(text))
    const bound = bench.random.pick([...used, 'Object'])
    owner.variables = [bound === 'Object' ? 'G' : `G extends ${bound}`]
    owner.members = owner.members.map((m) =>
      m.static ? m : mapTypes(m, (text) => substitute(text, new Map([[bound, 'G']]))),
    )
  },
  'generify-class-and-its-uses'(bench) {
    const { random, library } = bench
    const isUsed = ({ name }: Type) =>
      library.some((each) => each.members.some((m) => [m.type, ...m.parameters].includes(name)))
    const owner = pickType(bench, (each) => !isGeneric(each) && each.kind !== 'enum' && isUsed(each))
    const withArgument = (options: string[]) => (text: string) =>
      text === owner.name ? `${text}<${random.pick(options)}>` : text
    owner.variables = ['G']
    for (const each of library) {
      const exact = ['String', 'String', 'Object', 'Integer']
      each.superclass &&= withArgument(exact)(each.superclass)
      each.interfaces = each.interfaces.map(withArgument(exact))
      each.members = each.members.map((m) =>
        m.kind !== 'field' && m.parameters.includes(owner.name) && random.chance(0.3)
          ? { ...mapTypes(m, withArgument(['X'])), variables: [...m.variables, 'X'] }
          : mapTypes(m, withArgument([...exact, '?', '?', '?'])),
      )
    }
  },
  'make-class-plain'(bench) {
    const owner = pickType(bench, isGeneric)
    owner.members = owner.members.map((m) => erased(m, owner))
    owner.superclass &&= erase(owner.superclass, [])
    owner.interfaces = owner.interfaces.map(rawName)
    owner.variables = []
    for (const each of bench.library)
      rewrite(each, (text) => (rawName(text) === owner.name ? owner.name : text))
  },
  'change-class-bound'(bench) {
    const owner = pickType(bench, isGeneric)
    const [first] = owner.variables
    const loosened = first.replace(/ & .*/, '').replace(/<(\w)>/, '<? super $1>')
    owner.variables[0] = bench.random.pick([
      loosened,
      randomBound(bench.random, variableName(first)),
      randomBound(bench.random, variableName(first)),
    ])
  },
  'reorder-class-variables': (bench) =>
    void pickType(bench, (each) => each.variables.length > 1).variables.reverse(),
  'rename-class-variables'(bench) {
    const names = new Map(Object.entries({ T: bench.random.pick(['E', 'U']), K: 'V', V: 'K' }))
    rewrite(pickType(bench, isGeneric), (text) => substitute(text, names))
  },
}
