// The only way into the languages' folders. In the bundle each is a chunk, which is loaded when its function is first
// called (see scripts/build.ts). Elsewhere, import nothing but types from those folders.
import * as kotlin from './kotlin/index.js'
import * as nullness from './nullness/index.js'
import * as scala from './scala/index.js'

export const kotlinReader = () => kotlin
export const nullnessReader = () => nullness
export const scalaReader = () => scala
