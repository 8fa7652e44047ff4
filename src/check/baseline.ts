import { basename } from 'node:path'
import { moduleName, type ModuleCoordinates } from '../build/project.js'
import { openLibrary } from '../classfile/library.js'
import { CheckError } from '../support/errors.js'
import type { MavenClient } from '../maven/client.js'
import { formatCoordinates, type Coordinates } from '../maven/coordinates.js'
import { chooseBaseline } from '../version/baseline.js'
import { localSources, releasedEdition, type Edition } from './compare/edition.js'
import { pinAmong, type Pin, type Pins } from './pins.js'

/** What a module is compared with, on disk. */
export interface Baseline {
  /** For a JAR that tells none, the file's name. */
  readonly version: string
  readonly path: string
  /** Where it really is; undefined for a file. */
  readonly coordinates?: Coordinates
  /** The releases from which it was chosen; undefined if it is pinned. */
  readonly chosenFrom?: readonly string[]
  /** The declared version says nothing about the next release. */
  readonly placeholder?: boolean
  readonly notes: readonly string[]
  readonly open: () => Edition
}

/** Downloads a module's baseline; undefined if it has no release. `modules` are those that have classes. */
export async function findBaseline(
  module: ModuleCoordinates,
  modules: readonly ModuleCoordinates[],
  { client, pins }: { readonly client: MavenClient; readonly pins: Pins },
): Promise<Baseline | undefined> {
  const pin = pinAmong(pins, moduleName(module), modules.map(moduleName))
  if (pin?.kind === 'file') return fileBaseline(pin)
  if (pin?.kind === 'coordinates') return download(pin.coordinates, client)
  if (module.group === '') {
    throw new CheckError(
      `Could not tell under which coordinates ${module.artifact} is published. Set artifact to its group:artifact.`,
    )
  }
  if (!pin) return lastRelease(module, client)
  if (!(await joinedAfter(pin.version, module, modules, client)))
    return releaseOf(module, pin.version, client)
  const later = await lastRelease(module, client)
  const note = `There is no release ${pin.version} of this module, so it is compared with ${later?.version}.`
  return later && { ...later, notes: [...later.notes, note] }
}

export function releaseOf(
  { group, artifact }: ModuleCoordinates,
  version: string,
  client: MavenClient,
): Promise<Baseline> {
  return download({ group, artifact, version }, client)
}

async function lastRelease(module: ModuleCoordinates, client: MavenClient): Promise<Baseline | undefined> {
  const releases = await client.releases(module)
  const chosen = chooseBaseline(module.version, releases)
  if (!chosen) return undefined
  const baseline = await releaseOf(module, chosen.version, client)
  return { ...baseline, chosenFrom: releases, placeholder: chosen.placeholder }
}

/** Whether the pinned release has other modules but not this one. If it has none, the pin is a mistake. */
async function joinedAfter(
  version: string,
  module: ModuleCoordinates,
  modules: readonly ModuleCoordinates[],
  client: MavenClient,
): Promise<boolean> {
  const isInRelease = async ({ group, artifact }: ModuleCoordinates) =>
    group !== '' && (await client.pom({ group, artifact, version })) !== undefined
  if (modules.every((each) => each === module) || (await isInRelease(module))) return false
  for (const other of modules) if (await isInRelease(other)) return true
  return false
}

async function download(asked: Coordinates, client: MavenClient): Promise<Baseline> {
  const { path, coordinates } = await client.jar(asked)
  const [from, to] = [asked, coordinates].map(formatCoordinates)
  return {
    version: asked.version,
    path,
    coordinates,
    notes: from === to ? [] : [`The classes of ${from} are published as ${to}.`],
    open: () => releasedEdition(path, { client, coordinates }),
  }
}

function fileBaseline({ path, label, version }: Extract<Pin, { kind: 'file' }>): Baseline {
  return {
    version: version ?? basename(path),
    path,
    notes: [],
    open: () => ({ library: openLibrary(path, label), classpath: [], sources: localSources([]) }),
  }
}
