import { history } from '../public/history.js'
import { renderHistory } from '../report/render/history.js'
import { tuneEngineForSeries } from '../support/tune-engine.js'
import { countOf, valueOf, type Arguments } from './arguments.js'
import type { Format } from './commands.js'
import { printFailure } from './output.js'
import { commonOptions } from './pipelines.js'
import { statusLine } from './status-line.js'
import { print, wantsColour } from './terminal.js'

/** Returns the exit status. A history tells and does not judge, so only "could not check" is a failure. */
export async function runHistory(args: Arguments, format: Format): Promise<number> {
  tuneEngineForSeries()
  const [artifact = ''] = args.operands
  const progress = statusLine(process.stderr, process.env)
  const span = { last: countOf(args, 'last'), since: valueOf(args, 'since') }
  const result = await history(artifact, { ...commonOptions(args), ...span, progress })
  progress.clear()
  if (result.error) printFailure(result.error, 'could not check: ')
  // On a terminal the text names them, so only the other formats need them on stderr.
  for (const { version, error } of format === 'text' && process.stdout.isTTY ? [] : result.releases)
    if (error) printFailure(error, `could not check ${version}: `)
  if (!result.error || format !== 'text')
    await print(renderHistory(result, { format, colour: wantsColour(process.stdout, process.env) }))
  return result.outcome === 'error' ? 2 : 0
}
