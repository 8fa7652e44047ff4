// What to do about a failing check.
import { acceptEntry } from '../../policy/accept-entry.js'
import { noVersion } from '../../policy/gate.js'
import { plural } from '../../support/text.js'
import { code, joined, leftOut, paragraph, say, strong, type Block, type Line } from './document.js'
import type { Entry } from './entries.js'
import type { Report } from '../../model/report.js'

/** No real name comes near this, and an entry that is cut would match nothing. */
const longestEntry = 2000

/** Each way out that is named must pass the check when it is followed to the letter. */
export function wayOut(report: Report, blocking: readonly Entry[], acceptLabel?: string): Block[] {
  if (blocking.length === 0) return []
  if (blocking.some(cannotBeAccepted)) {
    const remedy = say`Make the change on a later line, or first merge ${code('accept-in-patch: true')} into ${policyFileOf(report)}.`
    return [paragraph(say`${strong('Intended?')} This line can have no further minor release. ${remedy}`)]
  }
  const acceptance = [
    report.scope === 'pull-request' && acceptLabel
      ? say`Ask a maintainer to add the label ${code(acceptLabel)}, and run this check again unless that starts it.`
      : [],
    say`Accept the ${blocking.length === 1 ? 'change' : 'changes'} in ${policyFileOf(report)} (what to paste is below).`,
  ].filter(({ length }) => length)
  const first = versionToAccept(blocking)
  const items = [raiseVersion(blocking), ...acceptance.map((way) => joined([way, first], ' '))].filter(
    ({ length }) => length,
  )
  const breaches = report.modules.some(({ violations = [] }) => violations.some((each) => each.blocking))
  const passes = breaches
    ? 'passes the check, once the conventions below are met or accepted:'
    : 'passes the check:'
  const lead = `Then ${items.length > 1 ? 'any one of these' : 'this'} ${passes}`
  return [paragraph(say`${strong('Intended?')} ${lead}`), { kind: 'list', items }]
}

function cannotBeAccepted({ module }: Entry): boolean {
  return module.acceptsBreaksFrom === noVersion
}

function raiseVersion(blocking: readonly Entry[]): Line {
  // A module that is gone has no version to raise, unless all the others share one.
  const isStuck = ({ change, module }: Entry) =>
    module.nextVersion === undefined || (change.subject === module.name && module.version === undefined)
  if (blocking.some(isStuck)) return []
  const [version = '', ...others] = new Set(blocking.map(({ module }) => module.nextVersion))
  return others.length > 0
    ? say`Raise each module's version to its next release.`
    : say`Set the version to ${version}.`
}

function versionToAccept(blocking: readonly Entry[]): Line {
  const [version, ...others] = new Set(blocking.flatMap(({ module }) => module.acceptsBreaksFrom ?? []))
  if (version === undefined) return []
  return say`For that, also set the version to ${others.length > 0 ? "each module's next minor release" : version}.`
}

export function acceptBlocks(report: Report, blocking: readonly Entry[], limit: number): Block[] {
  const breaches = report.modules.flatMap((module) =>
    (module.violations ?? [])
      .filter((violation) => violation.blocking)
      .map(({ convention, type, member }) => ({ module, change: { rule: convention, type, member } })),
  )
  const all = [...blocking, ...breaches]
  if (all.length === 0 || blocking.some(cannotBeAccepted)) return []
  const entries = all
    .slice(0, limit)
    .map(({ change, module }) =>
      acceptEntry({ breaks: [], level: 'patch', ...change }, module.baselineVersion),
    )
    .filter((entry) => entry.length <= longestEntry)
  const text: Block[] = [
    paragraph(say`Fill in each ${code('reason')}. An entry lapses with the next release.`),
    { kind: 'yaml', lines: ['accept:', ...[...new Set(entries)].flatMap((entry) => entry.split('\n'))] },
  ]
  const what = all.length === 1 ? 'this change' : `these ${plural(all.length, 'change')}`
  return [
    {
      kind: 'fold',
      summary: say`To accept ${what}, paste this into ${policyFileOf(report)}`,
      blocks: [...(entries.length > 0 ? text : []), ...leftOut(all.length - entries.length, 'change')],
    },
  ]
}

function policyFileOf(report: Report): Line {
  return code(report.policyFile ?? '.github/jargate.yml')
}
