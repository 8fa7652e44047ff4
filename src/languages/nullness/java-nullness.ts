// What a Java declaration says of null, by its own annotations and by the marks around it.
import type { MethodSignature } from '../../classfile/java-type.js'
import type { ClassFile, ClassLookup, FieldInfo, MethodInfo } from '../../classfile/model.js'
import { parseClassSignature, parseFieldSignature } from '../../classfile/signature.js'
import { memo } from '../../support/memo.js'
import { scopesAround } from '../marks.js'
import type { DeclaredTypes } from '../type-use.js'
import { AnnotatedTypes } from './annotated-types.js'
import { markedInside, type Marked } from './annotations.js'
import { parameterAnnotationsOf, placeOf, Target } from './attributes.js'

export class JavaNullness {
  constructor(private readonly own: ClassLookup) {}

  ofClass(file: ClassFile): DeclaredTypes {
    const { types, signature } = this.header(file)
    const superclassIndex = 0xffff
    return {
      parameters: [],
      bounds: (signature?.typeParameters ?? []).map(({ name }) => ({ name, nullness: types.boundOf(name) })),
      supertypes: signature
        ? [
            types.use(signature.superclass, placeOf(Target.supertype, superclassIndex)),
            ...signature.interfaces.map((each, index) => types.use(each, placeOf(Target.supertype, index))),
          ]
        : [],
      isMarked: this.markedIn(file).includes('everywhere'),
    }
  }

  /** `signature` has the parameters that the source declares. */
  ofMethod(owner: ClassFile, info: MethodInfo, signature: MethodSignature): DeclaredTypes {
    const { typeParameters, parameters, result } = signature
    const marked = markedInside(info.annotations, this.markedIn(owner))
    const holds = (where: Marked) => marked.includes(where) || marked.includes('everywhere')
    const types = new AnnotatedTypes(info, holds('everywhere'), {
      typeParameters,
      boundTarget: Target.methodBound,
      boundAround: this.header(owner).types.boundOf,
    })
    const declared = parameterAnnotationsOf(info)
    return {
      parameters: parameters.map((type, index) =>
        types.use(
          type,
          placeOf(Target.parameter, index),
          declared(index - parameters.length),
          holds('parameters'),
        ),
      ),
      result: types.use(result, placeOf(Target.result), info.annotations, holds('results')),
      bounds: typeParameters.map(({ name }) => ({ name, nullness: types.boundOf(name) })),
      supertypes: [],
      isMarked: holds('parameters'),
    }
  }

  ofField(owner: ClassFile, info: FieldInfo): DeclaredTypes {
    const marked = this.markedIn(owner)
    const isMarked = marked.includes('everywhere') || marked.includes('fields')
    const types = new AnnotatedTypes(info, marked.includes('everywhere'), {
      typeParameters: [],
      boundTarget: Target.classBound,
      boundAround: this.header(owner).types.boundOf,
    })
    const type = parseFieldSignature(info.signature ?? info.descriptor)
    const result = types.use(type, placeOf(Target.field), info.annotations, isMarked)
    return { parameters: [], result, bounds: [], supertypes: [], isMarked }
  }

  private readonly markedIn = memo((file: ClassFile) =>
    scopesAround(file, this.own).reduceRight<readonly Marked[]>(
      (around, { annotations }) => markedInside(annotations, around),
      [],
    ),
  )

  private readonly header = memo((file: ClassFile) => {
    const signature = file.signature ? parseClassSignature(file.signature) : undefined
    const outer = file.nesting?.outer === undefined ? undefined : this.own.find(file.nesting.outer)
    const types: AnnotatedTypes = new AnnotatedTypes(file, this.markedIn(file).includes('everywhere'), {
      typeParameters: signature?.typeParameters ?? [],
      boundTarget: Target.classBound,
      boundAround: (variable) => (outer ? this.header(outer).types.boundOf(variable) : 'unspecified'),
    })
    return { types, signature }
  })
}
