// Rewrites the `changes` lines of every case from what the engine finds. Review the diff before you commit it.
import { readFileSync, writeFileSync } from 'node:fs'
import { caseFiles, formatCase, headerValues, readCases } from './case-file.js'
import { changesOf, findingsBetween, findingsOf, verdictOf } from './engine.js'
import { judgeCases } from './oracle.js'

const { folder, truths } = await judgeCases(readCases())
const unsound = truths.find((truth) => truth.problem)
if (unsound) throw new Error(`${unsound.name}: ${unsound.problem}`)
const findings = findingsBetween(folder, 'old', 'new')

for (const file of caseFiles()) {
  const [introduction] = readFileSync(file, 'utf8').split(/^=== /m)
  const cases = readCases([file]).map((subject) => {
    const own = findingsOf(subject.name, findings)
    const [expected] = headerValues(subject, 'expect')
    if (verdictOf(own) !== expected) {
      console.error(
        `${subject.name} is left as it is: it expects "${expected}", and the engine says "${verdictOf(own)}".`,
      )
      process.exitCode = 1
      return subject
    }
    const [first, ...rest] = subject.header.filter((line) => !line.startsWith('changes:'))
    return { ...subject, header: [first, ...changesOf(own).map((change) => `changes: ${change}`), ...rest] }
  })
  writeFileSync(file, introduction + cases.map(formatCase).join('\n'))
}
