// Widening, boxing and unboxing (JLS 5.1.2, 5.1.7, 5.1.8).
import type { JavaType, PrimitiveName } from '../../classfile/java-type.js'
import type { TypeScope } from './subtyping.js'
import { classType } from './types.js'

/** `from` lists the primitives that widen to it, the widest first. */
const primitives: Record<PrimitiveName, { box: string; from: readonly PrimitiveName[] }> = {
  boolean: { box: 'Boolean', from: [] },
  byte: { box: 'Byte', from: [] },
  char: { box: 'Character', from: [] },
  short: { box: 'Short', from: ['byte'] },
  int: { box: 'Integer', from: ['short', 'char', 'byte'] },
  long: { box: 'Long', from: ['int', 'short', 'char', 'byte'] },
  float: { box: 'Float', from: ['long', 'int', 'short', 'char', 'byte'] },
  double: { box: 'Double', from: ['float', 'long', 'int', 'short', 'char', 'byte'] },
  void: { box: 'Void', from: [] },
}

const byBox = new Map(
  (Object.keys(primitives) as PrimitiveName[])
    .filter((name) => name !== 'void')
    .map((name) => [`java.lang.${primitives[name].box}`, name]),
)

export function boxed(type: JavaType): JavaType {
  return type.kind === 'primitive' ? classType(`java.lang.${primitives[type.name].box}`) : type
}

/** The primitive for a box, or for a variable that a box bounds. Any other type stays as it is. */
export function unboxed(scope: TypeScope, type: JavaType): JavaType {
  const [name] = scope.classBounds(type).flatMap((bound) => byBox.get(bound.name) ?? [])
  return name ? { kind: 'primitive', name } : type
}

export function widens(from: JavaType, to: JavaType): boolean {
  if (from.kind !== 'primitive' || to.kind !== 'primitive') return false
  return from.name === to.name || primitives[to.name].from.includes(from.name)
}

export function narrowerPrimitives(type: JavaType): JavaType[] {
  return type.kind === 'primitive'
    ? primitives[type.name].from.map((name) => ({ kind: 'primitive', name }))
    : []
}
