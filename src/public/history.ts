import { failureOf } from '../check/failure.js'
import type { ReleaseHistory } from '../model/history.js'
import type { HistoryOptions } from './options.js'
import { readOptions, type OwnShapes } from './read-options.js'

const shapes: OwnShapes<HistoryOptions> = { last: 'count', since: 'text' }

/**
 * Compares each release of `group:artifact` with its baseline, and suggests a policy.
 * If a release cannot be checked, the `outcome` is `error`. Only a wrong call rejects, with a TypeError.
 */
export async function history(artifact: string, options: HistoryOptions = {}): Promise<ReleaseHistory> {
  if (typeof artifact !== 'string' || artifact === '')
    throw new TypeError('history needs a string, group:artifact.')
  const common = readOptions(options, shapes)
  const span = { last: options.last, since: options.since?.trim() || undefined }
  try {
    return await (await import('../check/history/history.js')).traceHistory(artifact, span, common)
  } catch (error) {
    return { schemaVersion: 1, name: artifact, outcome: 'error', releases: [], error: failureOf(error) }
  }
}
