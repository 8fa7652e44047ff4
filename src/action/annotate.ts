import { error, notice, warning } from '@actions/core'
import type { Annotation } from '../report/render/annotations.js'
import { headline } from '../report/content/headline.js'
import type { Report } from '../model/report.js'
import { inertInLog, printable } from '../report/content/printable.js'

/** A step gets ten of each kind. One of each is kept for the verdict and for trouble with GitHub. */
const mostOfAKind = 9

const commands = { error, warning, notice }

export function announce(kind: keyof typeof commands, message: string): void {
  commands[kind](inertInLog(message), { title: 'jargate' })
}

export function announceVerdict(report: Report): void {
  if (report.outcome === 'pass') return
  const failure = report.error ?? report.modules.find((module) => module.error)?.error
  const verdict = headline(report)
  announce(
    'error',
    failure && !verdict.includes(failure.message) ? `${verdict}\n${failure.message}` : verdict,
  )
}

/** Workflow commands need no token, so they stand in for a check run. Harmless changes stay in the summary. */
export function annotateByCommands(annotations: readonly Annotation[]): void {
  for (const [kind, level] of [
    ['error', 'failure'],
    ['warning', 'warning'],
  ] as const) {
    const chosen = annotations.filter((annotation) => annotation.level === level).slice(0, mostOfAKind)
    for (const { title, message, location } of chosen) {
      commands[kind](inertInLog(message), {
        title: inertInLog(printable(title)),
        file: location && inertInLog(location.path),
        startLine: location?.line,
      })
    }
  }
}
