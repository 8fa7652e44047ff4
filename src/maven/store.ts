import { posix } from 'node:path'
import { fileURLToPath } from 'node:url'
import { CheckError } from '../support/errors.js'
import type { Progress } from '../support/progress.js'
import { baseVersion } from '../version/parse.js'
import { cacheFolder, cachePath, pathByContent, readCached, writeCached, type CachedFile } from './cache.js'
import { formatCoordinates, isValidPart, type ArtifactName, type Coordinates } from './coordinates.js'
import { download } from './http/download.js'
import { entriesOf } from './settings/installations.js'
import { memoAsync } from '../support/memo.js'
import { listedVersions, snapshotVersion } from './metadata.js'
import { chooseRepositories, type Repository } from './settings/repositories.js'
import { readSettings } from './settings/settings.js'
import { createTransport } from './http/transport.js'

export interface RepositoryOptions {
  /** `URL`, `ID::URL` or `central`. None means Central, through any mirror in settings.xml. */
  readonly urls: readonly string[]
  readonly projectDir: string
  /** Where `.mvn` is looked for, if not in the project. */
  readonly settingsDir?: string
  readonly env: NodeJS.ProcessEnv
  readonly progress: Progress
  readonly signal?: AbortSignal
}

export interface ArtifactFile extends Coordinates {
  readonly extension: 'jar' | 'aar' | 'war' | 'pom' | 'module'
}

/** The repositories' files as they are, through the cache. */
export interface Store {
  /** Their URLs, without credentials. */
  readonly urls: readonly string[]
  /** Of all repositories together, snapshots included. */
  readonly versions: (name: ArtifactName) => Promise<string[]>
  /** From the first repository that has it. */
  readonly file: (file: ArtifactFile) => Promise<StoredFile | undefined>
  /** For messages: where a file was looked for. */
  readonly addressesOf: (file: ArtifactFile) => string
}

export interface StoredFile extends CachedFile {
  readonly url: string
}

/** Reads the settings and finds the repositories, but makes no request. */
export function openStore(options: RepositoryOptions): Store {
  const { urls, projectDir, settingsDir = projectDir, env, progress, signal } = options
  const settings = readSettings(settingsDir, env)
  const repositories = chooseRepositories(urls, settings, projectDir, env)
  const transport = createTransport({ proxies: settings.proxies, env, progress, signal })
  const cache = cacheFolder(env)

  /** Asked once in a run, and never kept between runs. */
  const metadata = memoAsync(
    ({ url }: { repository: Repository; url: URL }) => url.href,
    async ({ repository, url }) => (await download(transport, repository, url))?.body,
  )

  async function versionsIn(repository: Repository, name: ArtifactName): Promise<string[]> {
    const url = urlOf(repository, `${folderOf(name)}/maven-metadata.xml`)
    const bytes = await metadata({ repository, url })
    if (bytes) return listedVersions(bytes, url.href)
    if (url.protocol === 'file:' && entriesOf(fileURLToPath(new URL('.', url)), /^\d/).length > 0)
      throw new CheckError(`${url.href} is missing, though its folder has versions. Pin the baseline.`)
    return []
  }

  async function currentPath(repository: Repository, file: ArtifactFile): Promise<string> {
    if (!file.version.endsWith('SNAPSHOT')) return pathOf(file)
    const url = urlOf(repository, `${posix.dirname(pathOf(file))}/maven-metadata.xml`)
    const bytes = await metadata({ repository, url })
    return pathOf(file, bytes && snapshotVersion(bytes, url.href, file))
  }

  async function fileIn(repository: Repository, file: ArtifactFile): Promise<StoredFile | undefined> {
    const path = await currentPath(repository, file)
    const url = urlOf(repository, path)
    const name = posix.basename(path)
    const canChange = url.protocol === 'file:' || name.includes('SNAPSHOT')
    const cached = canChange ? undefined : await readCached(cachePath(cache, repository.url, path))
    if (cached) return { ...cached, url: url.href }

    const isArchive = file.extension !== 'pom' && file.extension !== 'module'
    if (isArchive) progress.step(`Downloading ${name} from ${repository.url.href}`)
    const fetched = await download(transport, repository, url)
    if (!fetched) return undefined
    if (isArchive && !fetched.verified)
      progress.step(`The repository has no checksum for ${name}; relying on the archive's own CRCs`)
    // Without a checksum the file may be damaged, so the next run fetches it again.
    const lasting = fetched.verified && !canChange
    const target = cachePath(cache, repository.url, lasting ? path : pathByContent(path, fetched.body))
    const stored = await writeCached(target, fetched.body)
    return { ...stored, url: url.href }
  }

  return {
    urls: repositories.map(({ url }) => url.href),
    async versions(name) {
      const lists = await Promise.all(repositories.map((repository) => versionsIn(repository, name)))
      return [...new Set(lists.flat())]
    },
    async file(file) {
      for (const repository of repositories) {
        const stored = await fileIn(repository, file)
        if (stored) return stored
      }
      return undefined
    },
    addressesOf: (file) => repositories.map((repository) => urlOf(repository, pathOf(file)).href).join(', '),
  }
}

function folderOf(name: ArtifactName, ...otherParts: readonly string[]): string {
  const segments = [...name.group.split('.'), name.artifact]
  if ([...segments, ...otherParts].every(isValidPart)) return segments.join('/')
  throw new CheckError(
    `${JSON.stringify(formatCoordinates(name))} are not valid Maven coordinates. Correct them.`,
  )
}

function pathOf(file: ArtifactFile, version = file.version): string {
  const parts = [file.artifact, version, ...(file.classifier ? [file.classifier] : [])]
  return `${folderOf(file, file.version, ...parts)}/${baseVersion(file.version)}/${parts.join('-')}.${file.extension}`
}

function urlOf(repository: Repository, path: string): URL {
  return new URL(repository.url.href + path.replace(/[%#]/g, encodeURIComponent))
}
