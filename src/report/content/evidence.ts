// What a verdict rests on: which release, found where, what the declared version allows, and which base.
import type { ModuleReport, Report } from '../../model/report.js'
import { code, firstFew, joined, plainText, say, type Block, type Line } from './document.js'
import { cappedList } from './side-notes.js'

/** What all modules have in common. The rest is in `evidenceBlocks`. */
export function evidenceLine(report: Report): Line {
  const compared = comparedModules(report)
  const { baseBranch, baseCommit } = report
  const base =
    baseCommit && say`base ${baseBranch ? say`${code(baseBranch)} at ` : []}${code(baseCommit.slice(0, 7))}`
  const repositories = [...new Set(compared.flatMap(({ evidence }) => evidence?.repositories ?? []))]
  const summary = repositories.length > 0 ? say`baselines from ${places(repositories)}` : []
  return joined([commonEvidence(report) ?? summary, base], ' · ')
}

/** One line for each module, where they differ, and for each new one. */
export function evidenceBlocks(report: Report, limit: number): Block[] {
  const differing = commonEvidence(report) ? [] : comparedModules(report)
  const added = report.modules.filter(
    ({ evidence, baselineVersion, changes }) =>
      evidence && baselineVersion === undefined && changes.length > 0,
  )
  const items = [
    ...differing.map((module) => say`${code(module.name)}: ${evidenceOf(module, report)}`),
    ...added.map(
      ({ name, evidence }) => say`${code(name)} has no release in ${places(evidence?.repositories ?? [])}`,
    ),
  ]
  return cappedList(items, 'module', limit)
}

function comparedModules({ modules }: Report): ModuleReport[] {
  return modules.filter(({ evidence, baselineVersion }) => evidence?.reason && baselineVersion !== undefined)
}

function commonEvidence(report: Report): Line | undefined {
  const lines = comparedModules(report).map((module) => evidenceOf(module, report))
  return new Set(lines.map(plainText)).size === 1 ? lines[0] : undefined
}

/** "1.4.2 is the newest release in `repo.example`, and 1.5.0-SNAPSHOT allows no break" */
function evidenceOf(module: ModuleReport, { failOn }: Report): Line {
  const { baselineVersion = '', version, allowedLevel, evidence } = module
  const { reason = '', repositories = [], placeholder } = evidence ?? {}
  const where = repositories.length > 0 ? say` (from ${places(repositories)})` : []
  const refused = failOn === 'minor' && allowedLevel === 'patch' ? 'neither breaks nor additions' : 'no break'
  const allows = `${placeholder ? 'the placeholder ' : ''}${version} allows ${allowedLevel === 'major' ? 'breaks' : refused}`
  return joined([say`${baselineVersion} is ${reason}${where}`, version && allowedLevel && allows], ', and ')
}

function places(repositories: readonly string[]): Line {
  return firstFew(
    repositories.map((url) => code(url.replace(/^https:\/\/|\/$/g, ''))),
    3,
  )
}
