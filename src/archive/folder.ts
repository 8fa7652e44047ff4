import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { plural } from '../support/text.js'
import type { Archive } from './archive.js'
import { limits } from '../support/limits.js'
import { accessing, unreadable } from '../support/unreadable.js'
import { refuseOversized } from './zip-content.js'

export function isFolder(path: string, label = path): boolean {
  return accessing({ label }, () => statSync(path).isDirectory())
}

/** A folder, read as if it were packed. */
export function openFolder(root: string, label = root): Archive {
  const names = new Set(accessing({ label }, () => listFiles(root, label)))
  const size = (entry: string) =>
    names.has(entry) ? accessing({ label, entry }, () => statSync(join(root, entry)).size) : 0
  return {
    label,
    names: [...names],
    duplicates: new Map(),
    read(entry) {
      if (!names.has(entry)) return undefined
      refuseOversized({ label, entry }, size(entry))
      return accessing({ label, entry }, () => readFileSync(join(root, entry)))
    },
    size,
    preload: async () => {},
    packed: () => undefined,
  }
}

function listFiles(root: string, label: string): string[] {
  const files: string[] = []
  let visited = 0

  function walk(folder: string, prefix: string, ancestors: readonly string[]): void {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      if (++visited > limits.entries)
        throw unreadable({ label }, `it has more than the limit of ${plural(limits.entries, 'file')}`)
      const path = join(folder, entry.name)
      const linked = entry.isSymbolicLink()
      const target = linked ? statSync(path, { throwIfNoEntry: false }) : entry
      if (target?.isFile()) files.push(prefix + entry.name)
      if (!target?.isDirectory()) continue
      const real = linked ? realpathSync(path) : path
      if (!ancestors.includes(real)) walk(real, `${prefix}${entry.name}/`, [...ancestors, real])
    }
  }

  const start = realpathSync(root)
  walk(start, '', [start])
  return files.sort()
}
