import { packageOf, withoutPackage } from '../../classfile/names.js'
import { groupBy } from '../../support/group-by.js'
import { ruleInfo } from '../../diff/catalogue.js'
import { code, firstFew, joined, paragraph, say, strong, type Block, type Line } from '../content/document.js'
import { isUncertain } from '../content/entries.js'
import { isFirstRelease } from '../content/headline.js'
import { layOutMarkdown } from './markdown-layout.js'
import type { Change, ModuleReport, Report } from '../../model/report.js'
import { othersHit, symbolOf, titleOf } from '../content/wording.js'

const headings = {
  removed: 'Removed',
  changed: 'Changed',
  deprecated: 'Deprecated',
  added: 'Added',
  experimental: 'Experimental',
}

/** All changes since the baseline, whoever made them, but for those to internal API. */
export function renderReleaseNotes(report: Report): string {
  const incomplete = report.error
    ? [paragraph(say`The API could not be checked, so these notes are incomplete.`)]
    : []
  const modules = report.modules.flatMap((module) => moduleNotes(module, report))
  const blocks = [...incomplete, ...modules]
  return layOutMarkdown(blocks.length > 0 ? blocks : [paragraph(say`No module was checked.`)])
}

function moduleNotes(module: ModuleReport, report: Report): Block[] {
  const since = module.baselineVersion ? ` since ${module.baselineVersion}` : ''
  const title: Block = { kind: 'heading', depth: 2, line: say`API changes in ${code(module.name)}${since}` }
  if (module.error) return [title, paragraph(say`This module could not be checked.`)]
  if (report.scope !== 'jars' && isFirstRelease(module))
    return [title, paragraph(say`This is the first release.`)]
  // To the users of the release, a new type is new as a whole.
  const published = module.changes.filter(
    (change) => !change.unreleased && (change.promise !== 'internal' || change.experimental),
  )
  if (published.length === 0) return [title, paragraph(say`None.`)]
  const bySection = groupBy(published, sectionOf)
  const sections = Object.entries(headings).flatMap(([section, heading]): Block[] => {
    const changes = bySection.get(section)
    if (!changes) return []
    return [
      { kind: 'heading', depth: 3, line: [heading] },
      { kind: 'list', items: itemsOf(changes, section) },
    ]
  })
  return [title, ...sections]
}

function sectionOf(change: Change): string {
  return change.experimental ? 'experimental' : (ruleInfo(change.rule)?.event ?? 'changed')
}

/** What one rule did to the members of one type, or to the types of one package, makes one item. */
function itemsOf(changes: readonly Change[], section: string): Line[] {
  const keyOf = (change: Change, index: number) =>
    change.type === undefined || particulars(change, section).length > 0
      ? index
      : JSON.stringify([change.rule, breakNote(change), ownerOf(change)])
  const groups = groupBy(changes.toSorted(byName).entries(), ([index, change]) => keyOf(change, index))
  return [...groups.values()].map((group) => {
    const [[, first]] = group
    const names = group.map(([, { member, type = '' }]) => code(member ?? withoutPackage(type)))
    const symbol = symbolOf(first)
    const what =
      group.length > 1 ? say`${code(ownerOf(first))}: ${joined(names, ', ')}` : symbol && code(symbol)
    const note = breakNote(first)
    return joined([what, titleOf(first.rule), particulars(first, section), note && strong(note)], ' · ')
  })
}

function byName(a: Change, b: Change): number {
  const [first, second] = [symbolOf(a), symbolOf(b)]
  return first < second ? -1 : Number(first > second)
}

function ownerOf({ type = '', member }: Change): string {
  return member === undefined ? packageOf(type) || '(unnamed package)' : type
}

function particulars(change: Change, section: string): Line {
  const { before, after, detail, release, accepted } = change
  const others = othersHit(change)
  const redeclared = section !== 'deprecated' && before && after && before !== after
  return joined(
    [
      detail,
      redeclared && !detail ? say`was ${code(before)}, now ${code(after)}` : undefined,
      release === undefined ? undefined : `on Java ${release} and later`,
      others.length > 0 ? say`also in ${firstFew(others.map(code), 3)}` : undefined,
      accepted?.by === undefined ? accepted?.reason : undefined,
    ],
    ' · ',
  )
}

function breakNote(change: Change): string {
  if (change.breaks.length === 0) return ''
  return `${isUncertain(change) ? 'may break' : 'breaks'} ${change.breaks.join(' and ')} compatibility`
}
