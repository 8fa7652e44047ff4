// Where an archive keeps its own classes. The content tells, not the file's name, which a download may have lost.
import { limits } from '../support/limits.js'
import { openArchive, type Archive } from './archive.js'
import { isFolder, openFolder } from './folder.js'
import { readManifest } from './manifest.js'
import { mounted } from './mount.js'
import { nestedJarsOf } from './nested.js'

export type Packaging = 'jar' | 'folder' | 'aar' | 'war' | 'spring-boot'

export interface Packaged {
  readonly packaging: Packaging
  /** Its own classes and resources, under the names that they would have in a plain JAR. */
  readonly archive: Archive
  /** Each opens one of the dependencies that an application carries inside it. */
  readonly bundled: readonly (() => Archive)[]
}

const applications = [
  { packaging: 'war', folder: 'WEB-INF/' },
  { packaging: 'spring-boot', folder: 'BOOT-INF/' },
] as const

export function openPackaged(path: string, label = path): Packaged {
  if (isFolder(path, label)) return { packaging: 'folder', archive: openFolder(path, label), bundled: [] }
  const archive = openArchive(path, label)
  if (isAndroidArchive(archive)) return { packaging: 'aar', archive: androidClasses(archive), bundled: [] }
  const application = applications.find(({ folder }) => isApplication(archive, folder))
  if (!application) return { packaging: 'jar', archive, bundled: [] }
  const { packaging, folder } = application
  return { packaging, archive: ownClasses(archive, folder), bundled: bundledJars(archive, folder) }
}

/** What a class loader or compiler finds in a classpath entry. Android's tools unpack an AAR; nothing unpacks a WAR. */
export function openClasspathEntry(path: string): Archive {
  if (isFolder(path)) return openFolder(path)
  const archive = openArchive(path)
  return isAndroidArchive(archive) ? androidClasses(archive) : archive
}

const isAndroidCode = (name: string) => name === 'classes.jar' || /^libs\/[^/]+\.jar$/.test(name)

function isAndroidArchive({ names }: Archive): boolean {
  return (
    names.includes('AndroidManifest.xml') &&
    names.some(isAndroidCode) &&
    !names.some((name) => name.endsWith('.class'))
  )
}

/** Clients compile against the JARs under libs/ as they do against classes.jar, whose manifest alone counts. */
function androidClasses(aar: Archive): Archive {
  const open = nestedJarsOf(aar)
  const isLibrarysOwn = (name: string) =>
    /^(META-INF\/(MANIFEST\.MF|maven\/.*)|module-info\.class)$/i.test(name)
  const mounts = aar.names
    .filter(isAndroidCode)
    .sort()
    .map((entry) => ({
      archive: open(entry),
      folder: '',
      takes: (name: string) => entry === 'classes.jar' || !isLibrarysOwn(name),
    }))
  return mounted(aar.label, mounts)
}

/** An executable one has a launcher's classes at its root. A library may have a WEB-INF folder among its resources. */
function isApplication(archive: Archive, folder: string): boolean {
  const { names } = archive
  const isCode = (name: string) => name.startsWith(`${folder}classes/`) || name.startsWith(`${folder}lib/`)
  if (!names.some((name) => name.startsWith(folder) && isCode(name))) return false
  const isAtRoot = (name: string) => /^(?!(META|BOOT|WEB)-INF\/)(?!module-info\.).*\.class$/.test(name)
  const manifest = readManifest(archive)
  return (
    manifest.has('start-class') ||
    manifest.has('spring-boot-classes') ||
    (manifest.has('main-class') && names.includes(`${folder}web.xml`)) ||
    !names.some(isAtRoot)
  )
}

/** Spring Boot leaves META-INF and the module's descriptor at the root, and adds its launcher's own service there. */
function ownClasses(archive: Archive, folder: string): Archive {
  const isMetadata = (name: string) => name.startsWith('META-INF/') || name === 'module-info.class'
  return mounted(archive.label, [
    { archive, folder: '', takes: (name) => name === 'META-INF/MANIFEST.MF' },
    { archive, folder: `${folder}classes/` },
    { archive, folder: '', takes: (name) => isMetadata(name) && !isLaunchersService(archive, name) },
  ])
}

function isLaunchersService(archive: Archive, name: string): boolean {
  if (!name.startsWith('META-INF/services/')) return false
  return /^org\.springframework\.boot\.loader\.\S+\s*$/.test(archive.read(name)?.toString() ?? '')
}

/** One that is over the limit is passed over, so that a type in it counts as missing and the others are still found. */
function bundledJars(archive: Archive, folder: string): (() => Archive)[] {
  const open = nestedJarsOf(archive)
  return archive.names
    .filter((name) => name.startsWith(`${folder}lib`) && name.endsWith('.jar'))
    .filter((name) => archive.size(name) <= limits.entryBytes)
    .map((name) => () => open(name))
}
