import { CheckError } from '../../support/errors.js'
import { formatCoordinates, type Coordinates } from '../coordinates.js'
import { expander, withAncestors, type PomLoader } from './effective-pom.js'

const maxRelocations = 10

/** Where an artifact is, once every relocation has been followed. */
export async function relocate(start: Coordinates, load: PomLoader): Promise<Coordinates> {
  let current = start
  for (let step = 0; step <= maxRelocations; step++) {
    const relocation = (await load(current))?.relocation
    if (!relocation) return current
    const { group = current.group, artifact = current.artifact, version = current.version } = relocation
    const usesProperties = [group, artifact, version].some((part) => part.includes('${'))
    const expand = expander(current, usesProperties ? await withAncestors(current, load) : [])
    const next = { ...current, group: expand(group), artifact: expand(artifact), version: expand(version) }
    if (formatCoordinates(next) === formatCoordinates(current)) return current
    current = next
  }
  throw new CheckError(
    `The relocations of ${formatCoordinates(start)} form a loop. Give its real coordinates.`,
  )
}
