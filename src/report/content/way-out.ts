// What to do about a failing check.
import { acceptEntry } from '../../policy/accept-entry.js'
import { plural } from '../../support/text.js'
import { code, leftOut, paragraph, say, strong, type Block, type Line } from './document.js'
import type { Entry } from './entries.js'
import type { Report } from '../../model/report.js'

/** No real name comes near this, and an entry that is cut would match nothing. */
const longestEntry = 2000

export function wayOut(report: Report, blocking: readonly Entry[], acceptLabel?: string): Block[] {
  if (blocking.length === 0) return []
  const items = [
    raiseVersion(blocking),
    report.scope === 'pull-request' && acceptLabel
      ? say`Ask a maintainer to add the label ${code(acceptLabel)}.`
      : [],
    say`Accept the ${blocking.length === 1 ? 'change' : 'changes'} in ${policyFileOf(report)} (what to paste is below).`,
  ].filter(({ length }) => length)
  const lead = items.length > 1 ? 'Then any one of these passes the check:' : 'Then this passes the check:'
  return [paragraph(say`${strong('Intended?')} ${lead}`), { kind: 'list', items }]
}

function raiseVersion(blocking: readonly Entry[]): Line {
  const versions = [...new Set(blocking.flatMap(({ module }) => module.nextVersion ?? []))]
  if (versions.length > 1) return say`Raise each module's version to its next release.`
  return versions[0] ? say`Set the version to ${versions[0]}.` : []
}

export function acceptBlocks(report: Report, blocking: readonly Entry[], limit: number): Block[] {
  const breaches = report.modules.flatMap((module) =>
    (module.violations ?? [])
      .filter((violation) => violation.blocking)
      .map(({ convention, type, member }) => ({ module, change: { rule: convention, type, member } })),
  )
  const all = [...blocking, ...breaches]
  if (all.length === 0) return []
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
