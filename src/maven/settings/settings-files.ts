import { existsSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { CheckError, messageOf } from '../../support/errors.js'
import { readXml, type XmlNode } from '../xml.js'
import { accountHome, userHomes } from './home.js'
import { mavenHomes } from './installations.js'
import type { MavenConfig } from './maven-config.js'

/** The user's, the project's and the installation's settings, in that order, with their properties expanded. */
export function settingsFiles(projectDir: string, config: MavenConfig, env: NodeJS.ProcessEnv): XmlNode[] {
  const homes = userHomes(env, config.userHome)
  const properties = new Map([
    ['user.home', accountHome(env)],
    ['maven.multiModuleProjectDirectory', config.root],
    ['session.rootDirectory', config.root],
    ...config.properties,
  ])
  // A pull request can bring its own settings, which must not reach the action's inputs and tokens.
  const valueOf = (name: string) =>
    /^env\.(?!INPUT_|ACTIONS_)/i.test(name) ? env[name.slice(4)] : properties.get(name)
  const expand = (text: string) =>
    text.replace(/\$\{([^${}]+)\}/g, (all, name: string) => valueOf(name) ?? all)
  const expandAll = ({ name, text, children }: XmlNode): XmlNode => ({
    name,
    text: expand(text).trim(),
    children: children.map(expandAll),
  })
  const locate = (given: string) => {
    const paths = [projectDir, config.root].map((folder) => resolve(folder, expand(given)))
    const found = paths.find((path) => existsSync(path))
    if (found) return found
    throw new CheckError(`${paths[0]} does not exist. Correct its path in .mvn/maven.config or MAVEN_ARGS.`)
  }
  const settingsIn = (folders: readonly string[], subfolder: string) =>
    folders.map((folder) => join(folder, subfolder, 'settings.xml')).filter((path) => existsSync(path))
  const read = (given: string | undefined, defaults: readonly string[]) =>
    (given === undefined ? defaults : [locate(given)]).map((path) => expandAll(readSettingsFile(path)))

  const ofProject = config.isMaven4 ? read(config.projectSettings, settingsIn([config.root], '.mvn')) : []
  return [
    ...read(config.userSettings, settingsIn(homes, '.m2')),
    ...ofProject.map(withoutLogins),
    ...read(config.installationSettings, settingsIn(mavenHomes(env), 'conf').slice(0, 1)),
  ]
}

/** The path of settings-security.xml, whether or not it exists. */
export function securityFile(config: MavenConfig, env: NodeJS.ProcessEnv): string {
  const given = config.properties.get('settings.security')
  if (given) return resolve(config.root, given)
  const paths = userHomes(env, config.userHome).map((home) => join(home, '.m2', 'settings-security.xml'))
  return paths.find((path) => existsSync(path)) ?? paths[0] ?? ''
}

/** Maven 4 ignores proxies, user names and passwords in a project's settings. */
function withoutLogins(node: XmlNode): XmlNode {
  const kept = node.children.filter(({ name }) => !['proxies', 'username', 'password'].includes(name))
  return { ...node, children: kept.map(withoutLogins) }
}

function readSettingsFile(path: string): XmlNode {
  try {
    return readXml(readFileSync(path), path, 'settings')
  } catch (error) {
    throw new CheckError(`Correct or remove Maven's settings file. ${messageOf(error)}`)
  }
}
