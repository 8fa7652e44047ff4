import { expect, test } from '@jest/globals'
import { tempFolder, writeFiles } from '../support/files.js'
import { zip } from '../support/java.js'
import { changesOf, classesOf, lamp, withRepository } from './lamp.js'

const { repository, check } = withRepository()

const aar = async (...methods: string[]) =>
  zip({ 'AndroidManifest.xml': '<manifest/>', 'classes.jar': await zip(classesOf(lamp(...methods))) })

test.each([
  ['a release', []],
  ['a file', ['--baseline', 'lamp-1.4.2.aar']],
])('an AAR that a pattern finds is checked against %s', async (_, flags) => {
  const released = await aar('on', 'dim')
  repository().publish('com.acme:lamp:1.4.2', {
    pom: '<packaging>aar</packaging>',
    files: { '.aar': released },
  })
  const directory = writeFiles(tempFolder(), {
    'lamp-1.4.2.aar': released,
    'outputs/lamp-1.4.3.aar': await aar('on'),
  })
  const { module } = await check(directory, '--jar', 'outputs/*.aar', '--artifact', 'com.acme:lamp', ...flags)
  expect(module('lamp')).toMatchObject({ baselineVersion: '1.4.2', version: '1.4.3' })
  expect(changesOf(module('lamp'))).toEqual(['method-removed dim() blocking'])
})
