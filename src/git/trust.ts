// In a container job the checkout belongs to another user, so git refuses it unless `safe.directory` allows it.
// We are about to build that checkout, and so trust it anyway.
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs'
import { rm } from 'node:fs/promises'
import { homedir, tmpdir } from 'node:os'
import { join, resolve } from 'node:path'

export const trustSetting = ['safe.directory', '*'] as const

/**
 * Before 2.38, git takes `safe.directory` from a global config only. This calls `run` with variables that point git
 * to a temporary one, which includes the user's own. The user's files are not changed.
 */
export async function withTrustInGlobalConfig<Result>(
  env: NodeJS.ProcessEnv,
  run: (variables: NodeJS.ProcessEnv) => Promise<Result>,
): Promise<Result> {
  const home = env.HOME || homedir()
  const own = env.GIT_CONFIG_GLOBAL
    ? [env.GIT_CONFIG_GLOBAL]
    : [join(env.XDG_CONFIG_HOME || join(home, '.config'), 'git', 'config'), join(home, '.gitconfig')]
  const includes = own.map((path) => `[include]\npath = ${JSON.stringify(resolve(path))}\n`)
  const folder = mkdtempSync(join(tmpdir(), 'jargate-git-'))
  const file = join(folder, 'git', 'config')
  try {
    mkdirSync(join(folder, 'git'))
    writeFileSync(file, `${includes.join('')}[safe]\ndirectory = *\n`)
    // GIT_CONFIG_GLOBAL exists from 2.32. Older versions find the file through the other variable.
    return await run({ GIT_CONFIG_GLOBAL: file, XDG_CONFIG_HOME: folder })
  } finally {
    await rm(folder, { recursive: true, force: true })
  }
}
