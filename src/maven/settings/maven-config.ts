import { existsSync, readFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { decodeText } from '../../support/text.js'
import { jvmProperties } from './home.js'
import { installedMavenVersion } from './installations.js'

/** What the project's `.mvn` folder and Maven's variables say about settings. */
export interface MavenConfig {
  /** The folder that holds `.mvn`. */
  readonly root: string
  /** The files that `-s`, `-ps` and `-gs` name. */
  readonly userSettings: string | undefined
  readonly projectSettings: string | undefined
  readonly installationSettings: string | undefined
  /** What `-D` sets, for Maven or its JVM. */
  readonly properties: ReadonlyMap<string, string>
  /** Java's `user.home`, where an option sets it. */
  readonly userHome: string | undefined
  /** The wrapper's Maven, or else the installed one, is version 4 or later. */
  readonly isMaven4: boolean
}

export function readMavenConfig(projectDir: string, env: NodeJS.ProcessEnv): MavenConfig {
  const root = findRoot(resolve(projectDir)) ?? resolve(projectDir)
  const read = (name: string) => {
    const file = join(root, '.mvn', name)
    return existsSync(file) ? decodeText(readFileSync(file)).replace(/^\s*#.*/gm, '') : ''
  }
  const args = `${read('maven.config')}\n${env.MAVEN_ARGS ?? ''}`
  const ofJvm = jvmProperties(env, read('jvm.config'))
  const ofMaven = valuesOf(args, '-D', '--define').map((definition) => {
    const [name = '', value = 'true'] = definition.split(/=(.*)/)
    return [name, value] as const
  })
  const wrapper = read('wrapper/maven-wrapper.properties')
  const version =
    /^\s*distributionUrl\b.*apache-maven-(\d+)/m.exec(wrapper)?.[1] ?? installedMavenVersion(env)
  return {
    root,
    userSettings: valuesOf(args, '-s', '--settings').at(-1),
    projectSettings: valuesOf(args, '-ps', '--project-settings').at(-1),
    installationSettings: valuesOf(args, '-[gi]s', '--(?:global|install)-settings').at(-1),
    properties: new Map([...ofJvm, ...ofMaven]),
    userHome: ofJvm.get('user.home'),
    isMaven4: parseInt(version ?? '') >= 4,
  }
}

function findRoot(folder: string): string | undefined {
  if (existsSync(join(folder, '.mvn'))) return folder
  return dirname(folder) === folder ? undefined : findRoot(dirname(folder))
}

/** A value ends with its line or at the next option. That suits Maven 3.9, with one argument a line, and earlier ones. */
function valuesOf(text: string, short: string, long: string): string[] {
  const option = new RegExp(`(?<!\\S)(?:${long}(?:=|\\s+)|${short}=?\\s*)(.+?)(?=\\s+-|\\s*$)`, 'gm')
  return [...text.matchAll(option)].map(([, value = '']) => value.replace(/^"(.*)"$/, '$1'))
}
