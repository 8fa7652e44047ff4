// Octokit's plugins do not fit here: one spaces all writes a second apart, the other repeats a write that may
// have landed, and neither knows a deadline.
import { setTimeout as sleep } from 'node:timers/promises'
import { faultOf } from './fault.js'

const attempts = 4
const firstPauseMs = 500

/**
 * Sends a request, and again after a rate limit or no answer, while the wait ends before the deadline.
 * A write that must not happen twice gives `findLanded`, which looks whether the unanswered try arrived.
 */
export type Persist = <Result>(
  send: () => Promise<Result>,
  findLanded?: () => Promise<Result | undefined>,
) => Promise<Result>

export function persistUntil(deadline: number): Persist {
  return async (send, findLanded) => {
    for (let attempt = 1; ; attempt++) {
      try {
        return await send()
      } catch (error) {
        const fault = faultOf(error)
        if (fault.kind !== 'rate-limit' && fault.kind !== 'unanswered') throw error
        const waitMs = fault.kind === 'rate-limit' ? fault.waitMs : firstPauseMs * 2 ** (attempt - 1)
        if (attempt === attempts || Date.now() + waitMs >= deadline) throw error
        await sleep(waitMs)
        const landed = fault.kind === 'unanswered' ? await findLanded?.() : undefined
        if (landed !== undefined) return landed
      }
    }
  }
}
