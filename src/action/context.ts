import type { GitHub } from '../github/client.js'
import type { GitHubEvent } from '../github/event.js'
import type { Inputs } from './inputs.js'

/** All that a step is told. */
export interface Context {
  readonly inputs: Inputs
  readonly event: GitHubEvent
  readonly env: NodeJS.ProcessEnv
  readonly workspace: string
  /** `working-directory`, resolved. */
  readonly directory: string
}

/** A client with a deadline of its own, or none without a token. Octokit is loaded only here. */
export async function openGitHub({ inputs, env }: Context): Promise<GitHub | undefined> {
  const [token, repository] = [inputs['github-token'], env.GITHUB_REPOSITORY]
  if (!token || !repository) return undefined
  const { connect } = await import('../github/client.js')
  return connect({ token, repository, timeoutMs: inputs['api-timeout'] * 1000 })
}
