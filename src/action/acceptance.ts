import type { Acceptance } from '../check/options.js'
import { describeFault, remedyFor } from '../github/fault.js'
import { acceptLabelState, wasPushedSinceLabel } from '../github/labels.js'
import { openGitHub, type Context } from './context.js'

/** Who accepted the break by label. What cannot be verified is not accepted, and `warn` is told why. */
export async function findAcceptance(
  context: Context,
  warn: (warning: string) => void,
): Promise<Acceptance | undefined> {
  const { event, inputs } = context
  if ((event.kind !== 'pull-request' && event.kind !== 'merge-group') || !event.number) return undefined
  const github = await openGitHub(context)
  if (!github) return undefined
  const label = inputs['accept-label']

  const state = await acceptLabelState(github, event.number, label).catch((error: unknown) => {
    const remedy = remedyFor(error, 'pull-requests: read')
    warn(`GitHub did not tell whether the label "${label}" is applied (${describeFault(error)}). ${remedy}`)
    return undefined
  })
  if (state?.kind === 'unauthorised') {
    const who = state.login
      ? `${state.login}, who applied it, has no write access`
      : 'nobody is known to have applied it'
    warn(
      `The label "${label}" does not count: ${who}. Someone with write access must remove it and apply it again.`,
    )
  }
  if (state?.kind !== 'accepted') return undefined
  if (event.kind === 'pull-request' && (await wasPushedSinceLabel(github, event, label, state.appliedAt))) {
    warn(
      `Commits were pushed after ${state.login} applied the label "${label}", and it accepts their breaks too. ` +
        'Review the accepted changes, then remove the label and apply it again to clear this warning.',
    )
  }
  return { login: state.login, label }
}
