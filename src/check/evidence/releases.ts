// Looks for a module's releases: in the repositories that are given, and in those to which the build publishes.
import { setTimeout as delay } from 'node:timers/promises'
import { openRepositories, type MavenClient } from '../../maven/client.js'
import type { ArtifactName } from '../../maven/coordinates.js'
import type { RepositoryOptions } from '../../maven/store.js'
import { CheckError, messageOf } from '../../support/errors.js'
import { memo } from '../../support/memo.js'
import type { Destination } from '../plan/destinations.js'

export interface Releases {
  readonly versions: readonly string[]
  /** Knows the given repositories, and each other one that has a release. */
  readonly client: MavenClient
  /** The repositories that answered. */
  readonly asked: readonly string[]
  /** Why each of the others did not. */
  readonly failures: readonly string[]
  /** Some of the releases are in a repository that the build names. */
  readonly isSelfHosted: boolean
}

export interface ReleaseFinder {
  /** For the given repositories alone. */
  readonly client: MavenClient
  /** The user has named the repositories, so another one that fails to answer is no reason to stop. */
  readonly isConfigured: boolean
  readonly find: (name: ArtifactName, destinations: readonly Destination[]) => Promise<Releases>
}

/** Where releases were found already, a repository that was shut down years ago must not hold up every run. */
const patienceSeconds = 10

export function openReleaseFinder(options: RepositoryOptions): ReleaseFinder {
  const isConfigured = options.urls.length > 0
  const given = isConfigured ? options.urls : ['central']
  const clients = memo((key: string) => openRepositories({ ...options, urls: key.split('\n') }))
  const clientFor = (urls: readonly string[]) => clients(urls.join('\n'))
  const client = clientFor(given)

  async function ask({ entry, source }: Destination, name: ArtifactName, isPatient: boolean) {
    try {
      const other = clientFor([entry])
      const asked = other.repositories().filter((url) => !client.repositories().includes(url))
      if (asked.length === 0) return {}
      const versions = await (isPatient ? other.releases(name) : inTime(other.releases(name), asked))
      return { asked, home: versions.length > 0 ? entry : undefined }
    } catch (error) {
      return { failure: source === 'guess' ? undefined : messageOf(error) }
    }
  }

  async function find(name: ArtifactName, destinations: readonly Destination[]): Promise<Releases> {
    const found = await client.releases(name)
    const isMissing = found.length === 0
    const others = destinations.filter(({ source }) => isMissing || (source === 'build' && !isConfigured))
    const answers = await Promise.all(others.map((destination) => ask(destination, name, isMissing)))
    const homes = answers.flatMap(({ home }) => home ?? [])
    const joint = clientFor([...given, ...homes])
    return {
      versions: homes.length > 0 ? await joint.releases(name) : found,
      client: joint,
      asked: [...client.repositories(), ...answers.flatMap(({ asked }) => asked ?? [])],
      failures: answers.flatMap(({ failure }) => failure ?? []),
      isSelfHosted: homes.length > 0,
    }
  }

  return { client, isConfigured, find }
}

function inTime<Answer>(answer: Promise<Answer>, urls: readonly string[]): Promise<Answer> {
  const expiry = delay(patienceSeconds * 1000, undefined, { ref: false }).then(() => {
    throw new CheckError(`${urls.join(', ')} did not answer within ${patienceSeconds} seconds.`)
  })
  return Promise.race([answer, expiry])
}
