// Annotations and Javadoc tags whose names say that they weaken a promise.
import type { Annotation } from '../../classfile/model.js'
import { withoutPackage } from '../../classfile/names.js'
import type { SuggestedPromise } from '../../model/history.js'
import { dotted } from '../config/pattern.js'
import { annotationsAt, sourceAt, type Place, type EditionView } from '../marks/place.js'
import type { Candidate } from './candidate.js'

type Meaning = Pick<SuggestedPromise, 'promise' | 'means' | 'protects'>

/** They are matched against a name's words: "internal extension only". The first that fits counts. */
const meanings: readonly (readonly [RegExp, Meaning | undefined])[] = [
  [
    /\b(suppress|allow|enable|uses?|opt in|non|not) (\w+ )?(internal|private|experimental|beta|preview)\b/,
    undefined,
  ],
  [
    /\b(no ?(implement|extend)|(do not|not for|non) (implement|exten|subclass)\w*|not (extensible|implementable)|extension only|reserved subclassing)\b/,
    { protects: 'callers' },
  ],
  [
    /\b(internal|private|no ?reference|(visible for|only for) test(ing|s)?|test only|unsupported api)\b|^hide$/,
    { promise: 'internal' },
  ],
  [
    /\b(experimental|beta|incubating|unstable|preview|uncommitted)\b|^alpha( api)?$/,
    { promise: 'internal', means: 'experimental' },
  ],
  [/\b(evolving|provisional)\b/, { promise: 'evolving' }],
]

/** An enum argument counts only in an annotation that is about stability, as `@Stability(Level.BETA)` is. */
const grading = /\b(api|stability|status|maturity|audience|lifecycle)\b/

/** The marks at these places. Javadoc tags need the edition's sources. */
export function marksInUse(edition: EditionView, places: readonly Place[]): Candidate[] {
  const { view } = edition
  const annotations = places.flatMap((place) => annotationsAt(place, view))
  const names = new Set([
    ...annotations.map(({ type }) => type),
    ...places.flatMap((place) => inSource(place, edition)),
  ])
  const tags = new Set(
    places.flatMap((place) => sourceAt(place, edition)?.javadoc?.tags.map(({ name }) => name) ?? []),
  )
  const graders = new Set([...names].filter((name) => grading.test(wordsOf(withoutPackage(name)))))
  return [
    ...[...names].flatMap((name) => candidate({ annotation: dotted(name) }, withoutPackage(name))),
    ...annotations.filter(({ type }) => graders.has(type)).flatMap(byArgument),
    ...[...tags].flatMap((tag) => candidate({ 'javadoc-tag': tag }, tag)),
  ]
}

/** Annotations that the compiler drops. Of the types that a name may stand for, one that exists counts. */
function inSource(place: Place, edition: EditionView): string[] {
  return (sourceAt(place, edition)?.annotations ?? []).flatMap(
    ({ candidates }) => candidates.find((name) => edition.view.findClass(name)) ?? [],
  )
}

function byArgument({ type, values }: Annotation): Candidate[] {
  return [...values].flatMap(([element, value]) =>
    value.kind === 'enum'
      ? candidate({ annotation: dotted(type), with: { [element]: value.name } }, value.name)
      : [],
  )
}

function candidate(selector: SuggestedPromise, name: string): Candidate[] {
  const words = wordsOf(name)
  const meaning = meanings.find(([pattern]) => pattern.test(words))?.[1]
  const reason = `The library uses this ${selector.annotation ? 'annotation' : 'Javadoc tag'}. Its meaning is a guess from the name`
  return meaning ? [{ entry: { ...selector, ...meaning }, reason }] : []
}

function wordsOf(name: string): string {
  return name
    .replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z])/g, '$1$3 $2$4')
    .replace(/[\W_]+/g, ' ')
    .toLowerCase()
}
