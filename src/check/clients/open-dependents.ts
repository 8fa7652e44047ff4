import { existsSync, readdirSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { openDependent, type Dependent } from '../../dependents/dependent.js'
import type { MavenClient } from '../../maven/client.js'
import {
  formatCoordinates,
  isValidPart,
  parseCoordinates,
  type Coordinates,
} from '../../maven/coordinates.js'
import { CheckError } from '../../support/errors.js'
import { highestVersion } from '../../version/order.js'
import { parseVersion } from '../../version/parse.js'

export interface NamedDependent {
  /** A JAR, a folder of classes, `folder/*` for the JARs in a folder, or `group:artifact[:version]`. */
  readonly name: string
  /** Where its path starts. */
  readonly directory: string
}

export interface Dependents {
  readonly opened: readonly Dependent[]
  /** Why each of the others could not be had. */
  readonly failures: ReadonlyMap<string, string>
}

export async function openDependents(
  named: readonly NamedDependent[],
  connect: () => Promise<MavenClient>,
): Promise<Dependents> {
  const failures = new Map<string, string>()
  const located = await Promise.all(
    named.map(async (each) => {
      try {
        return await locate(each, connect)
      } catch (error) {
        return [{ name: each.name, path: each.name, error }]
      }
    }),
  )
  const opened = [...new Map(located.flat().map((each) => [each.path, each])).values()].flatMap((each) => {
    try {
      if ('error' in each) throw each.error
      return openDependent(each.path, each.name)
    } catch (error) {
      if (!(error instanceof CheckError)) throw error
      failures.set(each.name, error.message)
      return []
    }
  })
  return { opened, failures }
}

async function locate({ name, directory }: NamedDependent, connect: () => Promise<MavenClient>) {
  const path = resolve(directory, name)
  if (basename(name) === '*' && existsSync(dirname(path))) {
    const jars = readdirSync(dirname(path)).filter((entry) => /\.jar$/i.test(entry))
    if (jars.length === 0) throw new CheckError('That folder has no JARs.')
    return jars.sort().map((jar) => ({ name: name.slice(0, -1) + jar, path: join(dirname(path), jar) }))
  }
  if (existsSync(path)) return [{ name, path }]
  const [group = '', artifact = '', ...more] = name.split(':')
  if (![group, artifact, ...more].every(isValidPart) || more.length > 2)
    throw new CheckError('It does not exist. Give a JAR, a folder of classes or group:artifact[:version].')
  const client = await connect()
  const coordinates = parseCoordinates(name) ?? (await newest(client, group, artifact))
  return [{ name: formatCoordinates(coordinates), path: (await client.jar(coordinates)).path }]
}

async function newest(client: MavenClient, group: string, artifact: string): Promise<Coordinates> {
  const releases = await client.releases({ group, artifact })
  const version =
    highestVersion(releases.filter((each) => !parseVersion(each).preRelease)) ?? highestVersion(releases)
  if (version !== undefined) return { group, artifact, version }
  throw new CheckError(`It has no release in ${client.repositories().join(', ')}. Check the coordinates.`)
}
