import { existsSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { CheckError } from '../../support/errors.js'
import { centralAddress } from './central.js'
import { credentialsFor, type Credentials } from './credentials.js'
import { namedUrl, type NamedUrl, type Settings } from './settings.js'
import { elementsAt, readXml } from '../xml.js'

export interface Repository extends Credentials {
  /** Ends in a slash and holds no credentials, so it can be shown. */
  readonly url: URL
}

/** A space or comma may also be part of a folder's name or a password, so only one before the next entry counts. */
const separator = /[\s,;]+(?=(?:[\w.-]+::)?(?:(?:https?|file):|central(?:$|[\s,;]))|$)/i

/** Each entry is `URL`, `ID::URL` or `central`, or several of these. None means Central. */
export function chooseRepositories(
  entries: readonly string[],
  settings: Settings,
  projectDir: string,
  env: NodeJS.ProcessEnv,
): Repository[] {
  const single = entries.flatMap((entry) => entry.split(separator)).filter(Boolean)
  return (single.length > 0 ? single : ['central']).map((entry) => {
    const [, id, address = ''] = /^(?:([\w.-]+)::)?(.*)$/s.exec(entry.trim()) ?? []
    const named = address.toLowerCase() === 'central' ? central(settings, env) : { id, url: address }
    const url = parseUrl(named.url, named.id, projectDir)
    const credentials = credentialsFor(
      url,
      named.id ?? idFor(url, settings, projectDir, env),
      settings.servers,
    )
    url.username = url.password = ''
    return { url, ...credentials }
  })
}

function central({ mirrors, repositories, centralOverride }: Settings, env: NodeJS.ProcessEnv): NamedUrl {
  const mirror =
    mirrors.find(({ mirrorOf }) => mirrorOf === 'central') ??
    mirrors.find(({ mirrorOf }) => coversCentral(mirrorOf))
  if (mirror?.blocked) {
    const remedy = 'Name another repository with "repositories" or --repository.'
    throw new CheckError(`The mirror "${mirror.id}" in settings.xml blocks Maven Central. ${remedy}`)
  }
  return (
    mirror ??
    repositories.findLast(({ id }) => id === 'central') ?? {
      id: 'central',
      url: centralOverride ?? centralAddress(env),
    }
  )
}

/** Whether a `mirrorOf` includes Central. `external:http:*` never does, since Central is served over HTTPS. */
function coversCentral(mirrorOf: string): boolean {
  const patterns = mirrorOf.split(',').map((pattern) => pattern.trim())
  const byName = patterns.find((pattern) => pattern === 'central' || pattern === '!central')
  return byName ? byName === 'central' : patterns.includes('*') || patterns.includes('external:*')
}

function parseUrl(address: string, id: string | undefined, projectDir: string): URL {
  const name = id ? `The URL of the repository "${id}"` : `The repository "${withoutSecrets(address)}"`
  const unset = /\$\{[\w.-]+\}/.exec(address)?.[0]
  if (unset) throw new CheckError(`${name} uses ${unset}, which is not set. Set it, or write out its value.`)
  const relative = /^file:(?![/\\])(.+)/i.exec(address)?.[1]
  const url = relative
    ? pathToFileURL(resolve(projectDir, relative))
    : URL.canParse(address) && new URL(address)
  if (!url || !['http:', 'https:', 'file:'].includes(url.protocol))
    throw new CheckError(`${name} is not a valid https:, http: or file: URL. Correct it.`)
  // A "#" or "?" in a password makes the rest look like a fragment or a query, and the user name like a host.
  if (url.search || url.hash)
    throw new CheckError(`${name} has a "?" or "#". Remove that part, or percent-encode it in a password.`)
  // The rest would be taken for a path, at which the repository has no releases.
  if (url.protocol !== 'file:' && /%20|,/.test(url.pathname) && /[\s,]/.test(address))
    throw new CheckError(
      `${name} has a space or a comma. Start each URL with https://, or percent-encode it.`,
    )
  if (!url.pathname.endsWith('/')) url.pathname += '/'
  return url
}

function withoutSecrets(address: string): string {
  return address.replace(/^(\w+:\/\/)?.*@/s, '$1').replace(/[?#].*/s, '')
}

/** The id under which Maven knows this URL, and so the id of its credentials. */
function idFor(url: URL, settings: Settings, projectDir: string, env: NodeJS.ProcessEnv): string | undefined {
  const comparable = (address: string) => address.toLowerCase().replace(/\/*$/, '')
  const ids = [...settings.mirrors, ...settings.repositories, ...repositoriesOfProject(projectDir)]
    .filter((known) => comparable(known.url) === comparable(url.href))
    .map(({ id }) => id)
  // actions/setup-java writes the server "github" for the packages that GitHub serves from a subdomain.
  const gitHub = env.GITHUB_SERVER_URL?.replace(/^\w+:\/\/|\/$/g, '')
  if (gitHub && url.host.endsWith(`.${gitHub}`)) ids.push('github')
  return ids.find((id) => settings.servers.some((server) => server.id === id)) ?? ids[0]
}

function repositoriesOfProject(projectDir: string): NamedUrl[] {
  const path = join(projectDir, 'pom.xml')
  if (!existsSync(path)) return []
  try {
    const pom = readXml(readFileSync(path), path, 'project')
    return [pom, ...elementsAt(pom, 'profiles/profile')]
      .flatMap((node) => [
        ...elementsAt(node, 'distributionManagement/repository'),
        ...elementsAt(node, 'distributionManagement/snapshotRepository'),
        ...elementsAt(node, 'repositories/repository'),
      ])
      .map(namedUrl)
  } catch {
    // A broken POM is for the build to report.
    return []
  }
}
