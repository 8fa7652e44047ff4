import { duplicateEntry, sameContent, surelyDiffers, type Archive } from '../archive/archive.js'
import { readClass } from './class-file.js'
import { openClasspathEntry, openPackaged, type Packaged } from '../archive/packaging.js'
import { once } from '../support/memo.js'
import { limits, overLimit } from '../support/limits.js'
import { readManifest } from '../archive/manifest.js'
import type { ClassFile, ClassSet, Library } from './model.js'
import { withDots } from './names.js'
import { unreadable } from '../support/unreadable.js'
import { refuseOversized } from '../archive/zip-content.js'

/** Entry names by class name. */
type Entries = ReadonlyMap<string, string>

type ReadEntry = (entry: string) => ClassFile | undefined

export interface StoredLibrary extends Library {
  readonly path: string
  readonly archive: Archive
  /** Each opens one of the dependencies inside a WAR or a Spring Boot archive. */
  readonly bundled: readonly (() => ClassSet)[]
  /** Reads these classes while other threads inflate the next ones. It never fails. */
  preload(entries: readonly string[]): Promise<void>
}

const root = 0

/** An archive or classes folder that is to be compared, and so must be sound as a whole. */
export function openLibrary(path: string, label = path): StoredLibrary {
  const packaged = openPackaged(path, label)
  const { archive } = packaged
  for (const [name, copies] of archive.duplicates)
    if (copies === 'different' || name.endsWith('.class')) throw duplicateEntry(label, name)
  let total = 0
  for (const entry of archive.names) {
    if (!entry.endsWith('.class')) continue
    const size = archive.size(entry)
    refuseOversized({ label, entry }, size)
    total += size
  }
  if (total > limits.classBytes)
    throw unreadable(archive, `its classes inflate to ${overLimit(total, limits.classBytes)}`)
  return Object.assign(libraryOf(packaged), { path })
}

/** Reads ahead all classes of the new JAR, and those of the old one that are surely different. */
export async function preloadClasses(old: StoredLibrary, current: StoredLibrary): Promise<void> {
  const classesOf = ({ archive }: StoredLibrary) => archive.names.filter((name) => name.endsWith('.class'))
  const started = current.preload(classesOf(current))
  await old.preload(classesOf(old).filter((name) => surelyDiffers(old.archive, current.archive, name)))
  await started
}

/** A JAR or classes folder of which a few classes are needed. Only those have to be sound. */
export function openDependency(path: string): Library {
  return dependencyOf(openClasspathEntry(path))
}

function dependencyOf(archive: Archive): Library {
  return libraryOf({ packaging: 'jar', archive, bundled: [] })
}

function libraryOf({ packaging, archive, bundled }: Packaged): Omit<StoredLibrary, 'path'> {
  const manifest = readManifest(archive)
  const layers = classEntries(archive.names)
  const versions = [...layers.keys()].sort((a, b) => a - b)
  const multiRelease = manifest.get('multi-release')?.toLowerCase() === 'true'
  const javaVersions = multiRelease ? versions.filter((version) => version !== root) : []
  const files = new Map<string, ClassFile>()
  const views = new Map<number, ClassSet>()

  const read: ReadEntry = (entry) => {
    let file = files.get(entry)
    const bytes = file ? undefined : archive.read(entry)
    if (bytes) files.set(entry, (file = readClass(bytes, { label: archive.label, entry }, archive)))
    return file
  }

  return {
    packaging,
    archive,
    bundled: bundled.map((open) => once(() => dependencyOf(open()).classes())),
    preload(entries) {
      let isSound = true
      return archive.preload(entries, (entry) => {
        try {
          if (isSound) read(entry)
        } catch {
          // The error is thrown later, when the class is needed, so that which error is shown does not depend on
          // timing.
          isSound = false
        }
      })
    },
    label: archive.label,
    manifest,
    javaVersions,
    classes(javaVersion = root) {
      const visible = javaVersions.filter((version) => version <= javaVersion)
      let view = views.get(visible.length)
      if (!view) {
        const base = layers.get(root) ?? new Map<string, string>()
        const overlays = visible.flatMap((version) => [...(layers.get(version) ?? [])])
        view = new View(archive, overlays.length > 0 ? new Map([...base, ...overlays]) : base, read)
        views.set(visible.length, view)
      }
      return view
    },
    get module() {
      const [entry] = versions.flatMap((version) => layers.get(version)?.get('module-info') ?? [])
      return entry === undefined ? undefined : read(entry)?.module
    },
  }
}

/** A path with a second dot, such as `lib-1.0/Lamp.class`, cannot be that of a class. */
const classAtRoot = /^(?!(?:META|BOOT|WEB)-INF\/)[^.]+\.class$/
const classInVersion = /^META-INF\/versions\/(9|[1-9]\d+)\/([^.]+\.class)$/

/** The classes at the root and under each META-INF/versions/N. */
function classEntries(names: readonly string[]): Map<number, Entries> {
  const layers = new Map<number, Map<string, string>>()

  function add(javaVersion: number, path: string, entry: string): void {
    const layer = layers.get(javaVersion) ?? new Map<string, string>()
    layers.set(javaVersion, layer.set(withDots(path.slice(0, -'.class'.length)), entry))
  }

  for (const entry of names) {
    if (classAtRoot.test(entry)) add(root, entry, entry)
    else {
      const [, version, path] = classInVersion.exec(entry) ?? []
      if (path !== undefined) add(Number(version), path, entry)
    }
  }
  return layers
}

class View implements ClassSet {
  private cachedNames: readonly string[] | undefined

  constructor(
    private readonly archive: Archive,
    private readonly entries: Entries,
    private readonly read: ReadEntry,
  ) {}

  /**
   * Leaves out classes whose path is not their name, such as `target/classes/com/acme/Lamp.class`. So as not to
   * inflate everything, one sound class vouches for its top-level folder. `find` still checks each class.
   */
  get names(): readonly string[] {
    const soundFolders = new Set<string>()
    return (this.cachedNames ??= [...this.entries.keys()].filter((name) => {
      const folder = name.slice(0, name.indexOf('.') + 1)
      if (!soundFolders.has(folder) && this.find(name)) soundFolders.add(folder)
      return soundFolders.has(folder)
    }))
  }

  find(name: string): ClassFile | undefined {
    const entry = this.entries.get(name)
    const file = entry === undefined ? undefined : this.read(entry)
    // As for the JVM, a class at a path other than its name's does not exist.
    return file?.name === name ? file : undefined
  }

  sameBytes(name: string, other: ClassSet): boolean {
    if (!(other instanceof View)) return false
    const [entry, otherEntry] = [this.entries.get(name), other.entries.get(name)]
    if (entry === undefined || otherEntry === undefined) return false
    const isOneEntry = this.archive === other.archive && entry === otherEntry
    return isOneEntry || sameContent(this.archive, entry, other.archive, otherEntry)
  }
}
