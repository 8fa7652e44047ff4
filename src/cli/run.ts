import { failureReport } from '../check/failure.js'
import { CheckError } from '../support/errors.js'
import type { Report } from '../model/report.js'
import { choiceOf, readArguments, usageError, valueOf, type Arguments } from './arguments.js'
import { explainFormats, formats, type Format } from './commands.js'
import { printReport, writeReleaseNotes } from './output.js'
import { runCheck, runDiff } from './pipelines.js'
import { print, stderr, wantsColour } from './terminal.js'

/** Returns the exit status. */
export async function run(argv: readonly string[]): Promise<number> {
  const args = readArguments(argv)
  const format = choiceOf(args, 'format', args.command?.name === 'explain' ? explainFormats : formats)
  if (args.values.has('debug')) process.env.JARGATE_DEBUG = '1'
  try {
    const result = await perform(args, format)
    if (typeof result === 'number') return result
    if (typeof result !== 'string') return await printReport(result, format)
    await print(result)
    return 0
  } catch (error) {
    const isUsage = args.mistake !== undefined || !args.command || args.command.name === 'explain'
    // If stdout is what failed, the message has reached stderr by then.
    return printReport(failureReport(error), format, isUsage ? '' : undefined).catch(() => 2)
  }
}

/** Gives a report or a text to print, or the exit status if it has printed by itself. */
async function perform(args: Arguments, format: Format): Promise<Report | string | number> {
  const { command, values, mistake } = args
  if (values.has('version'))
    return `${(await import('../../package.json', { with: { type: 'json' } })).default.version}\n`
  if (values.has('help') && (command || !mistake)) {
    const { commandHelp, generalHelp } = await import('./help.js')
    return command ? commandHelp(command) : generalHelp()
  }
  if (mistake) throw await usageError(mistake, command)
  if (!command) {
    stderr.step((await import('./help.js')).generalHelp())
    throw new CheckError('Name a command.')
  }
  if (command.name === 'explain') {
    const style = {
      format: choiceOf(args, 'format', explainFormats),
      colour: wantsColour(process.stdout, process.env),
    }
    return (await import('./explain.js')).explain(args.operands[0], style)
  }
  if (command.name === 'history') return (await import('./history.js')).runHistory(args, format)
  const report = await (command.name === 'diff' ? runDiff(args) : runCheck(args))
  const notes = valueOf(args, 'release-notes')
  if (notes !== undefined && report.outcome !== 'error') await writeReleaseNotes(report, notes)
  return report
}
