// How to tell, without loading a language's reader, that a class needs it.
import type { ClassFile, ClassLookup } from '../classfile/model.js'
import { packageOf } from '../classfile/names.js'

export function isKotlin(file: ClassFile): boolean {
  return file.annotations.some(({ type }) => type === 'kotlin.Metadata')
}

/** Scala 2 marks a top-level class with `ScalaSig`. Every other class of either compiler has `Scala`. */
export function isScala(file: ClassFile): boolean {
  return file.attribute('Scala') !== undefined || file.attribute('ScalaSig') !== undefined
}

/** The class, the classes around it, its package and its module. `own` finds the library's classes. */
export function scopesAround(file: ClassFile, own: ClassLookup): ClassFile[] {
  const outer = file.nesting?.outer === undefined ? undefined : own.find(file.nesting.outer)
  if (outer) return [file, ...scopesAround(outer, own)]
  return [
    file,
    ...[`${packageOf(file.name)}.package-info`, 'module-info'].flatMap((name) => own.find(name) ?? []),
  ]
}

/** Every annotation on null has one of these in its name. */
export function maySpeakOfNull(file: ClassFile): boolean {
  return file.mayMention('Null') || file.mayMention('Nonnull')
}
