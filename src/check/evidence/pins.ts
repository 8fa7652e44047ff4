import { basename } from 'node:path'
import { isValidPart, parseCoordinates } from '../../maven/coordinates.js'
import { pinnedBaseline, type Policy } from '../../policy/config/policy.js'
import { CheckError } from '../../support/errors.js'
import { identify } from '../compare/jar-identity.js'
import { findFrom } from '../paths.js'
import type { Pins, Target } from '../plan/pins.js'

/** Reads the input, which overrides the policy, or else the policy's pins. `folders` are where paths may start. */
export function readPins(input: string | undefined, policy: Policy, folders: readonly string[]): Pins {
  const texts = input === undefined ? Object.values(policy.baselines) : [input]
  const pins = new Map(texts.map((text) => [text, parsePin(text.trim(), folders)]))
  return { all: [...pins.values()], of: (name) => pins.get(input ?? pinnedBaseline(policy, name) ?? '') }
}

function parsePin(text: string, folders: readonly string[]): Target {
  const path = findFrom(folders, text)
  if (/[\\/]|\.[jaw]ar$/i.test(text) || (path !== undefined && !/^\d/.test(text))) {
    if (path === undefined) throw new CheckError(`The baseline ${text} does not exist. Correct the path.`)
    const { artifact, version = basename(path) } = identify(path, text)
    return { kind: 'file', artifact, path, label: text, version }
  }
  const coordinates = parseCoordinates(text)
  if (coordinates)
    return { kind: 'coordinates', artifact: coordinates.artifact, version: coordinates.version, coordinates }
  if (isValidPart(text) && !/\s/.test(text)) return { kind: 'version', version: text }
  throw new CheckError(
    `The baseline "${text}" is not a version, group:artifact:version[:classifier] or the path of a JAR. Correct it.`,
  )
}
