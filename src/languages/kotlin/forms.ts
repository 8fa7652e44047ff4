// The source forms of classes and type aliases, and what annotations add to any form.
import type { Annotation, AnnotationValue, ClassFile, ClassLookup } from '../../classfile/model.js'
import { packageOf, withDots } from '../../classfile/names.js'
import type { AnnotatedForm, SourceForm, TypeAlias } from '../source-form.js'
import { primaryParameters, typeScopeOf } from './declarations.js'
import type { Message } from './message.js'
import { defaultFlags, visibilityIn, type Container } from './metadata.js'

const Class = { flags: 1, supertype: [6, 2], typeParameter: 5 } as const
const Flag = { data: 1 << 10, fun: 1 << 14 }
const File = { alias: 5 }
const Alias = { flags: 1, name: 2, typeParameter: 3, expansion: [6, 7], annotation: 8 } as const
const Stored = { annotationClass: 1, argument: 2, value: 2, enumEntry: 7 }

export function classForm(file: ClassFile, metadata: Container, classes: ClassLookup): SourceForm {
  const { message } = metadata
  const flags = message.number(Class.flags) ?? defaultFlags
  const types = typeScopeOf(metadata)
  return {
    kind: 'class',
    name: file.name,
    modifiers: flags & Flag.fun ? ['fun'] : [],
    parameters: flags & Flag.data ? primaryParameters(metadata) : [],
    types: {
      parameters: [],
      bounds: types.bounds(message.messages(Class.typeParameter)),
      supertypes: types.typesAt(message, Class.supertype).map((type) => types.use(type, classes)),
    },
  }
}

export function annotate(form: SourceForm, annotations: readonly Annotation[]): AnnotatedForm {
  const find = (name: string) => annotations.find(({ type }) => type === `kotlin.${name}`)
  const levelOf = (annotation: Annotation | undefined, usual: string) => {
    const level = annotation?.values.get('level')
    return level?.kind === 'enum' ? level.name : annotation && usual
  }
  return {
    ...form,
    isDeprecatedAsError: levelOf(find('Deprecated'), 'WARNING') === 'ERROR',
    marks: annotations.map(({ type }) => type).filter((type) => !isFromCompiler(type)),
    subclassMarks: classesIn(find('SubclassOptInRequired')?.values.get('markerClass')),
    isOptInMarker: levelOf(find('RequiresOptIn'), 'ERROR') === 'ERROR',
    isPublished: find('PublishedApi') !== undefined,
  }
}

/** These are no opt-in markers, and looking them up would fetch a dependency for nothing. */
function isFromCompiler(annotation: string): boolean {
  return /^(org\.jetbrains\.annotations\.|kotlin\.jvm\.|java\.|kotlin\.(Metadata|Deprecated)$)/.test(
    annotation,
  )
}

function classesIn(value: AnnotationValue | undefined): string[] {
  if (value?.kind === 'array') return value.values.flatMap(classesIn)
  return value?.kind === 'class' ? [withDots(value.descriptor.slice(1, -1))] : []
}

export function typeAliasesIn(file: ClassFile, metadata: Container): TypeAlias[] {
  const { message, strings } = metadata
  const isWithdrawn = (annotation: Message) =>
    strings(annotation.number(Stored.annotationClass) ?? -1) === 'kotlin/Deprecated' &&
    annotation
      .messages(Stored.argument)
      .some((each) =>
        /^(ERROR|HIDDEN)$/.test(strings(each.message(Stored.value)?.number(Stored.enumEntry) ?? -1)),
      )
  const isUsable = (alias: Message) =>
    visibilityIn(alias.number(Alias.flags) ?? defaultFlags) === 'public' &&
    !alias.messages(Alias.annotation).some(isWithdrawn)
  const scope = typeScopeOf(metadata)
  return message
    .messages(File.alias)
    .filter(isUsable)
    .map((alias) => {
      const parameters = alias.messages(Alias.typeParameter)
      const types = scope.with(parameters)
      const expansion = types.typeAt(alias, Alias.expansion)
      return {
        name: [packageOf(file.name), strings(alias.number(Alias.name) ?? -1)].filter(Boolean).join('.'),
        identity: `${parameters.length} ${types.identity(expansion)}`,
        shown: types.show(expansion),
      }
    })
}
