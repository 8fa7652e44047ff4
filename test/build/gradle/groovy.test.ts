// No Gradle that the tests run has a Groovy later than 3, so Groovy 5 compiles the script by itself.
import { expect, test } from '@jest/globals'
import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { gradleBin, gradleVersion } from '../../../scripts/gradle/install.js'
import { toolJars } from '../../../scripts/maven-tools.js'
import { openArchive } from '../../../src/archive/archive.js'
import { writeInitScript } from '../../../src/build/gradle/init-script.js'
import { tempFolder, writeFiles } from '../../support/files.js'
import { quickJvm } from '../../support/java.js'

const gradleApi = join(gradleBin, '..', 'jars', `gradle-api-${gradleVersion}.jar`)

test('Groovy 5 compiles the init script', () => {
  const imports = Buffer.from(openArchive(gradleApi).read('default-imports.txt') ?? []).toString()
  const script = readFileSync(writeInitScript(tempFolder()), 'utf8')
  const used = imports
    .split('\n')
    .filter((line) =>
      /^import org\.gradle\.api(\.(artifacts|execution|file|invocation|plugins|provider|publish\.maven|tasks)\b.*)?\.\*/.test(
        line,
      ),
    )
  const folder = writeFiles(tempFolder(), { 'Init.groovy': `${used.join(';')};${script}` })
  const classpath = [...toolJars('groovy'), gradleApi].join(delimiter)
  const compiler = 'org.codehaus.groovy.tools.FileSystemCompiler'
  const run = spawnSync('java', [...quickJvm, '-cp', classpath, compiler, '-d', 'out', 'Init.groovy'], {
    cwd: folder,
    encoding: 'utf8',
  })
  expect(run.stderr).toBe('')
  expect(readdirSync(join(folder, 'out'))).toContain('Session.class')
})
