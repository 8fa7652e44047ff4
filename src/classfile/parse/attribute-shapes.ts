// How to step through each attribute of JVMS 4.7, so that two class files can be compared without decoding them.
import { groupBy } from '../../support/group-by.js'
import type { ConstantPool } from './constant-pool.js'

export type Shape =
  | 'constant'
  | 'constants'
  | 'annotations'
  | 'parameter annotations'
  | 'type annotations'
  | 'parameters'
  | 'value'
  /** It refers to no constant, so equal bytes mean the same. */
  | 'bytes'
  /** It belongs to the code, and is not compared. */
  | 'ignored'
  /** Its layout is not known here, so it counts as changed. */
  | 'unknown'

export interface Attribute {
  readonly name: string
  readonly shape: Shape
  /** On a class, it says nothing of the members, unlike an annotation or another compiler's metadata. */
  readonly isOfTypeOnly?: boolean
}

const attributes: readonly Attribute[] = [
  { name: 'Code', shape: 'ignored' },
  { name: 'BootstrapMethods', shape: 'ignored' },
  { name: 'EnclosingMethod', shape: 'ignored' },
  { name: 'NestHost', shape: 'ignored' },
  { name: 'NestMembers', shape: 'ignored' },
  { name: 'SourceDebugExtension', shape: 'ignored' },
  { name: 'ScalaInlineInfo', shape: 'ignored' },
  // It lists every nested class that the code uses. The class compares the entries that are about itself.
  { name: 'InnerClasses', shape: 'ignored' },

  { name: 'Signature', shape: 'constant', isOfTypeOnly: true },
  { name: 'SourceFile', shape: 'constant', isOfTypeOnly: true },
  { name: 'PermittedSubclasses', shape: 'constants', isOfTypeOnly: true },
  { name: 'Record', shape: 'unknown', isOfTypeOnly: true },
  { name: 'Module', shape: 'unknown', isOfTypeOnly: true },
  { name: 'ModuleMainClass', shape: 'unknown', isOfTypeOnly: true },
  { name: 'ModulePackages', shape: 'unknown', isOfTypeOnly: true },
  { name: 'ModuleTarget', shape: 'unknown', isOfTypeOnly: true },

  { name: 'ConstantValue', shape: 'constant' },
  { name: 'Exceptions', shape: 'constants' },
  { name: 'MethodParameters', shape: 'parameters' },
  { name: 'AnnotationDefault', shape: 'value' },
  { name: 'Deprecated', shape: 'bytes' },
  { name: 'Synthetic', shape: 'bytes' },
  { name: 'RuntimeVisibleAnnotations', shape: 'annotations' },
  { name: 'RuntimeInvisibleAnnotations', shape: 'annotations' },
  { name: 'RuntimeVisibleParameterAnnotations', shape: 'parameter annotations' },
  { name: 'RuntimeInvisibleParameterAnnotations', shape: 'parameter annotations' },
  { name: 'RuntimeVisibleTypeAnnotations', shape: 'type annotations' },
  { name: 'RuntimeInvisibleTypeAnnotations', shape: 'type annotations' },
  { name: 'Scala', shape: 'bytes' },
  { name: 'ScalaSig', shape: 'bytes' },
  { name: 'TASTY', shape: 'bytes' },
]

const unknown: Attribute = { name: '', shape: 'unknown' }
const byLength = groupBy(attributes, ({ name }) => name.length)

/** The attribute that starts there. Its name is not decoded, since this sees every attribute of a changed class. */
export function attributeAt(pool: ConstantPool, at: number): Attribute {
  const name = pool.u2(at)
  for (const attribute of byLength.get(pool.byteLength(name)) ?? [])
    if (pool.is(name, attribute.name)) return attribute
  return unknown
}

/** By `target_type`, the bytes of `target_info` in a type annotation outside code (JVMS 4.7.20). */
export const targetLengths: Readonly<Record<number, number>> = {
  0x00: 1, // a class's type parameter
  0x01: 1, // a method's type parameter
  0x10: 2, // a supertype
  0x11: 2, // a bound in a class
  0x12: 2, // a bound in a method
  0x13: 0, // a field
  0x14: 0, // a result
  0x15: 0, // a receiver
  0x16: 1, // a parameter
  0x17: 2, // a thrown type
}
