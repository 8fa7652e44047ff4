import { describe, expect, test } from '@jest/globals'
import { chmodSync } from 'node:fs'
import { join } from 'node:path'
import { findLauncher, shellCommand } from '../../src/build/process/launcher.js'
import { runCommand } from '../../src/build/process/process.js'
import { tempFolder, writeFiles } from '../support/files.js'

function folderWith(files: Record<string, string>, executable: string[] = []) {
  const folder = writeFiles(tempFolder('with space'), files)
  for (const file of executable) chmodSync(join(folder, file), 0o755)
  return folder
}

const empty = (...names: string[]) => Object.fromEntries(names.map((name) => [name, '']))
const installed = (...names: string[]) => ({ PATH: folderWith(empty(...names), names) })

test.each([
  [['pom.xml', 'mvnw'], 'maven', 'mvnw'],
  [['pom.xml'], 'maven', 'mvn'],
  [['pom.xml', 'build.gradle', 'gradlew'], 'maven', 'mvn'],
  [['build.gradle.kts', 'gradlew', 'mvnw'], 'gradle', 'gradlew'],
  [['settings.gradle'], 'gradle', 'gradle'],
])('%j is built by %s, with %s', (files, tool, label) => {
  const launcher = findLauncher(folderWith(empty(...files)), installed('mvn', 'gradle'), 'linux')
  expect(launcher).toMatchObject({ tool, command: { label } })
})

test('a wrapper above the project counts within the repository, and not beyond it', () => {
  const root = folderWith(empty('mvnw', 'lib/pom.xml', '.git/HEAD', 'other/.git', 'other/pom.xml'))
  expect(findLauncher(join(root, 'lib'), installed('mvn'), 'linux').command.label).toBe('mvnw')
  expect(findLauncher(join(root, 'other'), installed('mvn'), 'linux').command.label).toBe('mvn')
})

test('MAVEN_HOME serves where PATH has no mvn', () => {
  const MAVEN_HOME = folderWith(empty('bin/mvn'), ['bin/mvn'])
  const { command } = findLauncher(folderWith(empty('pom.xml')), { MAVEN_HOME }, 'linux')
  expect(command.program).toBe(join(MAVEN_HOME, 'bin/mvn'))
})

test('Windows takes the batch files', () => {
  const maven = folderWith(empty('pom.xml', 'mvnw', 'mvnw.cmd'))
  const gradle = folderWith(empty('build.gradle', 'gradlew', 'gradlew.bat'))
  const { PATH: Path } = installed('mvn', 'mvn.cmd')
  expect(findLauncher(maven, {}, 'win32').command.program).toBe(join(maven, 'mvnw.cmd'))
  expect(findLauncher(gradle, {}, 'win32').command.program).toBe(join(gradle, 'gradlew.bat'))
  expect(findLauncher(folderWith(empty('pom.xml', 'mvnw')), { Path }, 'win32').command.program).toBe(
    join(Path, 'mvn.cmd'),
  )
})

test('a missing tool or build file is named, with the remedy', () => {
  expect(() => findLauncher(folderWith(empty('pom.xml')), {})).toThrow(/neither mvnw .* nor mvn on PATH/)
  expect(() => findLauncher(folderWith({}), process.env)).toThrow(/no pom\.xml.*working-directory/)
})

const script = '#!/bin/sh\nif true; then\n  echo "$0|$1"\nfi\n'
test.each([
  ['as it should be', script, ['mvnw']],
  ['that is not executable', script, []],
  ['with CRLF', script.replaceAll('\n', '\r\n'), ['mvnw']],
  ['with a byte-order mark', `\uFEFF${script}`, ['mvnw']],
  ['that needs bash', '#!/usr/bin/env bash\r\nall=("$0" "$1")\r\necho "${all[0]}|${all[1]}"\r\n', []],
])('a wrapper %s runs, and knows its own path', async (_, mvnw, executable) => {
  const folder = folderWith({ mvnw, 'pom.xml': '' }, executable)
  const { command } = findLauncher(folder, process.env)
  const ending = await runCommand({ ...command, args: [...command.args, 'a b'] }, folder, process.env)
  expect(ending).toEqual({ failure: undefined, output: `${join(folder, 'mvnw')}|a b\n` })
})

describe('a shell command', () => {
  test.each(['echo one\r\nfalse\r\necho two', 'echo one; false | cat; echo two'])(
    '%j stops at the failure',
    async (text) => {
      const ending = await runCommand(shellCommand(text, process.env), tempFolder(), process.env)
      expect(ending).toEqual({ failure: 'exit status 1', output: 'one\n' })
    },
  )

  test('is one line for cmd on Windows', () => {
    expect(shellCommand('./mvnw clean\r\n\r\n./mvnw -f ./lib package\n', {}, 'win32')).toMatchObject({
      program: '.\\mvnw clean && .\\mvnw -f ./lib package',
      shell: true,
    })
  })
})
