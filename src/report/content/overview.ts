// What was compared with what, and which version comes next.
import { groupBy } from '../../support/group-by.js'
import { highest, levels } from '../../model/level.js'
import { numeral, plural } from '../../support/text.js'
import { code, joined, leftOut, say, strong, type Block, type Line } from './document.js'
import { isOwn } from './entries.js'
import { isFirstRelease, versionAllows } from './headline.js'
import type { Change, ModuleReport, Report } from '../../model/report.js'

export function overviewLine({ modules, scope }: Report): Line {
  const [first] = modules
  if (!first) return []
  const subject = modules.length === 1 ? code(first.name) : [plural(modules.length, 'module')]
  const alike = modules.every((module) => versionKey(module) === versionKey(first))
  const changed = modules.find((module) => module.changes.length > 0) ?? first
  const versions = alike ? versionsOf(changed, scope) : []
  const separator = modules.length === 1 ? ' ' : ' · '
  return joined(
    [joined([subject, versions], separator), tally(modules.flatMap(({ changes }) => changes))],
    ' · ',
  )
}

function versionKey({ baselineVersion, version, nextVersion }: ModuleReport): string {
  return JSON.stringify([baselineVersion, version, nextVersion])
}

function versionsOf(module: ModuleReport, scope: Report['scope']): Line {
  const { baselineVersion, version, nextVersion, changes } = module
  if (baselineVersion === undefined) return version ? [version] : []
  if (scope === 'jars') {
    const span = joined([baselineVersion, version], ' → ')
    return needsHigherVersion(module) && nextVersion
      ? say`${span}, which should be ${strong(nextVersion)}`
      : span
  }
  if (!nextVersion || changes.length === 0) return say`compared with ${baselineVersion}`
  const declared = version ? ` (the build says ${version})` : ''
  return say`${baselineVersion} → next release ${needsHigherVersion(module) ? 'must be ' : ''}${strong(nextVersion)}${declared}`
}

function needsHigherVersion(module: ModuleReport): boolean {
  const level = module.releaseLevel ?? module.level
  return level !== 'patch' && module.allowedLevel !== undefined && !versionAllows(module, level)
}

/** "1 major, 2 minor, 1 patch" */
function tally(changes: readonly Change[]): string {
  const byLevel = groupBy(changes.filter(isOwn), ({ level }) => level)
  return levels
    .toReversed()
    .flatMap((level) => {
      const count = byLevel.get(level)?.length
      return count ? `${numeral(count)} ${level}` : []
    })
    .join(', ')
}

/** A longer table would push the changes off the screen. */
const unfoldedModules = 6

/** The rows of the table of modules, worst first. A single module needs none. */
export function moduleRows({
  modules,
}: Report): Record<'unfolded' | 'folded', Line[][]> & { eventful: number } {
  const ranked = modules.map((module) => ({ module, rank: rankOf(module) })).sort((a, b) => b.rank - a.rank)
  const eventful = ranked.filter(({ rank }) => rank > 0).length
  const rows = modules.length > 1 ? ranked.map(({ module }) => rowOf(module)) : []
  const count = Math.min(eventful, unfoldedModules)
  return { unfolded: rows.slice(0, count), folded: rows.slice(count), eventful }
}

function rankOf(module: ModuleReport): number {
  if (module.error) return 5
  if (blocks(module)) return 4
  const own = module.changes.filter(isOwn)
  return own.length > 0 ? 1 + levels.indexOf(highest(own.map(({ level }) => level))) : 0
}

function blocks({ changes, violations = [] }: ModuleReport): boolean {
  return changes.some(({ blocking }) => blocking) || violations.some(({ blocking }) => blocking)
}

export function moduleTable(all: readonly Line[][], limit: number): Block[] {
  const head = ['Module', 'Changes', 'Released', 'Declared', 'Next release']
  const rows = all.slice(0, limit)
  const rest = leftOut(all.length - rows.length, 'module')
  return rows.length > 0 ? [{ kind: 'table', head, rows }, ...rest] : rest
}

function rowOf(module: ModuleReport): Line[] {
  const { name, baselineVersion = '', version = '', nextVersion = '' } = module
  const next = needsHigherVersion(module) && nextVersion ? strong(nextVersion) : [nextVersion]
  return [code(name), stateOf(module), [baselineVersion], [version], next]
}

function stateOf(module: ModuleReport): Line {
  if (module.error) return strong('could not check')
  if (isFirstRelease(module)) return ['first release']
  const counts = tally(module.changes) || 'none'
  return blocks(module) ? say`${strong('fails')}: ${counts}` : [counts]
}
