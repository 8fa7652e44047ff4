// What an annotation type says about its own use (JLS 9.6.4).
import type { JavaType } from '../classfile/java-type.js'
import type { AnnotationValue, ClassFile } from '../classfile/model.js'
import { parseMethodSignature } from '../classfile/signature.js'
import type { Api } from './api.js'
import { shortName, typeText } from './notation.js'

export function valueText(value: AnnotationValue): string {
  switch (value.kind) {
    case 'constant':
      return typeof value.value === 'string' ? JSON.stringify(value.value) : `${value.value}`
    case 'enum':
      return value.name
    case 'class':
      return `${typeText(classLiteral(value.descriptor))}.class`
    case 'array':
      return `{${value.values.map(valueText).join(', ')}}`
    case 'annotation': {
      const { type, values } = value.annotation
      const pairs = [...values].map(([name, element]) => `${name} = ${valueText(element)}`)
      return `@${shortName(type)}(${pairs.join(', ')})`
    }
  }
}

export function metaAnnotation(file: ClassFile, simpleName: string) {
  return file.annotations.find(({ type }) => type === `java.lang.annotation.${simpleName}`)
}

export function metaValue(file: ClassFile, simpleName: string): string | undefined {
  const value = metaAnnotation(file, simpleName)?.values.get('value')
  return value && valueText(value)
}

/** The annotation type that holds the uses of a repeatable one. */
export function containerOf(api: Api, file: ClassFile): ClassFile | undefined {
  const value = metaAnnotation(file, 'Repeatable')?.values.get('value')
  const type = value?.kind === 'class' ? classLiteral(value.descriptor) : undefined
  return type?.kind === 'class' ? api.hierarchy.find(type.name) : undefined
}

function classLiteral(descriptor: string): JavaType {
  return parseMethodSignature(`()${descriptor}`).result
}

/** The targets that let an annotation stand in more places than their name says. */
const impliedTargets: Readonly<Record<string, readonly string[]>> = {
  TYPE: ['ANNOTATION_TYPE'],
  TYPE_USE: ['TYPE', 'ANNOTATION_TYPE', 'TYPE_PARAMETER', 'CONSTRUCTOR'],
  FIELD: ['RECORD_COMPONENT'],
  METHOD: ['RECORD_COMPONENT'],
  PARAMETER: ['RECORD_COMPONENT'],
}

const allDeclarations = 'TYPE FIELD METHOD PARAMETER CONSTRUCTOR LOCAL_VARIABLE PACKAGE MODULE TYPE_PARAMETER'

export function targetsOf(file: ClassFile): Set<string> {
  const value = metaAnnotation(file, 'Target')?.values.get('value')
  const declared = value
    ? (value.kind === 'array' ? value.values : [value]).map(valueText)
    : allDeclarations.split(' ')
  return new Set(declared.flatMap((target) => [target, ...(impliedTargets[target] ?? [])]))
}
