import { existsSync } from 'node:fs'
import { join } from 'node:path'

const usualRoots = ['src/main/java', 'src/main/kotlin', 'src/jvmMain/kotlin', 'src/commonMain/kotlin']
/** Those of Ant and Bazel. They may hold the usual ones, so they count only where there is nothing else. */
const plainRoots = ['src/java', 'java', 'src']

/** The folders that the build names and the usual ones, as far as they exist. */
export function sourceRootsOf(directory: string, declared: readonly string[] = []): string[] {
  const within = (roots: readonly string[]) => roots.map((root) => join(directory, root))
  const roots = [...new Set([...declared, ...within(usualRoots)])].filter((root) => existsSync(root))
  return roots.length > 0
    ? roots
    : within(plainRoots)
        .filter((root) => existsSync(root))
        .slice(0, 1)
}
