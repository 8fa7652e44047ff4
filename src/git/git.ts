import { execFile } from 'node:child_process'
import { CheckError } from '../support/errors.js'
import { trustSetting, withTrustInGlobalConfig } from './trust.js'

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
export async function git(
  directory: string,
  args: readonly string[],
  options: GitOptions = {},
): Promise<string> {
  try {
    return await runGit(directory, args, options)
  } catch (error) {
    // The refusal names the setting in every language.
    if (!(error instanceof CheckError && error.details?.includes(trustSetting[0]))) throw error
    return withTrustInGlobalConfig(options.env ?? process.env, (variables) =>
      runGit(directory, args, { ...options, variables: { ...options.variables, ...variables } }),
    )
  }
}

function runGit(directory: string, args: readonly string[], options: GitOptions): Promise<string> {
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
  const settings = [trustSetting, ...config].map(
    ([key, value]) => `'${`${key}=${value}`.replaceAll("'", `'\\''`)}'`,
  )
  return {
    ...result,
    ...variables,
    // How `git -c` passes settings on. Unlike GIT_CONFIG_COUNT, it works before git 2.31 too.
    GIT_CONFIG_PARAMETERS: [env.GIT_CONFIG_PARAMETERS, ...settings].filter(Boolean).join(' '),
    GIT_TERMINAL_PROMPT: '0',
    GIT_OPTIONAL_LOCKS: '0',
    GIT_LITERAL_PATHSPECS: '1',
    GIT_LFS_SKIP_SMUDGE: '1',
  }
}
