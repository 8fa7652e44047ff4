import { execFile } from 'node:child_process'
import { CheckError } from '../support/errors.js'

export type GitConfig = readonly (readonly [key: string, value: string])[]

export interface GitOptions {
  readonly env?: NodeJS.ProcessEnv
  /** Passed in the environment, which keeps a token out of files and process lists. */
  readonly config?: GitConfig
  readonly variables?: NodeJS.ProcessEnv
  readonly input?: string
}

/** Set inside git's hooks, these would point every command at the user's repository. */
const locationVariable = /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|SHALLOW_FILE)$/

const timeoutMinutes = 10

/** Returns stdout. A failure is a CheckError with git's own words as its details. */
export function git(directory: string, args: readonly string[], options: GitOptions = {}): Promise<string> {
  const settings = { env: environment(options), maxBuffer: 2 ** 30, timeout: timeoutMinutes * 60_000 }
  return new Promise((resolve, reject) => {
    const child = execFile('git', ['-C', directory, ...args], settings, (error, stdout, stderr) => {
      if (!error) return resolve(stdout)
      if (error.code === 'ENOENT') return reject(new CheckError('git is not installed. Put it on PATH.'))
      const ending = error.killed ? `took over ${timeoutMinutes} minutes` : 'failed'
      reject(new CheckError(`git ${args[0]} ${ending}.`, withoutCredentials(stderr.trim())))
    })
    // A git that fails early closes its input, and the callback reports that failure.
    child.stdin?.on('error', () => {}).end(options.input)
  })
}

/** One line of stdout, or undefined where git answers "no" with its exit status. */
export function askGit(
  directory: string,
  args: readonly string[],
  options?: GitOptions,
): Promise<string | undefined> {
  return git(directory, args, options).then(
    (output) => output.replace(/\r?\n$/, ''),
    () => undefined,
  )
}

export function withoutCredentials(text: string): string {
  return text.replace(/(https?:\/\/)[^/@\s]+@/g, '$1')
}

function environment({ env = process.env, config = [], variables }: GitOptions): NodeJS.ProcessEnv {
  const result = Object.fromEntries(Object.entries(env).filter(([name]) => !locationVariable.test(name)))
  let count = Number(env.GIT_CONFIG_COUNT) || 0
  // In a container job another user owns the checkout, which we are about to build and so trust anyway.
  for (const [key, value] of [['safe.directory', '*'], ...config]) {
    result[`GIT_CONFIG_KEY_${count}`] = key
    result[`GIT_CONFIG_VALUE_${count++}`] = value
  }
  return {
    ...result,
    ...variables,
    GIT_CONFIG_COUNT: `${count}`,
    GIT_TERMINAL_PROMPT: '0',
    GIT_OPTIONAL_LOCKS: '0',
    GIT_LITERAL_PATHSPECS: '1',
    GIT_LFS_SKIP_SMUDGE: '1',
  }
}
