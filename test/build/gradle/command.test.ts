import { expect, test } from '@jest/globals'
import { forShortBuild, withInitScript } from '../../../src/build/gradle/gradle.js'
import { tempFolder, writeFiles } from '../../support/files.js'
import { buildOptions } from '../options.js'

test.each([
  ['./gradlew jar', './gradlew + jar'],
  ['cd gradle && gradle jar', 'cd gradle && gradle + jar'],
  [
    'A=1 B="x y" sh ../gradlew clean\n"/my tools/gradle" jar',
    'A=1 B="x y" sh ../gradlew + clean\n"/my tools/gradle" + jar',
  ],
  ['.\\gradlew.bat jar', '.\\gradlew.bat + jar'],
  ['chmod +x gradlew; ./gradlew', 'chmod +x gradlew; ./gradlew +'],
  ['HOME=/opt/gradle make gradle', 'HOME=/opt/gradle make gradle'],
  ['gradle/build.sh', 'gradle/build.sh'],
])('the init script goes after each call of Gradle in %j', (command, expected) => {
  const { script } = withInitScript(command, tempFolder(), 'linux')
  expect(script.replace(/-I "\$JARGATE_INIT_SCRIPT"( -Dorg\S+=false)+/g, '+')).toBe(expected)
})

test.each([
  [{}, '-XX:TieredStopAtLevel=1 -Xss2m'],
  [{ 'settings.gradle.kts': 'include("core")' }, undefined],
  [{ 'src/main/kotlin/Lamp.kt': '' }, undefined],
])('only one project of Java goes without the optimising compiler: with %j', (files, expected) => {
  const directory = writeFiles(tempFolder(), { 'src/main/java/Lamp.java': '', ...files })
  const options = buildOptions(directory, { env: { JAVA_TOOL_OPTIONS: '-Xss2m' } })
  expect(forShortBuild(options).JAVA_TOOL_OPTIONS).toBe(expected)
})
