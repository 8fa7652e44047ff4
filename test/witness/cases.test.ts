import { beforeAll, expect, test } from '@jest/globals'
import { join } from 'node:path'
import type { Witness } from '../../src/model/report.js'
import { groupBy } from '../../src/support/group-by.js'
import type { Break } from '../../src/witness/drafts.js'
import { proverFor } from '../../src/witness/prover/prover.js'
import { proveWitnesses, writeWitnesses } from '../../src/witness/witnesses.js'
import { readCases } from '../cases/case-file.js'
import { comparisonBetween } from '../cases/engine.js'
import { judgeCases } from '../cases/oracle.js'

let results: { name: string; rule: string; breaks: Break['breaks']; unasked?: Witness; witness?: Witness }[]

beforeAll(async () => {
  const { folder } = await judgeCases(readCases())
  const { findings, versions } = comparisonBetween(folder, 'old', 'new')
  const broken = findings.filter(({ impacts }) => impacts.length > 0)
  const breaks = [...groupBy(broken, ({ cause }) => cause).values()].map((group) => ({
    findings: group,
    breaks: (['binary', 'source'] as const).filter((kind) =>
      group.some(({ impacts }) => impacts.some((each) => each.kind === kind)),
    ),
  }))
  const classpath = (jar: string) => [join(folder, jar), join(folder, 'dep.jar')]
  const prover = proverFor({ old: classpath('old.jar'), new: classpath('new.jar') }, process.env)
  const [unasked, proven] = [writeWitnesses(versions, breaks), await proveWitnesses(versions, breaks, prover)]
  results = breaks.map(({ findings: [first], breaks }, index) => ({
    name: (first.old ?? first.new)!.type.split('.')[1].replaceAll('_', '-'),
    rule: first.rule,
    breaks,
    unasked: unasked[index],
    witness: proven[index],
  }))
}, 600_000)

test('every break of every case is proven, but for those that take more than JDK 17 and linking', () => {
  const open = results.filter(({ witness, breaks }) => witness?.proven.length !== breaks.length)
  // A record pattern needs Java 21, and the JVM misses native code only when it calls the method.
  const beyond = ['record-components-changed', 'method-now-native']
  expect(open.filter(({ rule }) => !beyond.includes(rule))).toEqual([])
  expect(results.length - open.length).toBeGreaterThan(400)
})

test('without a proof every break has a witness, and nine in ten have the one that a proof settles on', () => {
  expect(results.filter(({ unasked }) => unasked?.proven.length !== 0)).toEqual([])
  const same = results.filter(({ unasked, witness }) => unasked?.source === witness?.source)
  expect(same.length / results.length).toBeGreaterThan(0.9)
})
