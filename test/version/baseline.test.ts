import { expect, test } from '@jest/globals'
import { chooseBaseline } from '../../src/version/baseline.js'

const plain = '1.10.0 1.4.2 2.0.0-RC1 2.1.0 1.9.0 2.0.0 3.0.0-M1 3.0.0-SNAPSHOT'
const guava = 'r09 23.0 32.1.3-jre 33.0.0-jre 33.0.0-android 33.1.0-android 33.1.0-jre'
const collections = '3.2.1 3.2.2 20030418.083655 20031027.000000 20040616'

test.each([
  ['the highest release', '2.2.0-SNAPSHOT', plain, '2.1.0'],
  ['a maintenance branch', '1.10.1-SNAPSHOT', plain, '1.10.0'],
  ['a version that was not raised', '1.9.0', plain, '1.9.0'],
  ['the snapshot of a released version', '2.0-SNAPSHOT', plain, '2.0.0'],
  ['a release before a pre-release', '3.0.0-SNAPSHOT', plain, '2.1.0'],
  ['a pre-release where nothing else exists', '1.0.0-SNAPSHOT', '1.0.0-M10 1.0.0-M2', '1.0.0-M10'],
  ['words that Maven puts above a release', '2.0.0', '1.0 2.0.0-preview1 2.0.0-ea 2.0.0-dev', '1.0'],
  ['the same flavour', '33.0.1-android-SNAPSHOT', guava, '33.0.0-android'],
  ['a flavour with a number', '12.6.0.jre8', '12.4.1.jre8 12.4.1.jre11 12.5.0.jre8-preview', '12.4.1.jre8'],
  ['no flavour', '1.7.0', '1.6.0 1.6.1-native-mt', '1.6.0'],
  ["a branch's name", '1.5.0-dimmer-SNAPSHOT', '1.4.2 1.4.2-jakarta', '1.4.2'],
  ['a flavour that every release has', '6.8.0-SNAPSHOT', '6.7.0.202309050840-r', '6.7.0.202309050840-r'],
  ['a vendor build', '1.1-acme-2', '1.1 1.0-acme-1 1.1-acme-1', '1.1-acme-1'],
  ['Final', '4.1.101.Final-SNAPSHOT', '4.1.99.Final 4.1.100.Final 5.0.0.Alpha2', '4.1.100.Final'],
  ['GA', '3.30.0-SNAPSHOT', '3.28.0-GA 3.29.0-GA', '3.29.0-GA'],
  ['build metadata', '4.3.5-SNAPSHOT+someone', '4.3.4 4.4', '4.3.4'],
  ['stray dates', '3.3-SNAPSHOT', collections, '3.2.2'],
  ['dates throughout', '20250107', '20231013 20240303 20250517', '20240303'],
  ['a first date', '20250107', '1.0 1.1', '1.1'],
])('%s: %s', (_, declared, releases, version) => {
  expect(chooseBaseline(declared, releases.split(' '))?.version).toBe(version)
})

test.each([
  [undefined, plain, '2.1.0'],
  ['unspecified', plain, '2.1.0'],
  ['HEAD-SNAPSHOT', '1.0 1.0-jakarta', '1.0'],
  ['${revision}', plain, '2.1.0'],
  ['0.0.0-SNAPSHOT', plain, '2.1.0'],
  ['999-SNAPSHOT', plain, '2.1.0'],
  ['999-SNAPSHOT', collections, '3.2.2'],
  ['HEAD-SNAPSHOT', '20231013 20240303', '20240303'],
  ['HEAD-SNAPSHOT', guava, '33.1.0-jre'],
  ['HEAD-android-SNAPSHOT', guava, '33.1.0-android'],
  ['999.0.0-HEAD-jre-SNAPSHOT', guava, '33.1.0-jre'],
  ['3.0.0', '1.4.2', '1.4.2'],
])('the placeholder %s takes the newest of %s', (declared, releases, version) => {
  expect(chooseBaseline(declared, releases.split(' '))).toEqual({ version, placeholder: true })
})

test.each([
  ['2.0.0-SNAPSHOT', '1.4.2'],
  ['1.0.0', '0.3.0'],
  ['20250107', '20240303'],
])('%s after %s is no placeholder', (declared, version) => {
  expect(chooseBaseline(declared, [version])).toEqual({ version, placeholder: false })
})

test('snapshots are no releases', () => {
  expect(chooseBaseline('1.0', [])).toBeUndefined()
  expect(chooseBaseline('1.0', ['0.9-SNAPSHOT', '0.9-20260102.030405-6'])).toBeUndefined()
})
