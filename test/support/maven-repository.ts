import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { createServer, type IncomingHttpHeaders, type RequestListener, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { pathToFileURL } from 'node:url'
import { tempFolder, writeFiles } from './files.js'

/** A string is the path of a file. */
type Archive = string | Uint8Array

interface Publication {
  jar?: Archive
  sources?: Archive
  /** Elements to add to the POM, such as `<dependencies>`; or, from `<project>` on, the whole POM. */
  pom?: string
  /** More files, by what follows `artifact-version`: `.module`, `-tests.jar`. */
  files?: Record<string, string | Uint8Array>
}

/** A status to answer with, a download cut half way, no answer at all, or any other behaviour. */
type Fault =
  | { status: number; headers?: Record<string, string>; body?: string | Uint8Array }
  | 'cut'
  | 'hang'
  | ((response: ServerResponse) => void)

interface Options {
  /** `user:password`; without them every request gets 401. */
  credentials?: string
  checksums?: 'files' | 'headers' | 'none'
}

export type MavenRepository = Awaited<ReturnType<typeof startMavenRepository>>

export function digest(content: string | Uint8Array, algorithm = 'sha1') {
  return createHash(algorithm).update(content).digest('hex')
}

/** `<groupId>` and its siblings, from `group:artifact[:version]`. */
export function coordinateElements(coordinates: string) {
  const names = ['groupId', 'artifactId', 'version']
  return coordinates
    .split(':')
    .map((value, index) => (value ? `<${names[index]}>${value}</${names[index]}>` : ''))
    .join('')
}

export function dependency(coordinates: string, elements = '') {
  return `<dependency>${coordinateElements(coordinates)}${elements}</dependency>`
}

/** Variables for a home folder of its own, with this content in `<settings>` and an empty cache. */
export function homeWithSettings(settings: string) {
  const home = writeFiles(tempFolder('home'), { '.m2/settings.xml': `<settings>${settings}</settings>` })
  return { HOME: home, USERPROFILE: home, JARGATE_CACHE: tempFolder('cache') }
}

export function mirrorSettings(url: string, mirrorOf = '*') {
  return `<mirrors><mirror><id>loopback</id><mirrorOf>${mirrorOf}</mirrorOf><url>${url}</url></mirror></mirrors>`
}

export async function listenOnLoopback(listener: RequestListener, server = createServer()) {
  server.on('request', listener)
  await new Promise<void>((done) => server.listen(0, '127.0.0.1', done))
  const close = () => {
    server.closeAllConnections()
    return new Promise((done) => server.close(done))
  }
  return { server, origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, close }
}

/** A Maven repository on loopback. Paths in `files`, `requests` and `fail` are relative to its URL. */
export async function startMavenRepository({ credentials, checksums = 'files' }: Options = {}) {
  const root = '/repository/releases/'
  const files = new Map<string, string | Uint8Array>()
  const versions = new Map<string, Set<string>>()
  const requests: { path: string; headers: IncomingHttpHeaders }[] = []
  const faults: { pattern: RegExp; fault: Fault; times: number }[] = []

  const { server, origin, close } = await listenOnLoopback(({ url = '', headers }, response) => {
    const path = decodeURIComponent(url.replace(root, ''))
    requests.push({ path, headers })
    const content = files.get(path)
    const fault = faults.find((entry) => entry.pattern.test(path) && entry.times-- > 0)?.fault
    if (fault) return misbehave(fault, Buffer.from(content ?? 'absent'), response)
    if (credentials && headers.authorization !== `Basic ${Buffer.from(credentials).toString('base64')}`)
      return response.writeHead(401, { 'www-authenticate': 'Basic realm="releases"' }).end()
    if (content === undefined) return response.writeHead(404).end()
    response
      .writeHead(200, checksums === 'headers' ? { 'x-checksum-sha1': digest(content) } : {})
      .end(content)
  })
  const url = origin + root.slice(0, -1)

  function put(path: string, content: string | Uint8Array) {
    files.set(path, content)
    if (checksums === 'files') files.set(`${path}.sha1`, digest(content))
  }

  /** Adds `group:artifact:version` with a POM, and lists it in the metadata. */
  function publish(coordinates: string, { jar, sources, pom = '', files: others }: Publication = {}) {
    const [group, artifact, version] = coordinates.split(':')
    const folder = `${group.replaceAll('.', '/')}/${artifact}`
    const stem = `${folder}/${version}/${artifact}-${version}`
    const project = `<project><modelVersion>4.0.0</modelVersion>${coordinateElements(coordinates)}${pom}</project>`
    put(`${stem}.pom`, /<project[\s>]/.test(pom) ? pom : project)
    if (jar) put(`${stem}.jar`, bytesOf(jar))
    if (sources) put(`${stem}-sources.jar`, bytesOf(sources))
    for (const [ending, content] of Object.entries(others ?? {})) put(stem + ending, content)
    const known = (versions.get(folder) ?? new Set()).add(version)
    versions.set(folder, known)
    const list = [...known].map((each) => `<version>${each}</version>`).join('')
    const versioning = `<versioning><release>${version}</release><versions>${list}</versions></versioning>`
    const name = coordinateElements(`${group}:${artifact}`)
    put(`${folder}/maven-metadata.xml`, `<metadata>${name}${versioning}</metadata>`)
  }

  return {
    url,
    server,
    files,
    requests,
    put,
    publish,
    close,
    /** Answers the next `times` requests for matching paths with a fault. */
    fail: (pattern: RegExp, fault: Fault, times = Infinity) => void faults.push({ pattern, fault, times }),
    /** Forgets the faults and the requests. */
    reset: () => void (faults.length = requests.length = 0),
    /** Variables for a home whose settings.xml mirrors Central to this repository. */
    mirrorEnv: (moreSettings = '') => homeWithSettings(mirrorSettings(url, 'central') + moreSettings),
    /** The `file:` URL of a copy of the repository as it is now. */
    copyToFolder: () => pathToFileURL(writeFiles(tempFolder('repository'), Object.fromEntries(files))).href,
  }
}

function bytesOf(archive: Archive) {
  return typeof archive === 'string' ? readFileSync(archive) : archive
}

function misbehave(fault: Fault, content: Buffer, response: ServerResponse) {
  if (typeof fault === 'function') fault(response)
  else if (fault === 'cut') {
    response.writeHead(200, { 'content-length': content.length })
    response.write(content.subarray(0, content.length >> 1), () => response.destroy())
  } else if (fault !== 'hang') response.writeHead(fault.status, fault.headers).end(fault.body)
}
