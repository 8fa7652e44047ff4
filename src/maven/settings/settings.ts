import { existsSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { CheckError, messageOf } from '../../support/errors.js'
import { homeFolder, mavenHomes } from './installations.js'
import { readMavenConfig } from './maven-config.js'
import { elementsAt, isTrue, readXml, textAt, textsAt, type XmlNode } from '../xml.js'

export interface NamedUrl {
  readonly id: string
  readonly url: string
}

export interface Login {
  readonly username: string | undefined
  readonly password: string | undefined
}

export interface Server extends Login {
  readonly id: string
  readonly headers: readonly (readonly [name: string, value: string])[]
}

export interface ProxySetting extends Login {
  readonly protocol: string
  readonly host: string
  readonly port: string
  readonly nonProxyHosts: string
}

/** In each list the user's entries come before the installation's. */
export interface Settings {
  readonly mirrors: readonly (NamedUrl & { readonly mirrorOf: string; readonly blocked: boolean })[]
  readonly servers: readonly Server[]
  /** The active ones. */
  readonly proxies: readonly ProxySetting[]
  /** Those of the active profiles. */
  readonly repositories: readonly NamedUrl[]
}

export function readSettings(projectDir: string, env: NodeJS.ProcessEnv): Settings {
  const files = settingsFiles(projectDir, env)
  const merged = (path: string) =>
    files.flatMap((file, index) => {
      const overridden = files.slice(0, index).flatMap((earlier) => textsAt(earlier, `${path}/id`))
      return elementsAt(file, path).filter((node) => !overridden.includes(idOf(node)))
    })
  const activeIds = files.flatMap((file) => textsAt(file, 'activeProfiles/activeProfile'))
  return {
    mirrors: merged('mirrors/mirror').map((node) => ({
      ...namedUrl(node),
      mirrorOf: textAt(node, 'mirrorOf') ?? '',
      blocked: isTrue(textAt(node, 'blocked')),
    })),
    servers: merged('servers/server').map((node) => ({
      id: idOf(node),
      ...login(node),
      headers: elementsAt(node, 'configuration/httpHeaders/property').map((header) => [
        textAt(header, 'name') ?? '',
        textAt(header, 'value') ?? '',
      ]),
    })),
    proxies: merged('proxies/proxy')
      .filter((node) => isTrue(textAt(node, 'active') ?? 'true'))
      .map((node) => ({
        protocol: textAt(node, 'protocol')?.toLowerCase() ?? 'http',
        host: textAt(node, 'host') ?? '',
        port: textAt(node, 'port') ?? '8080',
        nonProxyHosts: textAt(node, 'nonProxyHosts') ?? '',
        ...login(node),
      })),
    repositories: merged('profiles/profile')
      .filter((node) => activeIds.includes(idOf(node)) || isTrue(textAt(node, 'activation/activeByDefault')))
      .flatMap((profile) => elementsAt(profile, 'repositories/repository'))
      .map(namedUrl),
  }
}

function settingsFiles(projectDir: string, env: NodeJS.ProcessEnv): XmlNode[] {
  const config = readMavenConfig(projectDir, env)
  const properties = new Map([
    ['user.home', homeFolder(env)],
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
  const locate = (given: string | undefined, defaults: readonly string[]) => {
    if (given === undefined) return defaults.find((path) => existsSync(path))
    const paths = [projectDir, config.root].map((folder) => resolve(folder, expand(given)))
    const found = paths.find((path) => existsSync(path))
    if (found) return found
    throw new CheckError(`${paths[0]} does not exist. Correct its path in .mvn/maven.config or MAVEN_ARGS.`)
  }
  const installed = mavenHomes(env).map((home) => join(home, 'conf', 'settings.xml'))
  return [
    locate(config.settings, [join(homeFolder(env), '.m2', 'settings.xml')]),
    locate(config.globalSettings, installed),
  ].flatMap((path) => (path ? expandAll(readSettingsFile(path)) : []))
}

function readSettingsFile(path: string): XmlNode {
  try {
    return readXml(readFileSync(path), path, 'settings')
  } catch (error) {
    throw new CheckError(`Correct or remove Maven's settings file. ${messageOf(error)}`)
  }
}

export function namedUrl(node: XmlNode): NamedUrl {
  return { id: idOf(node), url: textAt(node, 'url') ?? '' }
}

function idOf(node: XmlNode): string {
  return textAt(node, 'id') ?? 'default'
}

function login(node: XmlNode): Login {
  return { username: textAt(node, 'username'), password: textAt(node, 'password') }
}
