// Declarations are shown with short names, so a move from javax to jakarta would read the same before and after.
import { parseClassSignature, parseFieldSignature } from '../classfile/signature.js'
import { shortName, sourceName } from './notation.js'
import { sourceSignature } from './types/generics.js'
import { classesIn, typesIn } from './types/types.js'
import type { Declaration } from './view.js'

/** Such as "javax.inject.Provider became jakarta.inject.Provider", for each class that a namesake has replaced. */
export function replacedByNamesakes(old: Declaration, current: Declaration): string[] {
  const [before, after] = [classesNamedBy(old), classesNamedBy(current)]
  const added = [...after].filter((name) => !before.has(name))
  return [...before]
    .filter((name) => !after.has(name))
    .flatMap((name) => {
      const namesake = added.find((other) => shortName(other) === shortName(name))
      return namesake ? [`${sourceName(name)} became ${sourceName(namesake)}`] : []
    })
}

function classesNamedBy({ owner, info }: Declaration): Set<string> {
  if (!info) {
    const signature = owner.signature ? parseClassSignature(owner.signature) : undefined
    return new Set(signature && classesIn([signature.superclass, ...signature.interfaces]))
  }
  if (!('exceptions' in info))
    return new Set(classesIn([parseFieldSignature(info.signature ?? info.descriptor)]))
  const signature = sourceSignature(owner, info)
  return new Set([...typesIn(signature), ...classesIn(signature.throws)])
}
