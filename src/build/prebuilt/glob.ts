import { existsSync, readdirSync, statSync } from 'node:fs'
import { join, resolve, sep } from 'node:path'
import picomatch from 'picomatch'

const neverSearched = new Set(['.git', 'node_modules'])

/** The files that match, as sorted absolute paths. */
export function findFiles(directory: string, pattern: string): string[] {
  const { base, glob } = picomatch.scan(pattern.split(sep).join('/'))
  const root = resolve(directory, base)
  if (glob === '' || !existsSync(root) || !statSync(root).isDirectory()) return []
  const isMatch = picomatch(glob)
  const depth = glob.includes('**') ? Infinity : glob.split('/').length
  return filesUnder(root, '', depth)
    .filter((path) => isMatch(path))
    .sort()
    .map((path) => join(root, path))
}

function filesUnder(root: string, prefix: string, depth: number): string[] {
  return readdirSync(join(root, prefix), { withFileTypes: true }).flatMap((entry) => {
    const path = prefix + entry.name
    if (!entry.isDirectory()) return [path]
    return depth > 1 && !neverSearched.has(entry.name) ? filesUnder(root, `${path}/`, depth - 1) : []
  })
}
