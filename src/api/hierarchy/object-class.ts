import { listedMembers } from '../../classfile/parse/member-table.js'
import { Access, type ClassFile, type MethodInfo } from '../../classfile/model.js'
import { OBJECT } from '../types/types.js'

const plain = { signature: undefined, annotations: [], deprecated: false, attribute: () => undefined }

function method(access: number, name: string, descriptor: string, ...exceptions: string[]): MethodInfo {
  const absent = { annotationDefault: undefined, parameterNames: undefined, line: undefined }
  return { ...plain, ...absent, access, name, descriptor, exceptions }
}

const publicFinal = Access.public | Access.final

const methods = [
  method(Access.public, 'equals', '(Ljava/lang/Object;)Z'),
  method(Access.public, 'hashCode', '()I'),
  method(Access.public, 'toString', '()Ljava/lang/String;'),
  method(Access.protected, 'clone', '()Ljava/lang/Object;', 'java.lang.CloneNotSupportedException'),
  method(Access.protected, 'finalize', '()V', 'java.lang.Throwable'),
  method(publicFinal, 'getClass', '()Ljava/lang/Class;'),
  method(publicFinal, 'notify', '()V'),
  method(publicFinal, 'notifyAll', '()V'),
  ...['()V', '(J)V', '(JI)V'].map((descriptor) =>
    method(publicFinal, 'wait', descriptor, 'java.lang.InterruptedException'),
  ),
]

/** Object as JLS 4.3.2 fixes it. Without it, every verdict on a machine with no JDK would be uncertain. */
export const objectClass: ClassFile = {
  ...plain,
  name: OBJECT.name,
  access: Access.public,
  majorVersion: 45,
  superName: undefined,
  interfaces: [],
  supertypes: [],
  fields: [],
  methods,
  fieldTable: listedMembers([]),
  methodTable: listedMembers(methods),
  nesting: undefined,
  memberTypes: [],
  recordComponents: undefined,
  permittedSubclasses: undefined,
  module: undefined,
  sourceFile: undefined,
  sameDeclarations: (other) => other === objectClass,
  sameMetadata: (other) => other === objectClass,
  mayMention: () => true,
  sibling: () => undefined,
}
