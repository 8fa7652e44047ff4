import type { JavaType } from '../classfile/java-type.js'
import type { TypeScope } from './subtyping.js'
import { classType } from './types.js'

const uncheckedRoots = [classType('java.lang.RuntimeException'), classType('java.lang.Error')]

/** The checked exceptions among `thrown` that a throws clause of `declared` does not allow (JLS 11.2). */
export function uncovered(scope: TypeScope, thrown: readonly JavaType[], declared: readonly JavaType[]) {
  const allowed = [...declared, ...uncheckedRoots]
  return thrown.filter((exception) => !allowed.some((limit) => scope.isSubtype(exception, limit)))
}
