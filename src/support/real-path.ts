import { realpathSync } from 'node:fs'

/**
 * A path as git and the JVM report it, without links. Only the native call also expands Windows' short names,
 * as in `C:\Users\RUNNER~1`, the temporary folder of GitHub's runners. It fails on some RAM disks.
 */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path)
  } catch {
    return realpathSync(path)
  }
}
