import { memo, once } from '../support/memo.js'
import type { Surroundings, ViewOf } from './language.js'
import { isKotlin, isScala } from './marks.js'
import { kotlinReader, scalaReader } from './readers.js'

/** Asks each class's own language about it. A Java class has no view. */
export function languageViews(classes: Surroundings): ViewOf {
  const scalaViews = once(() => scalaReader().scalaViews(classes))
  return memo((file) => {
    if (isKotlin(file)) return kotlinReader().kotlinView(file, classes)
    return isScala(file) ? scalaViews()(file) : undefined
  })
}
