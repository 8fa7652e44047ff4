import { directSubtypes, find, superConstructor, supertypeReferences } from './hierarchy.js'
import {
  type Library,
  type Member,
  mentions,
  outerOf,
  primitives,
  rawName,
  type Type,
  withArguments,
} from './library.js'

const packages = {
  'java.io': ['IOException', 'EOFException', 'Serializable'],
  'java.util': ['List', 'ArrayList', 'Collection', 'Map', 'Iterator'],
  'java.util.function': ['Supplier', 'Consumer', 'Function', 'Predicate', 'IntSupplier', 'ToIntFunction'],
  'java.util.concurrent': ['Callable'],
}

/** The library as one compilation unit. */
export function render(library: Library) {
  const source = library
    .filter((each) => !each.name.includes('.'))
    .flatMap((each) => renderType(library, each))
    .join('\n')
  const imports = Object.entries(packages).filter(([, names]) => names.some((name) => mentions(source, name)))
  return [...imports.map(([name]) => `import ${name}.*;`), source].join('\n')
}

function words(...parts: (string | false | undefined)[]) {
  return parts.filter(Boolean).join(' ')
}

function clause(keyword: string, items: readonly string[]) {
  return items.length > 0 && `${keyword} ${items.join(', ')}`
}

function isSealed(library: Library, candidate: Type | undefined) {
  const canBe = candidate?.kind === 'interface' || (candidate?.kind === 'class' && !candidate.final)
  return canBe && candidate.sealed && directSubtypes(library, candidate).length > 0
}

function renderType(library: Library, owner: Type): string[] {
  const isClass = owner.kind === 'class'
  const final = isClass && owner.final && !owner.abstract
  const sealed = isSealed(library, owner)
  const reopens = supertypeReferences(owner).some((reference) => isSealed(library, find(library, reference)))
  const components = owner.kind === 'record' ? `(${owner.parts.join(', ')})` : ''
  const head = words(
    owner.access,
    isClass && owner.name.includes('.') && !owner.inner && 'static',
    isClass && owner.abstract && 'abstract',
    final ? 'final' : sealed ? 'sealed' : reopens && (isClass || owner.kind === 'interface') && 'non-sealed',
    owner.kind,
    withArguments(simpleName(owner), owner.variables) + components,
    owner.superclass && `extends ${owner.superclass}`,
    clause(owner.kind === 'interface' ? 'extends' : 'implements', owner.interfaces),
    sealed &&
      clause(
        'permits',
        directSubtypes(library, owner).map((each) => each.name),
      ),
  )
  const body = [
    ...(owner.kind === 'enum' ? [`${owner.parts.join(', ')};`] : []),
    ...owner.members.map((each) => renderMember(library, owner, each)),
    ...library
      .filter((each) => outerOf(library, each) === owner)
      .flatMap((each) => renderType(library, each)),
  ]
  return body.length < 2
    ? [`${head} {${body.map((line) => ` ${line} `).join('')}}`]
    : [`${head} {`, ...body.map((line) => `  ${line}`), '}']
}

function simpleName(owner: Type) {
  return owner.name.replace(/.*\./, '')
}

function renderMember(library: Library, owner: Type, m: Member) {
  const inInterface = owner.kind === 'interface'
  if (m.kind === 'field') {
    const modifiers = !inInterface && words(m.access, m.static && 'static', m.final && 'final')
    const initialised = m.final || inInterface || m.static || isHidden(library, m.type)
    return `${words(modifiers, m.type, m.name, initialised && `= ${initialValue(library, m)}`)};`
  }
  const variables = withArguments('', m.variables)
  const parameters = `(${m.parameters.map((parameter, i) => `${parameter} ${'abcd'[i]}`).join(', ')})`
  if (m.kind === 'constructor') {
    const parent = superConstructor(library, owner)
    const thrown = [...new Set([...m.throws, ...(parent?.throws ?? [])])]
    const typed = (text: string) =>
      parent?.variables.length ? zero(text) : `(${text.replace('...', '[]')}) ${zero(text)}`
    const body = parent?.parameters.length ? `{ super(${parent.parameters.map(typed).join(', ')}); }` : '{}'
    return words(
      owner.kind !== 'enum' && m.access,
      variables,
      simpleName(owner) + parameters,
      clause('throws', thrown),
      body,
    )
  }
  const modifiers = inInterface
    ? m.static
      ? 'static'
      : !m.abstract && 'default'
    : words(m.access, m.abstract ? 'abstract' : words(m.static && 'static', m.final && 'final'))
  const head = words(modifiers, variables, m.type, m.name + parameters, clause('throws', m.throws))
  if (m.abstract) return `${head};`
  return `${head} ${m.type === 'void' ? '{}' : `{ return ${valueOf(library, m.type)}; }`}`
}

function zero(text: string) {
  return text === 'boolean' ? 'false' : primitives.includes(text) ? '0' : 'null'
}

function isHidden(library: Library, text: string) {
  return find(library, text.replace('[]', ''))?.access === ''
}

/** A client cannot make an object of a hidden class, so the library hands out real ones. */
function valueOf(library: Library, text: string) {
  if (!isHidden(library, text)) return zero(text)
  const name = rawName(text.replace('[]', ''))
  const plain = library.find(
    (each) => each.name === name && each.kind === 'class' && !each.abstract && !each.inner,
  )
  if (!plain || plain.members.some((each) => each.kind === 'constructor')) return 'null'
  return text.endsWith('[]') ? `new ${name}[] {new ${name}()}` : `new ${name}()`
}

function initialValue(library: Library, field: Member) {
  const literal = field.type === 'String' ? '"text"' : valueOf(library, field.type)
  if (field.constant || !primitives.includes(field.type))
    return field.constant ? literal : valueOf(library, field.type)
  return `(new ${field.type}[1])[0]`
}
