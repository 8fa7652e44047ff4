import type { Coordinates } from '../../maven/coordinates.js'
import { CheckError } from '../../support/errors.js'

/** Something to compare a module with: one of its own releases, another artifact's, or a JAR on disk. */
export type Target =
  | { readonly kind: 'version'; readonly version: string }
  | {
      readonly kind: 'coordinates'
      readonly version: string
      readonly artifact: string
      readonly coordinates: Coordinates
    }
  | {
      readonly kind: 'file'
      /** For a JAR that tells none, the file's name. */
      readonly version: string
      readonly artifact: string
      readonly path: string
      readonly label: string
    }

/** The baselines that the user chose, in the `baseline` input or in a policy. */
export interface Pins {
  readonly all: readonly Target[]
  /** What is pinned for `group:artifact`; modules with the same pin get the same object. */
  readonly of: (name: string) => Target | undefined
}

/** A JAR or coordinates are one module's baseline: where several modules have them, that of the same name. */
export function pinAmong(pins: Pins, name: string, names: readonly string[]): Target | undefined {
  const pin = pins.of(name)
  const sharing = names.filter((each) => pins.of(each) === pin)
  if (!pin || pin.kind === 'version') return pin
  if (sharing.length <= 1) return sharing.every((each) => each === name) ? pin : undefined
  const owner = sharing.find((each) => each.split(':').at(-1) === pin.artifact)
  if (owner) return owner === name ? pin : undefined
  throw new CheckError(
    `The baseline is one artifact, ${pin.artifact}, but there are ${sharing.length} modules and none has that name. Give a version as the baseline, or narrow modules to one.`,
  )
}

export function isSameTarget(a: Target | undefined, b: Target | undefined): boolean {
  return JSON.stringify(a) === JSON.stringify(b)
}
