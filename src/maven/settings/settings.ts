import { elementsAt, isTrue, textAt, textsAt, type XmlNode } from '../xml.js'
import { readMavenConfig } from './maven-config.js'
import { readPassword } from './passwords.js'
import { securityFile, settingsFiles } from './settings-files.js'

export interface NamedUrl {
  readonly id: string
  readonly url: string
}

export interface Login {
  readonly username: string | undefined
  readonly password?: string | undefined
  /** Why an encrypted password could not be read, and what to do. */
  readonly undecryptable?: string | undefined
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

/** In each list the user's entries come before the project's, and those before the installation's. */
export interface Settings {
  readonly mirrors: readonly (NamedUrl & { readonly mirrorOf: string; readonly blocked: boolean })[]
  readonly servers: readonly Server[]
  /** The active ones. */
  readonly proxies: readonly ProxySetting[]
  /** Those of the active profiles, and those that Maven 4 allows outside a profile. The last with an id wins. */
  readonly repositories: readonly NamedUrl[]
  /** The address that replaces Central's built-in one, from Maven 3.10 on. */
  readonly centralOverride: string | undefined
}

export function readSettings(projectDir: string, env: NodeJS.ProcessEnv): Settings {
  const config = readMavenConfig(projectDir, env)
  const files = settingsFiles(projectDir, config, env)
  const login = (node: XmlNode): Login => ({
    username: textAt(node, 'username'),
    ...readPassword(textAt(node, 'password'), securityFile(config, env)),
  })
  const merged = (path: string) =>
    files.flatMap((file, index) => {
      const overridden = files.slice(0, index).flatMap((earlier) => textsAt(earlier, `${path}/id`))
      return elementsAt(file, path).filter((node) => !overridden.includes(idOf(node)))
    })
  const activeIds = files.flatMap((file) => textsAt(file, 'activeProfiles/activeProfile'))
  const activeProfiles = merged('profiles/profile').filter(
    (node) => activeIds.includes(idOf(node)) || isTrue(textAt(node, 'activation/activeByDefault')),
  )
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
    repositories: [
      ...merged('repositories/repository'),
      ...activeProfiles.flatMap((profile) => elementsAt(profile, 'repositories/repository')),
    ]
      .map(namedUrl)
      // Maven 4's own settings.xml declares Central so, which says nothing new.
      .filter(({ url }) => url !== '${maven.repo.central}'),
    centralOverride: config.properties.get('maven.repo.central') || env.MAVEN_REPO_CENTRAL || undefined,
  }
}

export function namedUrl(node: XmlNode): NamedUrl {
  return { id: idOf(node), url: textAt(node, 'url') ?? '' }
}

function idOf(node: XmlNode): string {
  return textAt(node, 'id') ?? 'default'
}
