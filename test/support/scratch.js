import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

export default function createScratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'jargate-tests-'))
  process.env.JARGATE_TEST_SCRATCH = folder
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }))
}
