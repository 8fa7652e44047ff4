import { encodedToken } from '../../git/credentials.js'

const runnerVariable = /^(INPUT_|ACTIONS_|STATE_|GITHUB_(OUTPUT|ENV|PATH|STATE|STEP_SUMMARY)$)/i
const tokenVariable = /^(GITHUB|GH)_TOKEN$/i

/** A shorter value may turn up inside another by chance. */
const distinctiveLength = 12

/** What a build may see: nothing with which a pull request's code could speak as the job. */
export function buildEnvironment(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const withheld = withheldCredentials(env)
  return Object.fromEntries(
    Object.entries(env).filter(([name]) => !runnerVariable.test(name) && !withheld.includes(name)),
  )
}

/** The workflow's own variables that hold a GitHub token. The CLI has no token to guard, and withholds none. */
export function withheldCredentials(env: NodeJS.ProcessEnv): string[] {
  const token = env['INPUT_GITHUB-TOKEN']?.trim()
  if (token === undefined) return []
  const holdsToken = (value: string) =>
    token.length >= distinctiveLength
      ? value.includes(token) || value.includes(encodedToken(token))
      : token !== '' && value === token
  return Object.entries(env)
    .filter(([name, value = '']) => tokenVariable.test(name) || holdsToken(value))
    .map(([name]) => name)
    .filter((name) => !runnerVariable.test(name))
}
