import * as core from '@actions/core'
import { resolve } from 'node:path'
import { exitStatus, failureReport } from '../check/failure.js'
import { messageOf } from '../support/errors.js'
import { readEvent, type GitHubEvent } from '../github/event.js'
import type { Report } from '../model/report.js'
import { renderText } from '../report/render/text.js'
import { announce, announceVerdict } from './annotate.js'
import type { Context } from './context.js'
import { readInputs } from './inputs.js'
import { logLines } from './log.js'
import { writeOutputs, writeSummary } from './outputs.js'
import { postResults } from './post.js'
import { formsOf, withoutToken } from './secrets.js'

/** Returns the exit status, which is the verdict's whatever becomes of the telling. */
export async function runAction(env: NodeJS.ProcessEnv): Promise<number> {
  const { context, mistake } = readContext(env)
  const token = context.inputs['github-token']
  for (const secret of formsOf(token)) core.setSecret(secret)

  const verdict = mistake ? failureReport(mistake) : await reportOn(context).catch(failureReport)
  const report = withoutToken(verdict, token)

  // What needs no network comes first, so that it survives a job that is cancelled while GitHub is slow.
  await tryTo('write the outputs', () => writeOutputs(report, context))
  await tryTo('write the job summary', () => writeSummary(report, context))
  await tryTo('log the report', () => logLines(renderText(report, { colour: false })))
  announceVerdict(report)
  await tryTo('post the results', () => postResults(report, context))
  return exitStatus(report)
}

function readContext(env: NodeJS.ProcessEnv): { context: Context; mistake?: unknown } {
  const { inputs, mistake } = readInputs(env)
  const workspace = resolve(env.GITHUB_WORKSPACE ?? '.')
  const directory = resolve(workspace, inputs['working-directory'])
  const contextOf = (event: GitHubEvent) => ({ inputs, event, env, workspace, directory })
  try {
    return { context: contextOf(readEvent(env)), mistake }
  } catch (error) {
    return { context: contextOf({ kind: 'commit' }), mistake: error }
  }
}

async function reportOn(context: Context): Promise<Report> {
  if (context.inputs.publish.length > 0) return (await import('./publish.js')).mergePublished(context)
  return (await import('./check.js')).checkWorkspace(context)
}

async function tryTo(what: string, action: () => void | Promise<void>): Promise<void> {
  try {
    await action()
  } catch (error) {
    announce('warning', `Could not ${what}: ${messageOf(error)}`)
  }
}
