// The whole check, on random projects, policies and pull requests, with real JARs, Git and a repository on loopback.
import { afterAll, beforeAll, expect, test } from '@jest/globals'
import fc from 'fast-check'
import { checkProject } from '../../src/check/project.js'
import { memo } from '../../src/support/memo.js'
import { silent } from '../../src/support/progress.js'
import { writeFiles } from '../support/files.js'
import { fuzzing } from '../support/fuzzing.js'
import { zip } from '../support/java.js'
import { gitRepository } from '../support/maven-project.js'
import { homeWithSettings, startMavenRepository, type MavenRepository } from '../support/maven-repository.js'
import { classesOf, jarOf, javaClass, only, policyFile } from './lamp.js'
import { projects, type Project } from './projects.js'
import { label, waysOut, type WayOut } from './ways-out.js'

/** Release number n has the types `Since0` to `Since`n. `Draft` is on the base and in no release. */
const since = (last: number) => Array.from({ length: last + 1 }, (_, index) => `acme.Since${index}`)
const classes = (types: string[]) =>
  only(
    classesOf(Object.assign({}, ...[...since(5), 'acme.Lamp', 'acme.Draft'].map((name) => javaClass(name)))),
    'acme.Lamp',
    ...types,
  )

let repository: MavenRepository
let artifacts = 0
const env = { ...process.env, ...homeWithSettings('') }
beforeAll(async () => void (repository = await startMavenRepository()))
afterAll(() => repository.close())

const basePolicies = fc.constantFrom('', 'extends: strict', 'shared-version: true', 'accept-in-patch: false')
const checkoutOf = memo((policy: string) => gitRepository(policyFile(`${policy}\n`)))

const policyEdits = fc.constantFrom(
  undefined,
  undefined,
  'default: internal',
  'promises: [{ package: acme, promise: internal }]',
  "promises: [{ type: 'Since*', protects: implementers }]",
  "rules: { '*-removed': patch }",
  'modules: [other]',
  'baseline: OLDEST',
  'conventions: { deprecate-before-removal: error }',
)

interface PullRequest {
  readonly base: string[]
  readonly head: string[]
  readonly basePolicy: string
  readonly policy?: string
  readonly version?: string
  readonly isLabelled?: boolean
}

/** Publishes the project's releases, and gives a function that checks a pull request to it. */
async function published({ releases, declared, history }: Project) {
  const name = `com.acme:lamp${artifacts++}`
  for (const [index, release] of releases.entries())
    repository.publish(`${name}:${release}`, { jar: await zip(classes(since(index))) })
  return async ({
    base,
    head,
    basePolicy,
    policy = basePolicy,
    version = declared,
    isLabelled,
  }: PullRequest) =>
    checkProject({
      directory: writeFiles(checkoutOf(basePolicy), policyFile(`${policy.replace('OLDEST', releases[0])}\n`)),
      jars: [await jarOf(`${name}:${version}`, classes(head))],
      base: { branch: 'main', sha: 'HEAD^0', jars: [await jarOf(`${name}:${declared}`, classes(base))] },
      branches: { target: history.branch, default: history.defaultBranch },
      acceptedBy: async () => (isLabelled ? label : undefined),
      modules: [],
      repositories: [repository.url],
      failOn: 'major',
      env,
      progress: silent,
    })
}

function following(pull: PullRequest, { name, versionOf, paste }: WayOut): PullRequest {
  const policy = `${pull.policy ?? pull.basePolicy}\n${paste}`
  return { ...pull, policy, version: versionOf('') ?? pull.version, isLabelled: name === 'label' }
}

const hasConvention = (policy: string | undefined) => policy?.startsWith('conventions')

test('removing released API passes only by a true major version, the label or an entry with a reason', async () => {
  const edits = policyEdits.filter((policy) => !hasConvention(policy))
  await fc.assert(
    fc.asyncProperty(
      projects,
      basePolicies,
      edits,
      fc.boolean(),
      async (project, basePolicy, policy, isLowered) => {
        const check = await published(project)
        const { follows, releases, isTrueMajor } = project
        const version = isLowered && follows > 0 ? `${releases[0]}-SNAPSHOT` : undefined
        const pull = { base: since(follows), head: since(follows - 1), basePolicy, policy, version }
        const report = await check(pull)
        // Against an older pin of the pull request's own, even a true major version may be too far ahead.
        const ofTrueMajor = policy?.includes('OLDEST') ? ['pass', 'fail'] : ['pass']
        expect(isTrueMajor && !version ? ofTrueMajor : ['fail']).toContain(report.outcome)
        if (report.outcome === 'pass') return
        for (const way of waysOut(report).filter(({ name }) => name === 'entry'))
          expect((await check(following(pull, way))).outcome).toBe('fail')
        for (const way of waysOut(report, 'It never worked.'))
          expect([way, (await check(following(pull, way))).outcome]).toEqual([way, 'pass'])
      },
    ),
    fuzzing(40),
  )
}, 3_000_000)

test('a pull request that changes no API never fails, whatever its base has broken and it does to the policy', async () => {
  await fc.assert(
    fc.asyncProperty(
      projects,
      basePolicies,
      policyEdits,
      fc.nat(6),
      async (project, basePolicy, policy, broken) => {
        const types = [...since(project.follows).filter((_, index) => index !== broken), 'acme.Draft']
        const report = await (await published(project))({ base: types, head: types, basePolicy, policy })
        expect(report).toMatchObject({ outcome: 'pass', level: 'patch' })
      },
    ),
    fuzzing(60),
  )
}, 3_000_000)
