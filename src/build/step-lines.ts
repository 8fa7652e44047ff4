import { groupBy } from '../support/group-by.js'
import { plural } from '../support/text.js'
import type { StepSummary } from './description.js'

const slowestShown = 4
const leftOutShown = 20

/** For the log: what a build left out, and where its time went. */
export function stepLines(steps: StepSummary | undefined, totalMillis: number): string[] {
  if (!steps || steps.ran.length === 0) return []
  const slowest = [...groupBy(steps.ran, ({ name }) => name)]
    .map(([name, runs]) => ({ name, millis: runs.reduce((sum, { millis }) => sum + millis, 0) }))
    .sort((a, b) => b.millis - a.millis)
    .slice(0, slowestShown)
    .map(({ name, millis }) => `${name} ${seconds(millis)}`)
  const names = [...new Set(steps.leftOut)]
  const leftOut = names.slice(0, leftOutShown).join(', ') + (names.length > leftOutShown ? ' and more' : '')
  return [
    ...(names.length > 0
      ? [`Skipped ${plural(steps.leftOut.length, 'step')} that no JAR needs: ${leftOut}`]
      : []),
    `Ran ${plural(steps.ran.length, 'step')} in ${seconds(totalMillis)}. The slowest: ${slowest.join(', ')}`,
  ]
}

function seconds(millis: number): string {
  return `${(millis / 1000).toFixed(1)} s`
}
