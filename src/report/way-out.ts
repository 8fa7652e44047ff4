// What to do about a failing check.
import { acceptEntry } from '../policy/accept-entry.js'
import { plural } from '../text.js'
import { code, joined, paragraph, say, strong, type Block, type Line } from './document.js'
import type { Entry } from './entries.js'
import type { Report } from './model.js'
import { leftOut } from './overview.js'

const policyFileOf = (report: Report) => code(report.policyFile ?? '.github/jargate.yml')

export function wayOut(report: Report, blocking: readonly Entry[], acceptLabel?: string): Line[] {
  if (blocking.length === 0) return []
  const breaking = blocking.some(({ change }) => change.breaks.length > 0)
  const them = blocking.length === 1 ? 'it' : 'them'
  const options = [
    raiseVersion(blocking),
    report.scope === 'pull-request' && acceptLabel
      ? say`ask a maintainer to add the label ${code(acceptLabel)}`
      : undefined,
    say`accept ${them} in ${policyFileOf(report)} (the text to paste is at the end)`,
  ]
  const remedy = breaking ? 'Stay compatible as described below' : 'Leave the public API as it was'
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

function capitalised(line: Line): Line {
  const [first, ...rest] = line
  return typeof first === 'string' ? [first.charAt(0).toUpperCase() + first.slice(1), ...rest] : line
}

export function acceptBlocks(report: Report, blocking: readonly Entry[], limit: number): Block[] {
  if (blocking.length === 0) return []
  const listed = blocking.slice(0, limit)
  const entries = new Set(listed.map(({ change, module }) => acceptEntry(change, module.baselineVersion)))
  const lines = ['accept:', ...[...entries].flatMap((entry) => entry.split('\n'))]
  const what = blocking.length === 1 ? 'this change' : `these ${plural(blocking.length, 'change')}`
  const text: Block[] = [
    paragraph(say`Say why in each ${code('reason')}. An entry lapses with the next release.`),
    { kind: 'yaml', lines },
  ]
  return [
    {
      kind: 'fold',
      summary: say`To accept ${what}, paste this into ${policyFileOf(report)}`,
      blocks: [...(listed.length > 0 ? text : []), ...leftOut(blocking.length - listed.length, 'change')],
    },
  ]
}
