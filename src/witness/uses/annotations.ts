// Uses of an annotation: at each of its targets, twice in one place, and with a value for an element.
import { containerOf, targetsOf } from '../../api/annotation-types.js'
import { sourceSignature } from '../../api/types/generics.js'
import { classesIn, OBJECT } from '../../api/types/types.js'
import type { JavaType } from '../../classfile/java-type.js'
import { Access, has, type ClassFile } from '../../classfile/model.js'
import type { ClientClass } from '../java/client-class.js'
import { identifier, Unwritable } from '../java/unit.js'
import { probe, type Probe, type Target } from './probe.js'

/**
 * A member with the annotation on each kind of target. A package or a module would take a file of its own.
 * Before a qualified name, it cannot pass for an annotation of the type.
 */
const places: Readonly<Record<string, (annotation: string, client: ClientClass) => string>> = {
  METHOD: (annotation) => `${annotation} void use() {}`,
  TYPE: (annotation) => `${annotation} class Call {}`,
  FIELD: (annotation) => `${annotation} java.lang.String field;`,
  PARAMETER: (annotation) => `void use(${annotation} java.lang.String value) {}`,
  CONSTRUCTOR: (annotation, client) => `${annotation} ${client.name}() {}`,
  LOCAL_VARIABLE: (annotation) => `void use() { ${annotation} java.lang.String value; }`,
  ANNOTATION_TYPE: (annotation) => `${annotation} @interface Call {}`,
  TYPE_PARAMETER: (annotation) => `<${annotation} T> void use() {}`,
  TYPE_USE: (annotation) => `long field = (${annotation} long) 0;`,
  RECORD_COMPONENT: (annotation) => `record Call(${annotation} int value) {}`,
}

const primitiveValues: Readonly<Record<string, string>> = {
  boolean: 'true',
  char: "'\\uffff'",
  byte: '-1',
  short: '-300',
  int: '100000',
  long: '1L',
  float: '1.5f',
  double: '1.5',
}

export function* annotations(target: Target): Generator<Probe> {
  yield* placed(target, 1, target.versions.new.hierarchy.find(target.file.name))
}

export function* repeatedAnnotations(target: Target): Generator<Probe> {
  const current = target.versions.new.hierarchy.find(target.file.name)
  yield* placed(target, 2, current && containerOf(target.versions.new, current))
}

/** The targets that the new annotation, or its container, lacks come first. */
function* placed(target: Target, times: number, now: ClassFile | undefined): Generator<Probe> {
  const { file, finding } = target
  if (!has(file, Access.annotation)) return
  const [allowed, kept] = [targetsOf(file), now ? targetsOf(now) : new Set()]
  const element = finding.old?.info
  // An element that has lost its default is left out, and one with another type is given.
  const given = element && element.descriptor !== finding.new?.info?.descriptor ? element.name : undefined
  const retyped = element && element.signature !== finding.new?.info?.signature ? element.name : given
  const usable = Object.entries(places).filter(([name]) => allowed.has(name))
  for (const [, place] of usable.toSorted(([a], [b]) => Number(kept.has(a)) - Number(kept.has(b)))) {
    const write = (client: ClientClass) =>
      client.add(
        place(
          Array(times)
            .fill(annotationText(client, file, retyped))
            .join(' '),
          client,
        ),
      )
    yield probe(target, 'callers', write, ['source'])
  }
}

function annotationText(client: ClientClass, file: ClassFile, given?: string, depth = 0): string {
  if (depth > 8) throw new Unwritable(file.name)
  const values = file.methods
    .filter((info) => has(info, Access.abstract) && (!info.annotationDefault || info.name === given))
    .map(
      (info) => `${identifier(info.name)} = ${valueText(client, sourceSignature(file, info).result, depth)}`,
    )
  return `@${client.className(file.name)}${values.length > 0 ? `(${values.join(', ')})` : ''}`
}

function valueText(client: ClientClass, type: JavaType, depth: number): string {
  if (type.kind === 'primitive') return primitiveValues[type.name] ?? '0'
  if (type.kind === 'array') return `{${valueText(client, type.element, depth)}}`
  if (type.kind !== 'class' || type.name === 'java.lang.String') return '""'
  if (type.name === 'java.lang.Class')
    return `${client.className(classesIn(type.args)[0] ?? OBJECT.name)}.class`
  const file = client.api.hierarchy.find(type.name)
  if (file && has(file, Access.annotation)) return annotationText(client, file, undefined, depth + 1)
  const constant = file?.fields.find((info) => has(info, Access.enum))
  if (!constant) throw new Unwritable(type.name)
  return `${client.className(type.name)}.${identifier(constant.name)}`
}
