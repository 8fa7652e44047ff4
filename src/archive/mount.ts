import { groupBy } from '../support/group-by.js'
import type { Archive } from './archive.js'

/** Entries of an archive that are to be seen without the folder that holds them. */
export interface Mount {
  readonly archive: Archive
  /** With a final slash; empty for the root. */
  readonly folder: string
  /** Chooses by the name below the folder. Without it, all entries are taken. */
  readonly takes?: (name: string) => boolean
}

/** Shows the mounts as one archive. As on a classpath, the first that has a name supplies it. */
export function mounted(label: string, mounts: readonly Mount[]): Archive {
  const owners = new Map<string, Mount>()
  const duplicates = new Map<string, 'alike' | 'different'>()
  for (const mount of mounts) {
    const { archive, folder, takes } = mount
    for (const entry of archive.names) {
      const name = entry.slice(folder.length)
      if (!entry.startsWith(folder) || owners.has(name) || takes?.(name) === false) continue
      owners.set(name, mount)
      const copies = archive.duplicates.get(entry)
      if (copies) duplicates.set(name, copies)
    }
  }

  function atOwner<T>(name: string, use: (archive: Archive, entry: string) => T): T | undefined {
    const owner = owners.get(name)
    return owner && use(owner.archive, owner.folder + name)
  }

  return {
    label,
    names: [...owners.keys()],
    duplicates,
    read: (name) => atOwner(name, (archive, entry) => archive.read(entry)),
    size: (name) => atOwner(name, (archive, entry) => archive.size(entry)) ?? 0,
    packed: (name) => atOwner(name, (archive, entry) => archive.packed(entry)),
    async preload(names, onReady) {
      for (const [owner, owned] of groupBy(names, (name) => owners.get(name))) {
        await owner?.archive.preload(
          owned.map((name) => owner.folder + name),
          (entry) => onReady?.(entry.slice(owner.folder.length)),
        )
      }
    },
  }
}
