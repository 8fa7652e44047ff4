import { mkdirSync, mkdtempSync, realpathSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'

/** A new folder. Under jest it lies in the run's scratch folder, which is removed afterwards. */
export function tempFolder(name = 'test') {
  return realpathSync(mkdtempSync(join(process.env.JARGATE_TEST_SCRATCH ?? tmpdir(), `${name}-`)))
}

export function writeFiles(folder: string, files: Record<string, string | Uint8Array>) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), content)
  }
  return folder
}
