import type { Annotation, AnnotationValue } from '../../classfile/model.js'
import { withoutPackage } from '../../classfile/names.js'
import { anyOf, dotted, dottedGlob, glob, typeGlob, type Matcher } from '../config/pattern.js'
import { annotationsAt, sourceAt, type Place, type EditionView } from './place.js'
import type { PromiseEntry } from '../config/schema.js'
import { listOf, selectorKinds, type SelectorKind } from '../config/vocabulary.js'

/** Says why a place is selected, as in "marked @Beta", or nothing if it is not. */
type Selector = (place: Place, edition: EditionView) => string | undefined

/** An entry of `promises:`, ready to be applied. */
export interface Mark extends Pick<PromiseEntry, 'promise' | 'protects' | 'means'> {
  readonly kind: SelectorKind
  readonly patterns: readonly string[]
  readonly selects: Selector
  /** "file:line", for the user's own entries. */
  readonly where: string | undefined
}

export function compileMark(entry: PromiseEntry, where: string | undefined): Mark {
  const kind = selectorKinds.find((key) => entry[key] !== undefined) ?? 'package'
  const patterns = listOf(entry[kind])
  const { promise, protects, means } = entry
  return { kind, patterns, selects: selectors[kind](patterns, entry), where, promise, protects, means }
}

const selectors: Record<SelectorKind, (patterns: readonly string[], entry: PromiseEntry) => Selector> = {
  package: (patterns) => byPackage(anyOf(patterns.map(dottedGlob))),
  segment: (patterns) => byPackage(anyOf(patterns.map((segment) => dottedGlob(`**.${segment}.**`)))),
  type: byType,
  'subtype-of': bySupertype,
  member: byMember,
  annotation: byAnnotation,
  'meta-annotation': byMetaAnnotation,
  'javadoc-tag': byJavadocTag,
}

export function simpleName(type: string): string {
  return dotted(withoutPackage(type))
}

function byPackage(matches: Matcher): Selector {
  return ({ kind, name }) => (kind === 'package' && matches(name) ? `in package ${name}` : undefined)
}

function byType(patterns: readonly string[]): Selector {
  const matches = anyOf(patterns.map(typeGlob))
  return ({ kind, name }) =>
    kind === 'type' && matches(name) ? `the policy lists ${simpleName(name)}` : undefined
}

export function bySupertype(patterns: readonly string[]): Selector {
  const matches = anyOf(patterns.map(typeGlob))
  return ({ kind, name }, { view }) => {
    const found = kind === 'type' ? [name, ...view.supertypes(name)].find(matches) : undefined
    return found && `a subtype of ${simpleName(found)}`
  }
}

/** Matches the types that a pattern such as `com.acme.Lamp#dim` names. Without a type, it names all. */
export function typeOfMemberPattern(pattern: string): Matcher {
  const hash = pattern.indexOf('#')
  return typeGlob(hash > 0 ? pattern.slice(0, hash) : '*')
}

function byMember(patterns: readonly string[]): Selector {
  const compact = (text: string) => text.replace(/\s/g, '')
  const matchers = patterns.map((pattern) => {
    const member = compact(pattern.slice(pattern.indexOf('#') + 1))
    return {
      type: typeOfMemberPattern(pattern),
      member: anyOf([glob(member), glob(`${member}(*)`)]),
    }
  })
  return (place) => {
    if (place.kind !== 'member') return undefined
    const { type, owner, member = '' } = place.declaration
    const listed = matchers.some(
      (each) => (each.type(type) || each.type(owner.name)) && each.member(compact(member)),
    )
    return listed ? `the policy lists ${member}` : undefined
  }
}

function byAnnotation(patterns: readonly string[], entry: PromiseEntry): Selector {
  const matches = anyOf(patterns.map(typeGlob))
  const wanted = Object.entries(entry.with ?? {})
  const mention = mentionOf(patterns.map((pattern) => withoutPackage(dotted(pattern))))
  const reason = (type: string, valuesOf: (element: string) => readonly string[]) => {
    const found = wanted.map(([element, values]) =>
      valuesOf(element).find((actual) => listOf(values).some((value) => sameValue(value, actual))),
    )
    if (found.includes(undefined)) return undefined
    return `marked @${simpleName(type)}${found.length > 0 ? `(${found.join(', ')})` : ''}`
  }
  return (place, edition) => {
    for (const annotation of annotationsAt(place, edition.view)) {
      const found =
        matches(annotation.type) && reason(annotation.type, (name) => valuesIn(annotation, name, edition))
      if (found) return found
    }
    for (const { candidates, values } of sourceAt(place, edition, mention)?.annotations ?? []) {
      if (!candidates.some(matches)) continue
      const type = candidates.find((name) => edition.view.findClass(name)) ?? candidates.find(matches) ?? ''
      const found =
        matches(type) && reason(type, (name) => values.get(name) ?? defaultValues(type, name, edition))
      if (found) return found
    }
    return undefined
  }
}

/** The policy may write the value `STABLE` as `stable` or `API.Status.STABLE`. A number must match exactly. */
function sameValue(written: string, actual: string): boolean {
  return (
    `.${written}`.toLowerCase().endsWith(`.${actual}`.toLowerCase()) &&
    (written === actual || /^\D/.test(actual))
  )
}

function valuesIn(annotation: Annotation, element: string, edition: EditionView): readonly string[] {
  const value = annotation.values.get(element)
  return value ? textsOf(value) : defaultValues(annotation.type, element, edition)
}

function defaultValues(type: string, element: string, { view }: EditionView): readonly string[] {
  const value = view.findClass(type)?.methodTable.named(element)[0]?.annotationDefault
  return value ? textsOf(value) : []
}

export function textsOf(value: AnnotationValue): string[] {
  switch (value.kind) {
    case 'constant':
      return [String(value.value)]
    case 'enum':
      return [value.name]
    case 'class':
      return [value.descriptor.replace(/^.*[/$]|^L|;$/g, '')]
    case 'array':
      return value.values.flatMap(textsOf)
    case 'annotation':
      return []
  }
}

function byMetaAnnotation(patterns: readonly string[]): Selector {
  const matches = anyOf(patterns.map(typeGlob))
  return (place, { view }) => {
    const marker = annotationsAt(place, view).find(
      ({ type }) =>
        !type.startsWith('java.') && view.findClass(type)?.annotations.some((meta) => matches(meta.type)),
    )
    return marker && `marked @${simpleName(marker.type)}`
  }
}

function byJavadocTag(patterns: readonly string[]): Selector {
  const tags = patterns.map((pattern) => pattern.replace(/^@/, ''))
  const matches = anyOf(tags.map(glob))
  const mention = mentionOf(tags)
  return (place, edition) => {
    const tag = sourceAt(place, edition, mention)?.javadoc?.tags.find(({ name }) => matches(name))
    return tag && `tagged @${tag.name}`
  }
}

/** Matches every source file that may have such a mark, so that the others need not be parsed. */
function mentionOf(names: readonly string[]): RegExp {
  return new RegExp(names.map((name) => /\w+/.exec(name)?.[0] ?? '@').join('|'))
}
