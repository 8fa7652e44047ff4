// What was compared with what, and which version comes next.
import { highest, levels } from '../level.js'
import { plural } from '../text.js'
import { code, joined, paragraph, say, strong, type Block, type Line } from './document.js'
import { groupBy, isOwn } from './entries.js'
import { isFirstRelease, versionAllows } from './headline.js'
import type { Change, ModuleReport, Report } from './model.js'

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
      return count ? `${count.toLocaleString('en-US')} ${level}` : []
    })
    .join(', ')
}

/** Worst first. */
export function rankedModules(modules: readonly ModuleReport[]): ModuleReport[] {
  const ranks = new Map(modules.map((module) => [module, rankOf(module)]))
  return modules.toSorted((a, b) => (ranks.get(b) ?? 0) - (ranks.get(a) ?? 0))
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

export function isEventful(module: ModuleReport): boolean {
  return rankOf(module) > 0
}

export function moduleTable(modules: readonly ModuleReport[], limit: number): Block[] {
  const rows = modules.slice(0, limit).map((module) => {
    const { name, baselineVersion = '', version = '', nextVersion = '' } = module
    const next = needsHigherVersion(module) && nextVersion ? strong(nextVersion) : [nextVersion]
    return [code(name), stateOf(module), [baselineVersion], [version], next]
  })
  const head = ['Module', 'Changes', 'Released', 'Declared', 'Next release']
  return [
    ...(rows.length > 0 ? [{ kind: 'table', head, rows } as const] : []),
    ...leftOut(modules.length - rows.length, 'module'),
  ]
}

function stateOf(module: ModuleReport): Line {
  if (module.error) return strong('could not check')
  if (isFirstRelease(module)) return ['first release']
  const counts = tally(module.changes) || 'none'
  return blocks(module) ? say`${strong('fails')}: ${counts}` : [counts]
}

export function leftOut(count: number, noun: string): Block[] {
  return count > 0 ? [paragraph([`… and ${plural(count, `more ${noun}`)}, not shown here.`])] : []
}
