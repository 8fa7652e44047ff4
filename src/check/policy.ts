import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join, relative, resolve, sep } from 'node:path'
import { loadPolicy, usualFile } from '../policy/config/load.js'
import type { Policy } from '../policy/config/policy.js'
import { decodeText } from '../support/text.js'
import type { GateOptions } from './options.js'
import { findFrom } from './paths.js'

export type PolicySource = Pick<GateOptions, 'preset' | 'config' | 'directory'>

/** `config` may be given from the project's folder or from the root of the repository. */
export async function findPolicy({ preset, config, directory }: PolicySource, root: string): Promise<Policy> {
  const policy = await loadPolicy({
    preset,
    config: config && (findFrom([directory], config) ?? config),
    root,
  })
  const misplaced = config ? [] : lookalikes(directory, root).filter((path) => path !== policy.file)
  const warnings = misplaced.map(
    (path) =>
      `${path} is not read, because the policy file is ${usualFile}. Move it there, or name it in config.`,
  )
  return { ...policy, warnings: [...policy.warnings, ...warnings] }
}

const likelyFolders = ['.', '.github', '.github/workflows', '.config', 'config', '.mvn', 'gradle']

/** Files that were probably meant as the policy, from the root. */
function lookalikes(directory: string, root: string): string[] {
  const folders = [root, directory].flatMap((start) => likelyFolders.map((name) => resolve(start, name)))
  return [...new Set(folders)]
    .filter((folder) => statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    .flatMap((folder) =>
      readdirSync(folder, { withFileTypes: true })
        .filter(
          (entry) =>
            entry.isFile() && /^\.?jar-?gate([-_.](policy|config))?\.ya?ml(\.txt)?$/i.test(entry.name),
        )
        .map(({ name }) => join(folder, name)),
    )
    .filter((file) => !isWorkflow(file))
    .map((file) => relative(root, file).split(sep).join('/'))
}

function isWorkflow(file: string): boolean {
  return /^\s*["']?jobs["']?\s*:/m.test(decodeText(readFileSync(file)))
}
