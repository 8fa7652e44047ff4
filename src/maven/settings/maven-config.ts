import { existsSync, readFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { decodeText } from '../../support/text.js'

/** What `.mvn/maven.config` and MAVEN_ARGS say about settings. */
export interface MavenConfig {
  /** The folder that holds `.mvn`. */
  readonly root: string
  readonly settings: string | undefined
  readonly globalSettings: string | undefined
  readonly properties: ReadonlyMap<string, string>
}

export function readMavenConfig(projectDir: string, env: NodeJS.ProcessEnv): MavenConfig {
  const root = findRoot(resolve(projectDir)) ?? resolve(projectDir)
  const file = join(root, '.mvn', 'maven.config')
  const config = existsSync(file) ? decodeText(readFileSync(file)).replace(/^\s*#.*/gm, '') : ''
  const text = `${config}\n${env.MAVEN_ARGS ?? ''}`
  const definitions = valuesOf(text, '-D', '--define').map((definition) => definition.split(/=(.*)/))
  return {
    root,
    settings: valuesOf(text, '-s', '--settings').at(-1),
    globalSettings: valuesOf(text, '-gs', '--global-settings').at(-1),
    properties: new Map(definitions.map(([name = '', value = 'true']) => [name, value])),
  }
}

function findRoot(folder: string): string | undefined {
  if (existsSync(join(folder, '.mvn'))) return folder
  return dirname(folder) === folder ? undefined : findRoot(dirname(folder))
}

/** A value ends with its line or at the next option, which suits Maven before and after 3.9 alike. */
function valuesOf(text: string, short: string, long: string): string[] {
  const option = new RegExp(`(?<!\\S)(?:${long}(?:=|\\s+)|${short}=?\\s*)(.+?)(?=\\s+-|\\s*$)`, 'gm')
  return [...text.matchAll(option)].map(([, value = '']) => value.replace(/^"(.*)"$/, '$1'))
}
