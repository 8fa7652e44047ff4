import { beforeAll, expect, test } from '@jest/globals'
import { join } from 'node:path'
import { openClasspath } from '../../../src/classfile/classpath.js'
import { openLibrary } from '../../../src/classfile/library.js'
import { compareLibraries } from '../../../src/diff/compare.js'
import { openJdks } from '../../../src/jdk/jdk.js'
import { highest } from '../../../src/model/level.js'
import type { Change } from '../../../src/model/report.js'
import { judgeModule } from '../../../src/policy/judge.js'
import { headerValues, packageOf, readCases, type Case } from '../../cases/case-file.js'
import { policyOf } from '../../policy/policy-file.js'
import { projectRoot } from '../../support/product.js'
import type { Toolchain } from './compilers.js'
import { judgeCases, type Judged } from './oracle.js'

export function casesIn(...files: string[]) {
  return readCases(files.map((file) => join(projectRoot, 'test/languages', file)))
}

export async function reportOn(judged: Omit<Judged, 'breaksOf'>, policy: string, exhaustive = false) {
  const edition = (path: string) => ({
    library: openLibrary(path),
    dependencies: openClasspath(judged.classpath),
  })
  const none = async () => undefined
  return judgeModule({
    name: 'cases',
    comparison: compareLibraries(edition(judged.old), edition(judged.new), openJdks(), { exhaustive }),
    policy: await policyOf(policy),
    oldSources: none,
    newSources: none,
  })
}

export function changesIn(name: string, changes: readonly Change[]) {
  return changes.filter(({ type, subject, alsoIn = [] }) =>
    [type ?? subject, ...alsoIn].some((each) => each?.startsWith(`${packageOf(name)}.`)),
  )
}

/** As a `changes` line has it. A change that all cases share is listed by its rule alone. */
function lineOf({ rule, type, subject, member }: Change) {
  if (rule === 'null-marking-adopted') return rule
  return `${rule} ${(type ?? subject)?.replace(/.*\./, '')}${member ? `.${member}` : ''}`
}

/** Declares the tests of a file of cases. `kinds` are the breaks that the toolchain can show. */
export function testCases(
  cases: readonly Case[],
  toolchain: () => Toolchain,
  policy: string,
  kinds = ['binary', 'source'],
) {
  let judged: Judged
  let changes: readonly Change[]

  beforeAll(async () => {
    judged = judgeCases(cases, toolchain())
    changes = (await reportOn(judged, policy)).changes
  }, 900_000)

  test.each(cases.map((each) => [each.name, each] as const))('%s', (name, subject) => {
    const [expected] = headerValues(subject, 'expect')
    const own = changesIn(name, changes)
    const breaks = kinds.filter((kind) => own.some((change) => change.breaks.includes(kind)))
    expect({
      client: judged.breaksOf(name),
      verdict: [highest(own.map(({ level }) => level)), ...breaks].join(' '),
      changes: own.map(lineOf).sort(),
    }).toEqual({
      client: expected.replace(/^\w+ ?/, ''),
      verdict: expected,
      changes: headerValues(subject, 'changes').sort(),
    })
  })

  test('the short cuts change nothing', async () => {
    expect((await reportOn(judged, policy, true)).changes).toEqual(changes)
  })

  test('a version against itself gives nothing, even with no short cuts', async () => {
    expect(await reportOn({ ...judged, old: judged.new }, policy, true)).toMatchObject({
      changes: [],
      warnings: [],
    })
  })

  return () => judged
}
