import type { ClassFile, Declared } from '../../src/classfile/model.js'

const declared = ({ name, access, signature, annotations, deprecated }: Declared) => ({
  name,
  access,
  signature,
  annotations,
  deprecated,
})

/** Everything that a class file offers, as plain data. It leaves no lazy part unread. */
export function plain(file: ClassFile) {
  const {
    majorVersion,
    superName,
    interfaces,
    nesting,
    memberTypes,
    recordComponents,
    permittedSubclasses,
    module,
    sourceFile,
  } = file
  return {
    ...declared(file),
    ...{
      majorVersion,
      superName,
      interfaces,
      nesting,
      memberTypes,
      recordComponents,
      permittedSubclasses,
      module,
      sourceFile,
    },
    fields: file.fields.map((field) => ({
      ...declared(field),
      descriptor: field.descriptor,
      constant: field.constant,
    })),
    methods: file.methods.map((method) => {
      const { descriptor, exceptions, annotationDefault, parameterNames, line } = method
      return { ...declared(method), descriptor, exceptions, annotationDefault, parameterNames, line }
    }),
  }
}
