import { expect, test } from '@jest/globals'
import { resolve } from 'node:path'
import type { DescribedModule } from '../../src/build/description.js'
import { selectModules } from '../../src/build/selection.js'
import { buildOptions } from './options.js'

const root = resolve('/project')
const unpublished = { kind: 'unpublished', reason: 'deploy skipped' } as const

function module(artifact: string, path: string, skip?: DescribedModule['skip']): DescribedModule {
  return { id: artifact, group: 'com.acme', artifact, directory: resolve(root, path), skip }
}

const reactor = [
  module('parent', '.', { kind: 'pom', reason: 'pom packaging' }),
  module('lamp-core', 'core'),
  module('lamp-led', 'bulbs/led'),
  module('lamp-demo', 'bulbs/demo', unpublished),
]

const select = (modules: string[], all = reactor) => selectModules(all, buildOptions(root, { modules }))

test.each([
  [[], ['lamp-core', 'lamp-led']],
  [['lamp-core'], ['lamp-core']],
  [[':lamp-core'], ['lamp-core']],
  [['com.acme:lamp-led'], ['lamp-led']],
  [['./bulbs/led/'], ['lamp-led']],
  [
    ['bulbs\\led', 'core'],
    ['lamp-core', 'lamp-led'],
  ],
  [['bulbs/*'], ['lamp-led']],
  [['lamp-{core,led}'], ['lamp-core', 'lamp-led']],
  [['!core'], ['lamp-led']],
  [['lamp-*', '!*-led'], ['lamp-core']],
  [['lamp-demo'], ['lamp-demo']],
  [['parent'], []],
])('modules %j checks %j', async (modules, artifacts) => {
  const { chosen, skipped } = await select(modules)
  expect(chosen.map(({ artifact }) => artifact)).toEqual(artifacts)
  expect(chosen.length + skipped.length).toBe(reactor.length)
})

test.each(['lamp', 'org.other:lamp-core', 'led', 'fixtures/*', '!lamp-cor'])(
  '%s matches nothing',
  async (pattern) => {
    await expect(select(['core', pattern])).rejects.toThrow(`No module matches "${pattern}"`)
  },
)

test('a build that deploys nothing is checked in full, with a warning', async () => {
  const { chosen, warnings } = await select([], [reactor[0], reactor[3]])
  expect(chosen).toEqual([reactor[3]])
  expect(warnings).toEqual([expect.stringContaining('Every JAR module skips deployment')])
})
