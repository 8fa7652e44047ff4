// What to do about a failing check.
import { acceptEntry } from '../policy/accept-entry.js'
import { plural } from '../text.js'
import { capitalised, code, joined, paragraph, say, strong, type Block, type Line } from './document.js'
import type { Entry } from './entries.js'
import type { Report } from './model.js'
import { leftOut } from './overview.js'

/** No real name comes near this, and an entry that is cut would match nothing. */
const longestEntry = 2000

export function wayOut(report: Report, blocking: readonly Entry[], acceptLabel?: string): Line[] {
  if (blocking.length === 0) return []
  const breaking = blocking.some(({ change }) => change.breaks.length > 0)
  const them = blocking.length === 1 ? 'it' : 'them'
  const options = [
    raiseVersion(blocking),
    report.scope === 'pull-request' && acceptLabel
      ? say`ask a maintainer to add the label ${code(acceptLabel)}`
      : undefined,
    say`accept ${them} in ${policyFileOf(report)} (see the end)`,
  ]
  const remedy = breaking ? 'Stay compatible, as described below' : 'Leave the public API as it was'
  return [
    say`${strong('Not intended?')} ${remedy}.`,
    say`${strong('Intended?')} ${capitalised(joined(options, ', ', ', or '))}.`,
  ]
}

function raiseVersion(blocking: readonly Entry[]): Line {
  const versions = [...new Set(blocking.flatMap(({ module }) => module.nextVersion ?? []))]
  if (versions.length > 1) return say`raise each module's version to its next release`
  return versions[0] ? say`set the version to ${versions[0]}` : []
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
