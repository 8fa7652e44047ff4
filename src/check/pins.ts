import { CheckError } from '../support/errors.js'
import { isValidPart, parseCoordinates, type Coordinates } from '../maven/coordinates.js'
import { pinnedBaseline, type Policy } from '../policy/config/policy.js'
import { identify } from './compare/jar-identity.js'
import { findFrom } from './paths.js'

/** A baseline that the user chose. */
export type Pin =
  | { readonly kind: 'version'; readonly version: string }
  | { readonly kind: 'coordinates'; readonly artifact: string; readonly coordinates: Coordinates }
  | {
      readonly kind: 'file'
      readonly artifact: string
      readonly path: string
      readonly label: string
      readonly version: string | undefined
    }

export interface Pins {
  readonly all: readonly Pin[]
  /** What is pinned for `group:artifact`; modules with the same pin get the same object. */
  readonly of: (name: string) => Pin | undefined
}

/** Reads the input, which overrides the policy, or else the policy's pins. `folders` are where paths may start. */
export function readPins(input: string | undefined, policy: Policy, folders: readonly string[]): Pins {
  const texts = input === undefined ? Object.values(policy.baselines) : [input]
  const pins = new Map(texts.map((text) => [text, parsePin(text.trim(), folders)]))
  return { all: [...pins.values()], of: (name) => pins.get(input ?? pinnedBaseline(policy, name) ?? '') }
}

function parsePin(text: string, folders: readonly string[]): Pin {
  const path = findFrom(folders, text)
  if (/[\\/]|\.jar$/i.test(text) || (path !== undefined && !/^\d/.test(text))) {
    if (path === undefined) throw new CheckError(`The baseline ${text} does not exist. Correct the path.`)
    const { artifact, version } = identify(path, text)
    return { kind: 'file', artifact, path, label: text, version }
  }
  const coordinates = parseCoordinates(text)
  if (coordinates) return { kind: 'coordinates', artifact: coordinates.artifact, coordinates }
  if (isValidPart(text) && !/\s/.test(text)) return { kind: 'version', version: text }
  throw new CheckError(
    `The baseline "${text}" is not a version, group:artifact:version[:classifier] or the path of a JAR. Correct it.`,
  )
}

/** A JAR or coordinates are one module's baseline: where several modules have them, that of the same name. */
export function pinAmong(pins: Pins, name: string, names: readonly string[]): Pin | undefined {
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
