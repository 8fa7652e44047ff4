// Annotations on parameters and on uses of types (JVMS 4.7.18 to 4.7.21).
import type { Annotation, Element } from '../../classfile/model.js'
import { readAnnotation, readAnnotations } from '../../classfile/parse/annotations.js'
import { targetLengths } from '../../classfile/parse/attribute-shapes.js'
import { groupBy } from '../../support/group-by.js'

/** The values of `target_type`. */
export const Target = {
  supertype: 0x10,
  classBound: 0x11,
  methodBound: 0x12,
  field: 0x13,
  result: 0x14,
  parameter: 0x16,
} as const

/** The steps from a type to a part of it. A type argument's step is its index and a semicolon. */
export const Step = { element: '[', inner: '.', wildcardBound: '*' } as const

const steps = [Step.element, Step.inner, Step.wildcardBound]

/** Names a whole type in a declaration. `info` is the `target_info`, such as a parameter's index, as one number. */
export function placeOf(target: number, info = 0): string {
  return `${target} ${info} `
}

/** Finds those at a place that is followed by any steps. */
export function typeAnnotationsOf(element: Element): (path: string) => Annotation[] {
  const all = cursorsOf(element, 'TypeAnnotations').flatMap((cursor) =>
    cursor.list(() => {
      const target = cursor.u1()
      const length = targetLengths[target]
      if (length === undefined) throw cursor.pool.malformed('a type annotation has an unknown target')
      const info = cursor.list(() => cursor.u1(), length).reduce((high, low) => high * 256 + low, 0)
      const path = cursor.list(() => {
        const [kind, index] = [cursor.u1(), cursor.u1()]
        return steps[kind] ?? `${index};`
      }, cursor.u1())
      return { path: placeOf(target, info) + path.join(''), annotation: readAnnotation(cursor, 0) }
    }),
  )
  const byPath = groupBy(all, ({ path }) => path)
  return (path) => byPath.get(path)?.map(({ annotation }) => annotation) ?? []
}

/** Counted from the last parameter, which is -1, since compilers may leave out those that they put in front. */
export function parameterAnnotationsOf(element: Element): (fromEnd: number) => Annotation[] {
  const tables = cursorsOf(element, 'ParameterAnnotations').map((cursor) =>
    cursor.list(() => readAnnotations(cursor), cursor.u1()),
  )
  return (fromEnd) => tables.flatMap((table) => table.at(fromEnd) ?? [])
}

function cursorsOf(element: Element, attribute: string) {
  return ['Visible', 'Invisible'].flatMap((kind) => element.attribute(`Runtime${kind}${attribute}`) ?? [])
}
