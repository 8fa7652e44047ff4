import type { ClassFile } from '../classfile/model.js'
import { memo } from '../support/memo.js'
import type { Surroundings, ViewOf } from './language.js'
import { kotlinReader } from './readers.js'

export function isKotlin(file: ClassFile): boolean {
  return file.annotations.some(({ type }) => type === 'kotlin.Metadata')
}

/** Asks each class's own language about it. A Java class has no view. */
export function languageViews(classes: Surroundings): ViewOf {
  return memo((file) => (isKotlin(file) ? kotlinReader().kotlinView(file, classes) : undefined))
}
