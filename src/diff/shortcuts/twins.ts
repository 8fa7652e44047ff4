// Most classes are the same in two releases, or differ only in code. For those, both versions hold one object, the
// new one's. So the old class is seldom inflated, and `before === after` tells that nothing needs to be compared.
import type { ClassFile, ClassSet } from '../../classfile/model.js'

export function findTwinOrOld(
  name: string,
  old: ClassSet,
  current: ClassSet,
  isIdentical: boolean,
): ClassFile | undefined {
  const twin = current.find(name)
  if (twin && isIdentical) return twin
  const file = old.find(name)
  return file && twin?.sameDeclarations(file) ? twin : file
}
