import { beforeEach, expect, test } from '@jest/globals'
import { changesOf, withRepository } from '../lamp.js'
import { branch } from '../pull-request.js'
import { aggregator, moduleFiles, reactor, releaseReactor, typeIn } from '../reactor.js'

const setup = withRepository()
beforeEach(() => releaseReactor(setup, ['core', 'extra'], {}))

/** Only the profile `release`, which may have more `elements`, builds lamp-extra. */
function project(elements = '') {
  const profile = `<profile><id>release</id><modules><module>extra</module></modules>${elements}</profile>`
  return reactor(['core', 'extra'], aggregator(['core'], { elements: `<profiles>${profile}</profiles>` }))
}

const breaking = moduleFiles('extra', typeIn('extra'))
const check = (...sides: Parameters<typeof branch>) => setup.check(branch(...sides), '--base', 'main')

test('a module that the pull request leaves alone is listed, and not built', async () => {
  const { status, report, stderr } = await check(project(), { 'extra/README.md': 'More.' })
  expect([status, stderr.includes('Building again')]).toEqual([0, false])
  expect(report.skipped).toContainEqual({
    name: 'com.acme:lamp-extra',
    reason: expect.stringContaining('profile'),
  })
})

test('one that it edits is built under its profile', async () => {
  const { module } = await check(project(), breaking)
  expect(changesOf(module('lamp-extra'))).toEqual(['method-removed on() blocking'])
})

test('one that it deletes is removed', async () => {
  const { module } = await check(project(), { ...aggregator(['core']), extra: null })
  expect(changesOf(module('lamp-extra'))).toEqual(['module-removed com.acme:lamp-extra blocking'])
})

test('one that does not build could not be checked, and the others get their verdicts', async () => {
  const { status, report, module } = await check(project(), {
    'extra/src/main/java/acme/extra/Type.java': 'not Java',
  })
  expect([status, module('lamp-core').baselineVersion]).toEqual([2, '1.0.0'])
  expect(report.warnings).toEqual([expect.stringMatching(/fails with -P release.*Type\.java/)])
})

test('a profile for another JDK is not forced', async () => {
  const { status, module, stderr } = await check(project('<activation><jdk>1.4</jdk></activation>'), breaking)
  expect([status, stderr.includes('Building again')]).toEqual([2, false])
  expect(module('lamp-extra').error?.message).toContain('Activate that profile')
})
