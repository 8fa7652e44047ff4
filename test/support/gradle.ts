// The two Gradles that the tests run, offline, and pieces of build scripts.
import { delimiter, join } from 'node:path'
import { gradleBin } from '../../scripts/gradle/install.js'
import { toolJars } from '../../scripts/maven-tools.js'
import { tempFolder, writeFiles } from './files.js'
import { quickJvm } from './java.js'
import { mainSources } from './maven-project.js'

const variables = {
  // All test files share it, and so Gradle compiles each script once.
  GRADLE_USER_HOME: writeFiles(join(process.env.JARGATE_TEST_SCRATCH ?? tempFolder(), 'gradle-home'), {
    'init.d/offline.gradle': 'gradle.startParameter.offline = true',
  }),
  GRADLE_OPTS: quickJvm.join(' '),
}

/** The one on PATH, which is 4.4 on Debian and Ubuntu. */
export const systemGradle = { name: "the system's Gradle", env: variables }
export const gradle8 = {
  name: 'Gradle 8',
  env: { ...variables, PATH: gradleBin + delimiter + process.env.PATH },
}
export const gradles = [systemGradle, gradle8]

/** The sources of a project that has one class, NAME.Type. */
export function typeIn(name: string, header = '', members = '') {
  const source = `package ${name}; public class Type ${header} { ${members} }`
  return mainSources({ [`${name}/Type.java`]: source }, name)
}

export function publication(body = 'from components.java') {
  return `apply plugin: 'maven-publish'
    publishing { publications { maven(MavenPublication) { ${body} } } }\n`
}

/** The JARs of these tools of test/tools.json, as a Groovy expression. */
export function filesOf(...tools: string[]) {
  return `files(${JSON.stringify(tools.flatMap(toolJars)).replaceAll('$', '\\$')})`
}
