// Annotations and their values (JVMS 4.7.16).
import type { Cursor } from './attributes.js'
import { limits } from '../../support/limits.js'
import type { Annotation, AnnotationValue } from '../model.js'
import { withDots } from '../names.js'
import { unreadable } from '../../support/unreadable.js'

export function readAnnotations(cursor: Cursor): Annotation[] {
  return cursor.list(() => readAnnotation(cursor, 0))
}

const noValues: Annotation['values'] = new Map()

export function readAnnotation(cursor: Cursor, depth: number): Annotation {
  const type = readTypeName(cursor)
  const pairs = cursor.list(() => [cursor.text(), readValue(cursor, depth)] as const)
  return { type, values: pairs.length > 0 ? new Map(pairs) : noValues }
}

function readTypeName(cursor: Cursor): string {
  return withDots(cursor.text().slice(1, -1))
}

export function readValue(cursor: Cursor, depth = 0): AnnotationValue {
  const { pool } = cursor
  if (depth > limits.annotationDepth)
    throw unreadable(
      pool.origin,
      `an annotation is nested deeper than the limit of ${limits.annotationDepth} levels`,
    )
  const tag = String.fromCharCode(cursor.u1())
  switch (tag) {
    case 's':
      return { kind: 'constant', value: cursor.text() }
    case 'Z':
      return { kind: 'constant', value: pool.constant(cursor.u2()) !== 0 }
    case 'e':
      return { kind: 'enum', type: readTypeName(cursor), name: cursor.text() }
    case 'c':
      return { kind: 'class', descriptor: cursor.text() }
    case '@':
      return { kind: 'annotation', annotation: readAnnotation(cursor, depth + 1) }
    case '[':
      return { kind: 'array', values: cursor.list(() => readValue(cursor, depth + 1)) }
    default:
      if (!'BCDFIJS'.includes(tag)) throw pool.malformed('an annotation has a value of an unknown kind')
      return { kind: 'constant', value: pool.constant(cursor.u2()) }
  }
}
