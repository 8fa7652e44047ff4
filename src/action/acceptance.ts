import type { Acceptance } from '../check/options.js'
import { describeFault, faultOf } from '../github/fault.js'
import { acceptLabelState } from '../github/labels.js'
import { pullRequestsInGroup, queuedPullRequest } from '../github/pull-requests.js'
import { openGitHub, type Context } from './context.js'

/** Who accepted the break by label. What cannot be verified is not accepted, and `warn` is told why. */
export async function findAcceptance(
  context: Context,
  warn: (warning: string) => void,
): Promise<Acceptance | undefined> {
  const { event, inputs } = context
  if (event.kind !== 'pull-request' && event.kind !== 'merge-group') return undefined
  const github = await openGitHub(context)
  if (!github) return undefined
  const label = inputs['accept-label']

  const firstAccepted = async (pulls: readonly number[]) => {
    const states = await Promise.all(pulls.map((pull) => acceptLabelState(github, pull, label)))
    const accepted = states.find((state) => state.kind === 'accepted')
    if (accepted) return { login: accepted.login, label }
    for (const state of states) {
      if (state.kind !== 'unauthorised') continue
      const who = state.login
        ? `${state.login}, who applied it, has no write access`
        : 'nobody is known to have applied it'
      warn(
        `The label "${label}" does not count: ${who}. Someone with write access must remove it and apply it again.`,
      )
    }
    return undefined
  }

  try {
    if (event.kind === 'pull-request') return await firstAccepted([event.number])
    const last = queuedPullRequest(event.ref)
    const accepted = await firstAccepted(last)
    if (accepted) return accepted
    const all = await pullRequestsInGroup(github, event)
    return await firstAccepted(all.filter((pull) => !last.includes(pull)))
  } catch (error) {
    const remedy =
      faultOf(error).kind === 'forbidden'
        ? 'Give the job the permission "pull-requests: read".'
        : 'Run the job again.'
    warn(`GitHub did not tell whether the label "${label}" is applied (${describeFault(error)}). ${remedy}`)
    return undefined
  }
}
