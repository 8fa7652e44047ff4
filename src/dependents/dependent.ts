import { openPackaged } from '../archive/packaging.js'
import { readManifest } from '../archive/manifest.js'
import { readClass } from '../classfile/class-file.js'
import type { ClassFile } from '../classfile/model.js'
import { withDots } from '../classfile/names.js'
import { CheckError } from '../support/errors.js'

/** Compiled code that may use the library. It keeps no class in memory, since there may be a hundred of them. */
export interface Dependent {
  readonly name: string
  /** Each class by its name. A multi-release JAR has several files for one. */
  readonly entries: ReadonlyMap<string, readonly string[]>
  readonly isModule: boolean
  readonly isBundle: boolean
  read(entry: string): ClassFile | undefined
}

const classEntry = /^(?:META-INF\/versions\/\d+\/)?(.+)\.class$/

/** A JAR, an AAR, an application's archive or a folder of classes. */
export function openDependent(path: string, name: string): Dependent {
  const { archive } = openPackaged(path, name)
  const entries = new Map<string, string[]>()
  for (const entry of archive.names) {
    const [, internal] = classEntry.exec(entry) ?? []
    if (internal === undefined) continue
    const className = withDots(internal)
    entries.set(className, [...(entries.get(className) ?? []), entry])
  }
  const isModule = entries.delete('module-info')
  // Otherwise a build that has not run, or a JAR of sources, would look like code that uses nothing.
  if (entries.size === 0)
    throw new CheckError(`${name} has no classes. Give compiled classes, as a JAR or a folder.`)
  return {
    name,
    entries,
    isModule,
    isBundle: readManifest(archive).has('bundle-symbolicname'),
    read(entry) {
      const bytes = archive.read(entry)
      return bytes && readClass(bytes, { label: name, entry })
    },
  }
}
