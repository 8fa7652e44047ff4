import { existsSync } from 'node:fs'
import { basename, resolve } from 'node:path'
import { moduleName, type ModuleCoordinates } from '../../build/project.js'
import { openLibrary } from '../../classfile/library.js'
import { CheckError } from '../../support/errors.js'
import { repositoryRoot } from '../../git/repository.js'
import type { MavenClient } from '../../maven/client.js'
import { parseCoordinates } from '../../maven/coordinates.js'
import { applyAcceptEntries } from '../../policy/accept.js'
import { examiner } from '../clients/examine.js'
import { decide } from '../../policy/gate.js'
import { judgeModule } from '../../policy/judge.js'
import type { Report } from '../../model/report.js'
import { compareEditions, openJdks } from './compare.js'
import { localSources, releasedEdition, type Edition } from './edition.js'
import { identify } from './jar-identity.js'
import type { GateOptions } from '../options.js'
import { findPolicy } from '../policy.js'

export interface EditionSpec {
  /** A JAR, a classes folder or coordinates. */
  readonly name: string
  readonly classpath: readonly string[]
  readonly sources: readonly string[]
}

interface Opened {
  readonly edition: Edition
  readonly coordinates: ModuleCoordinates | undefined
}

/** Compares two given versions of a library. Throws where it cannot. */
export async function diffLibraries(
  old: EditionSpec,
  current: EditionSpec,
  options: GateOptions,
): Promise<Report> {
  const { directory, env, progress, failOn } = options
  const root = repositoryRoot(directory) ?? directory
  const policy = await findPolicy(options, root)
  const downloads = new AbortController()
  let client: Promise<MavenClient> | undefined
  const connect = () =>
    (client ??= import('../../maven/client.js').then(({ openRepositories }) =>
      openRepositories({
        urls: options.repositories,
        projectDir: directory,
        env,
        progress,
        signal: downloads.signal,
      }),
    ))
  try {
    const open = (spec: EditionSpec) => openEdition(spec, directory, root, connect)
    const [before, after] = await Promise.all([open(old), open(current)])
    const named = after.coordinates ?? before.coordinates
    const comparison = await compareEditions(before.edition, after.edition, openJdks(env))
    const judged = await judgeModule({
      name: named ? moduleName(named) : basename(resolve(directory, current.name)),
      baselineVersion: before.coordinates?.version,
      version: after.coordinates?.version,
      comparison,
      policy: { ...policy, accept: [] },
      oldSources: before.edition.sources,
      newSources: after.edition.sources,
      locate: current.sources.length > 0,
    })
    const compared = { old: before.edition, current: after.edition, comparison }
    const examine = examiner(options, { root, policy, connect })
    const module = applyAcceptEntries(policy, await examine(judged, compared))
    const gate = { policy, failOn, scope: 'jars' } as const
    if (!options.onlyUsed) return decide({ ...gate, modules: [module] })
    // A new major version may break its users, but that is no help to the one who asks.
    const { baselineVersion, version, ...unversioned } = module
    const report = decide({ ...gate, modules: [unversioned] })
    return { ...report, modules: report.modules.map((each) => ({ ...each, baselineVersion, version })) }
  } finally {
    downloads.abort()
  }
}

async function openEdition(
  { name, classpath, sources }: EditionSpec,
  directory: string,
  root: string,
  connect: () => Promise<MavenClient>,
): Promise<Opened> {
  const path = resolve(directory, name)
  const coordinates = existsSync(path) ? undefined : coordinatesIn(name)
  const given = {
    classpath,
    isClasspathKnown: classpath.length > 0,
    sources: localSources(sources, root),
  }
  if (!coordinates) {
    const library = openLibrary(path, name)
    const identity = identify(path, name, library.archive)
    // A version in a file's name is no declaration, so it must not allow a break.
    return { edition: { library, ...given }, coordinates: identity.group ? identity : undefined }
  }
  const client = await connect()
  const released = releasedEdition((await client.jar(coordinates)).path, { client, coordinates })
  const edition = { ...released, ...given, ...(sources.length === 0 && { sources: released.sources }) }
  return { edition, coordinates }
}

function coordinatesIn(name: string) {
  const isPath = !name.includes(':') || /[/\\]|^[a-z]:[^:]*$/i.test(name)
  const coordinates = isPath ? undefined : parseCoordinates(name)
  if (isPath || coordinates) return coordinates
  throw new CheckError(
    `"${name}" is neither a file nor coordinates. Write group:artifact:version[:classifier].`,
  )
}
