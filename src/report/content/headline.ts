import { highest, reaches, type Level } from '../../model/level.js'
import { numeral, plural } from '../../support/text.js'
import { capitalised, plainText, say, strong, type Line, type Tone } from './document.js'
import { isOnlyUsed } from './clients.js'
import { isOwn, isUncertain, sectionOf, type Entry } from './entries.js'
import type { ModuleReport, Report } from '../../model/report.js'
import { clip, printable } from './printable.js'

/** The sentence that tells the outcome. */
interface Verdict {
  readonly tone: Tone
  readonly line: Line
}

/** The verdict in one plain line, such as a check run's title. */
export function headline(report: Report): string {
  return clip(printable(plainText(verdictOf(report).line)), 200)
}

export function verdictOf(report: Report): Verdict {
  const own = report.modules.flatMap((module) =>
    module.changes.filter(isOwn).map((change) => ({ change, module })),
  )
  if (report.outcome !== 'error' && isOnlyUsed(report)) return upgradeVerdict(report, own)
  switch (report.outcome) {
    case 'error':
      return { tone: 'unknown', line: [unchecked(report)] }
    case 'fail':
      return { tone: 'bad', line: capitalised(failed(report, own)) }
    case 'pass': {
      const { tone, line } = passed(report, own)
      return { tone, line: capitalised(line) }
    }
  }
}

export function isFirstRelease(module: ModuleReport): boolean {
  return module.baselineVersion === undefined && module.changes.length === 0 && !module.error
}

export function versionAllows(module: ModuleReport, level: Level): boolean {
  return module.allowedLevel !== undefined && reaches(module.allowedLevel, level)
}

function upgradeVerdict({ outcome }: Report, used: readonly Entry[]): Verdict {
  if (used.length === 0) return { tone: 'good', line: ['This upgrade breaks nothing that your code uses'] }
  const line = say`This upgrade has ${strong(plural(used.length, 'breaking change'))} that your code uses`
  return outcome === 'fail'
    ? { tone: 'bad', line }
    : { tone: 'warning', line: say`${line}, but the check passes` }
}

function unchecked({ modules, error }: Report): string {
  const count = modules.filter((module) => module.error).length
  return error || count === 0 || count === modules.length
    ? 'Could not check the API'
    : `Could not check the API of ${numeral(count)} of ${plural(modules.length, 'module')}`
}

function failed(report: Report, own: readonly Entry[]): Line {
  const blocking = own.filter(({ change }) => change.blocking)
  if (blocking.length > 0) return needs(report, blocking)
  const breaches = report.modules.flatMap(({ violations = [] }) => violations.filter((one) => one.blocking))
  if (breaches.length === 0) return needs(report, own, report.level)
  const subject = report.scope === 'pull-request' ? 'This pull request does' : 'These changes do'
  return say`${subject} not follow the project's ${strong('API conventions')}`
}

function passed(report: Report, own: readonly Entry[]): Verdict {
  if (own.length === 0) return { tone: 'good', line: [unchanged(report)] }
  const level = highest(own.map(({ change }) => change.level))
  if (level === 'major') return passedDespiteMajor(report, own)
  const notable = own.filter(({ change }) => sectionOf(change) === 'notable')
  if (notable.some(({ change }) => isUncertain(change)))
    return { tone: 'warning', line: say`${needs(report, own)}, but some verdicts are uncertain` }
  const compatible = own.every(({ change }) => change.breaks.length === 0)
  return { tone: 'good', line: compatible ? say`Compatible: ${needs(report, own)}` : needs(report, own) }
}

function passedDespiteMajor(report: Report, own: readonly Entry[]): Verdict {
  const major = own.filter(({ change }) => change.level === 'major')
  const open = major.filter(({ change }) => !change.accepted)
  const need = needs(report, major)
  if (open.length === 0) return { tone: 'good', line: say`${need}, and that was accepted` }
  if (open.every(({ module }) => versionAllows(module, 'major')))
    return { tone: 'good', line: say`${need}, which the declared version allows` }
  const why = report.failOn === 'never' ? 'is set never to fail' : 'passes'
  return { tone: 'warning', line: say`${need}, but the check ${why}` }
}

function unchanged({ modules, scope }: Report): string {
  if (modules.length === 0) return 'No module to check'
  if (scope !== 'jars' && modules.every(isFirstRelease)) return 'First release: nothing to compare with yet'
  return scope === 'pull-request' ? 'No API changes in this pull request' : 'No API changes'
}

function needs(
  { scope }: Report,
  entries: readonly Entry[],
  level = highest(entries.map(({ change }) => change.level)),
): Line {
  const worst = entries.filter(({ change }) => change.level === level)
  const doubtful = level !== 'patch' && worst.length > 0 && worst.every(({ change }) => isUncertain(change))
  const [subject, ending] = scope === 'pull-request' ? ['this pull request', 's'] : ['these changes', '']
  const verb = level === 'patch' ? 'fit' : 'need'
  return say`${subject} ${doubtful ? `may ${verb}` : verb + ending} a ${strong(level)} release`
}
