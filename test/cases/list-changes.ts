// Adds what the engine finds to the `changes` lines of every case, and prints each edit. Where the engine does not
// find an expected change, it fails, unless --drop allows it to take the line away.
import { readFileSync, writeFileSync } from 'node:fs'
import { parseArgs } from 'node:util'
import { caseFiles, formatCase, readCases } from './case-file.js'
import { updateChangesLines } from './changes-lines.js'
import { changesOf, findingsBetween, findingsOf, verdictOf } from './engine.js'
import { judgeCases } from './oracle.js'

const { drop } = parseArgs({ options: { drop: { type: 'boolean', default: false } } }).values
const { folder, truths } = await judgeCases(readCases())
const unsound = truths.find((truth) => truth.problem)
if (unsound) throw new Error(`${unsound.name}: ${unsound.problem}`)
const findings = findingsBetween(folder, 'old', 'new')

for (const file of caseFiles()) {
  const [introduction] = readFileSync(file, 'utf8').split(/^=== /m)
  const cases = readCases([file]).map((subject) => {
    const own = findingsOf(subject.name, findings)
    const found = { verdict: verdictOf(own), changes: changesOf(own) }
    const { updated, message, isRefused } = updateChangesLines(subject, found, drop)
    if (message) console.error(`${subject.name}: ${message}`)
    if (isRefused) process.exitCode = 1
    return updated
  })
  writeFileSync(file, introduction + cases.map(formatCase).join('\n'))
}
